#include "branch/prove.hpp"

#include <cmath>

#include "branch/prover.hpp"
#include "exact/outward.hpp"
#include "lp/relax.hpp"
#include "search/starts.hpp"

namespace fairk::fast::detail {
namespace {

Model model_within_asked_violation(const Model& model) {
  return model.with_balls(model.asked_violation ? model.asked_balls() : model.balls());
}

double budget_of(const Model& model, bool to_the_end) {
  return to_the_end ? infinity : model.strategy.brief_proof_work;
}

/// Finds centres that serve every ball, or proves `bound` by showing that there are none.
Proof cover(const Model& model, const Indices& known, double bound, double budget, Random& random) {
  if (assess(model, known).max_violation <= 1) return {known};
  if (model.size() > most_tree_points) return {.outgrew_limits = true};
  const auto prover = Prover::start(model, known, std::nullopt, {}, Random(random.next()));
  if (!prover) return {};
  prover->run(budget, [] {});
  if (prover->has_fair_centers()) return {prover->best().centers};
  if (prover->reached_goal()) return {.tree = std::move(*prover).publish(bound)};
  return {.outgrew_limits = prover->tree().is_too_large()};
}

/// Those of the LP for these radii. Any multipliers would do.
Values first_multipliers(const Model& model, const Model& within, const Relaxation& relaxation) {
  if (model.asked_violation.value_or(1) == 1) return relaxation.multipliers();
  Relaxation own = start_relaxation(within, std::max(relaxation.gap(), 1e-3));
  solve_relaxation(within, own);
  return own.multipliers();
}

}  // namespace

Proof prove_optimum(const Model& model, const Indices& known, const Relaxation& relaxation,
                    bool to_the_end, Random random) {
  model.watch->begin("proof");
  const Model within = model_within_asked_violation(model);
  const double budget = budget_of(model, to_the_end);
  Proof proof = cover(within, known, infinity, budget, random);
  if (proof.centers.empty()) return proof;
  if (proof.centers != known) {
    Search search(within, Random(random.next()), proof.centers);
    search.explore({}, 0.5);
    proof.centers = search.best({}).centers;
  }
  double total = assess(within, proof.centers).total;
  proof.is_optimal = model.asked_violation.value_or(1) == 1 &&
                     model.norm(total) <= relaxation.lower_bound() * (1 + 0.9 * optimality_gap);
  if (proof.is_optimal || (!to_the_end && !model.is_searched_whole())) return proof;
  proof.outgrew_limits = model.size() > most_tree_points;
  if (proof.outgrew_limits || total == 0 || model.watch->expired()) return proof;

  const Values multipliers = first_multipliers(model, within, relaxation);
  // Far cheaper centres leave the unit too coarse to prove them optimal. Then it starts again.
  for (double spent = 0; const std::optional<CostUnits> units = CostUnits::near(within, total);) {
    const auto started =
        Prover::start(within, proof.centers, units, multipliers, Random(random.next()));
    if (!started) break;
    Prover& prover = *started;
    prover.run(budget - spent, [&] {
      model.report(&Progress::cost, model.norm(prover.best().total));
      model.report(&Progress::max_violation,
                   model.asked_violation.value_or(1) * prover.best().violation);
      model.watch->progress.opt_lower_bound = units->proved_cost(prover.tree().bound());
    });
    spent += prover.work();
    proof.centers = prover.best().centers;
    proof.is_optimal = prover.reached_goal();
    proof.outgrew_limits = prover.tree().is_too_large();
    const bool starts_again = !prover.reached_goal() && prover.best().total < total / 2 &&
                              spent < budget && !model.watch->expired();
    total = prover.best().total;
    const double bound = units->proved_cost(prover.tree().bound());
    if (bound > (proof.tree ? proof.tree->bound : 0)) proof.tree = std::move(prover).publish(bound);
    if (!starts_again) break;
  }
  return proof;
}

// Centres cost at most c exactly when they serve every ball cut to radius c. A round asks that just
// below the best cost, and failing an answer bisects for a bound. Each round may work longer.
Proof prove_k_center(const Model& model, const Indices& known, double floor, bool to_the_end,
                     Random random) {
  model.watch->begin("proof");
  const Model within = model_within_asked_violation(model);
  Proof proof = cover(within, known, infinity, budget_of(model, to_the_end), random);
  if (proof.centers.empty() || (!to_the_end && !model.is_searched_whole())) {
    return proof;
  }
  const Space& space = model.space();
  const auto cost = [&] {
    return space.length(farthest_key(within, assess(within, proof.centers)));
  };
  const auto just_below_cost = [&] { return cost() * (1 - 0.6 * optimality_gap); };
  // False if the cap stays undecided.
  const auto decide = [&](double cap, double budget) {
    const Model capped = within.with_balls(within.balls().capped(cap));
    const double bound = double_below(cap * space.unit() * (1 - 4 * epsilon));
    Proof found = cover(capped, proof.centers, bound, budget, random);
    proof.outgrew_limits = found.outgrew_limits;
    if (found.tree) {
      proof.tree = std::move(found.tree);
      floor = cap;
      model.watch->progress.opt_lower_bound = bound;
      return true;
    }
    if (found.centers.empty()) return false;
    const Answer filled = filled_farthest_first(within, found.centers);
    if (filled.max_violation > 1 || space.length(farthest_key(within, filled)) >= cost())
      return false;
    proof.centers = filled.centers;
    model.report(&Progress::cost, cost() * space.unit());
    return true;
  };
  const auto is_open = [&] { return floor < just_below_cost() && !model.watch->expired(); };
  constexpr int bisections = 6;
  constexpr int most_idle_rounds = 20;
  double budget = model.strategy.brief_proof_work / 2;
  for (int round = 0; is_open() && round < most_idle_rounds; ++round, budget *= 4) {
    while (is_open() && decide(just_below_cost(), budget)) {
    }
    const bool is_last = !to_the_end || proof.outgrew_limits;
    double undecided = just_below_cost();
    for (int i = 0; i < bisections && is_open(); ++i) {
      const double cap = (floor + std::min(undecided, just_below_cost())) / 2;
      if (!decide(cap, budget / bisections)) undecided = cap;
    }
    if (is_last) break;
  }
  return proof;
}

}  // namespace fairk::fast::detail
