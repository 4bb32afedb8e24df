#include "branch/prover.hpp"

namespace fairk::fast::detail {
namespace {

/// The work that goes on looking for cheaper centres, and for fair ones while there are none, as
/// shares of the tree's.
constexpr double heuristic_share = 0.15;
constexpr double cover_share = 0.4;
constexpr double heuristic_effort = 0.06;

}  // namespace

Prover::Prover(const Model& model, const Indices& known, std::optional<CostUnits> units,
               const Values& multipliers, Random random)
    : model_(model),
      units_(std::move(units)),
      random_(random),
      search_(model, Random(random_.next()), known),
      pairs_(model, units_ ? std::optional(units_->unit()) : std::nullopt),
      tree_(pairs_, in_units(multipliers), goal(),
            [this](const Indices& centers) { return judge(centers); }) {}

std::unique_ptr<Prover> Prover::start(const Model& model, const Indices& known,
                                      const std::optional<CostUnits>& units,
                                      const Values& multipliers, Random random) {
  std::unique_ptr<Prover> prover;
  if (model.watch->expired()) return prover;
  model.watch->attempt(
      [&] { prover = std::make_unique<Prover>(model, known, units, multipliers, random); });
  return prover;
}

void Prover::run(double budget, const std::function<void()>& on_progress) {
  while (tree_.can_go_on() && work() < budget && !model_.watch->expired()) {
    tree_.advance(budget - work());
    const bool is_due = heuristic_work_ <= (units_ ? heuristic_share : cover_share) * tree_.work();
    if (is_due && tree_.can_go_on() && work() + search_work() < budget)
      model_.watch->attempt([&] { look_for_centers(budget - work()); });
    on_progress();
  }
}

Tree Prover::publish(double bound) && {
  return {.bound = bound, .unit = units_ ? units_->unit() : 1, .nodes = std::move(tree_).publish()};
}

Values Prover::in_units(const Values& by_site) const {
  Values by_place(model_.size(), 0.0);
  for (std::size_t v = 0; v < by_site.size() && units_; ++v) {
    const std::size_t place = model_.merging().place_of[v];
    if (by_site[v] <= 0 || !pairs_.has_costs(place)) continue;
    by_place[place] =
        std::min(largest_tree_multiplier, by_place[place] + units_->in_units(by_site[v]));
  }
  return by_place;
}

Whole Prover::goal() const {
  if (units_) return units_->goal(best().total);
  return has_fair_centers() ? 0 : 1;
}

Whole Prover::judge(const Indices& centers) {
  const Solution found(assess(model_, centers));
  if (found.rank({}) < best().rank({})) search_.add(centers);
  return goal();
}

double Prover::search_work() const { return 2 * heuristic_effort * standard_work(model_); }

void Prover::look_for_centers(double most_work) {
  const double before = tree_.work();
  tree_.dive(std::min(most_work, std::max(heuristic_share * before, 4 * search_work())));
  heuristic_work_ += tree_.work() - before;
  if (goal() == 0) return;
  if (units_) {
    search_.restart({}, heuristic_effort, 0, tree_.openings());
    heuristic_work_ += search_work();
  } else {
    const double due = cover_share * tree_.work() - heuristic_work_;
    look_for_cover(std::min(most_work, std::max(due, search_work())));
  }
  tree_.lower_goal(goal());
}

void Prover::look_for_cover(double work) {
  std::array<std::optional<Indices>, 2> found;
  while (covers_.size() < found.size()) {
    covers_.emplace_back(model_, model_.merging().places, 1, Random(random_.next()));
  }
  model_.workers.for_each(found.size(), work, [&](std::size_t i) {
    found.at(i) = covers_[i].run(best().centers, work / 2);
  });
  heuristic_work_ += work;
  for (const std::optional<Indices>& centers : found) {
    if (centers) search_.add(*centers);
  }
}

}  // namespace fairk::fast::detail
