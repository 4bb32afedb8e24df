// A tree and a local search, which feed each other, on a model whose own radii must be met.
#pragma once

#include "branch/cost_units.hpp"
#include "branch/tree_search.hpp"
#include "search/search.hpp"

namespace fairk::fast::detail {

class Prover {
 public:
  /// Without units it only asks whether any centres meet the radii. The multipliers are by site, in
  /// the model's units, and may be none.
  Prover(const Model& model, const Indices& known, std::optional<CostUnits> units,
         const Values& multipliers, Random random);

  /// The same, or null if time runs out before the pairs are stored.
  [[nodiscard]] static std::unique_ptr<Prover> start(const Model& model, const Indices& known,
                                                     const std::optional<CostUnits>& units,
                                                     const Values& multipliers, Random random);

  /// Until its work reaches the budget. Calls `on_progress` now and then.
  void run(double budget, const std::function<void()>& on_progress);

  [[nodiscard]] const Solution& best() const { return search_.best({}); }
  [[nodiscard]] bool has_fair_centers() const { return best().violation <= 1; }
  /// Whether the best centres are optimal, or without units whether none can be fair.
  [[nodiscard]] bool reached_goal() const { return goal() > 0 && tree_.bound() >= goal(); }
  [[nodiscard]] const TreeSearch& tree() const { return tree_; }
  [[nodiscard]] double work() const { return tree_.work() + heuristic_work_; }

  /// The tree, with the bound that it proves in the caller's terms.
  [[nodiscard]] Tree publish(double bound) &&;

 private:
  [[nodiscard]] Values in_units(const Values& by_site) const;
  [[nodiscard]] Whole goal() const;
  Whole judge(const Indices& centers);
  [[nodiscard]] double search_work() const;
  void look_for_centers(double most_work);
  void look_for_cover(double work);

  const Model& model_;
  std::optional<CostUnits> units_;
  Random random_;
  Search search_;
  std::vector<TabuCover> covers_;  // they keep what they learn from one call to the next
  Pairs pairs_;
  TreeSearch tree_;
  double heuristic_work_ = 0;
};

}  // namespace fairk::fast::detail
