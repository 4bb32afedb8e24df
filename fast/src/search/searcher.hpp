// One thread of a search: its random draws, and what its walks have learnt of the instance.
#pragma once

#include "search/cover_walk.hpp"
#include "search/walk.hpp"

namespace fairk::fast::detail {

/// What is worth keeping of an Answer.
struct Found {
  explicit Found(const Answer& answer)
      : centers(answer.centers), violation(answer.max_violation), total(answer.total) {}

  [[nodiscard]] auto rank(const Preference& preference) const {
    return preference.rank(violation, total);
  }
  [[nodiscard]] bool ends(const WalkPlan& plan) const {
    return total <= plan.enough && plan.preference.met_by(violation, total);
  }

  Indices centers;
  double violation;
  double total;
};

class Searcher {
 public:
  /// `whole` is null if no walk can afford to see the whole instance.
  Searcher(const Model& model, const Arena* whole, Random random);

  /// k centres at random: by the openings, if there are any.
  [[nodiscard]] Indices draw(const Values& openings);
  /// Centres near `start` that serve everyone within this stretch, if `work` is enough to find any.
  [[nodiscard]] std::optional<Indices> make_fair(const Indices& start, double stretch, double work);
  [[nodiscard]] Found improve(const Indices& start, const WalkPlan& plan, const Values& openings);

 private:
  [[nodiscard]] Found improve_on_samples(const Indices& start, const WalkPlan& plan,
                                         const Values& openings);

  const Model& model_;
  const Arena* whole_;
  Random random_;
  ArenaSampler sampler_;
};

}  // namespace fairk::fast::detail
