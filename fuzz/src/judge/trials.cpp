// To hold another method to the reference, add a row to `trials`. Campaigns, shrinking, the
// properties, the regressions and the differential fuzzer then all include it.
#include "fuzz/trials.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>

#include "fairk/detail/strategy.hpp"

namespace fairk::fuzz {
namespace {

using fast::Method;
using fast::detail::as_if_large;
using fast::detail::Strategy;

auto solver(Method method, const Strategy& strategy = {}) {
  return [=](const fast::Problem& problem) {
    return fast::detail::solve(problem, {.method = method, .threads = 1}, strategy);
  };
}

Strategy as_if_huge() {
  Strategy strategy = as_if_large;
  strategy.bounded_work = 0;
  return strategy;
}

auto rounder(double gap, const Strategy& strategy) {
  return [=](const fast::Problem& problem) {
    return fast::detail::solve(problem, {.method = Method::fair_round, .gap = gap, .threads = 1},
                               strategy);
  };
}

/// As for coordinates that doubles blur, and too many of them for a table of true distances.
constexpr Strategy without_true_table{.true_table_sites = 0};

/// As for a caller who says that the coordinates are rounded, and does not give the true ones.
/// Different points that share their doubles would be taken for one, so then it does give them.
fast::Result solve_from_rounded(fast::Problem problem) {
  const auto* points = std::get_if<fast::Points>(&problem.data);
  const fast::ExactList& exact = problem.exact.data;
  if (points != nullptr && exact) {
    std::map<double, std::set<std::string>> meanings;
    for (std::size_t i = 0; i < points->coordinates.size(); ++i)
      meanings[points->coordinates[i]].insert(exact(i));
    const auto is_plain = [](const auto& entry) { return entry.second.size() == 1; };
    if (std::ranges::all_of(meanings, is_plain)) problem.exact.data = {};
  }
  return fast::solve(problem, {.threads = 1});
}

/// Asks for exactly the violation that some centres have, or a hair less: a limit on its edge.
fast::Result solve_at_own_violation(const fast::Problem& problem) {
  const double reached = fast::solve(problem, {.method = Method::mv, .threads = 1}).max_violation;
  const double limit =
      to_double(parse_rational(fmt::format("{:.15g}", std::clamp(reached, 0.5, 100.0))));
  return fast::solve(problem, {.threads = 1, .max_violation = limit});
}

auto prover(std::optional<double> max_violation, const Strategy& strategy = {}) {
  return [=](const fast::Problem& problem) {
    return fast::detail::solve(
        problem, {.threads = 1, .max_violation = max_violation, .prove = true}, strategy);
  };
}

}  // namespace

std::span<const Trial> trials() {
  using namespace demands;
  const auto of_best = {true_figures, true_bounds, feasible_openings, promise_of_best,
                        checked_tree};
  const auto of_proof = {true_figures, checked_tree, finished_proof};
  static const std::vector<Trial> all{
      {"fast-large",
       2,
       rounder(1e-3, as_if_large),
       {true_figures, true_bounds, feasible_openings, guarantees_at_own_value, true_labels}},
      {"fast-vertex",
       4,
       solver(Method::fair_round, fast::detail::as_if_middling),
       {true_figures, true_bounds, feasible_openings, guarantees_at_own_value}},
      {"fast-coarse", 4, rounder(0.05, fast::detail::as_if_coarse), {true_figures, true_bounds}},
      {"fast-best", 4, solver(Method::best), of_best},
      {"fast-best-large", 4, solver(Method::best, as_if_large), of_best},
      {"fast-best-huge", 8, solver(Method::best, as_if_huge()), {true_figures, fair_without_bound}},
      {"fast-best-blurred",
       8,
       solver(Method::best, without_true_table),
       {true_figures, true_labels}},
      {"fast-best-rounded", 8, solve_from_rounded, {true_claims}},
      {"fast-best-limited", 8, solve_at_own_violation, {true_figures}},
      {"fast-prove", 4, prover({}), of_proof, false, true},
      {"fast-prove-large", 8, prover({}, as_if_large), of_proof, false, true},
      {"fast-prove-wider", 8, prover(1.25), of_proof, false, true},
      {"fast-prove-tighter", 8, prover(0.8), of_proof, false, true},
      {"fast-mv", 4, solver(Method::mv), {true_figures, promise_of_mv}},
      {"fast-kmeans", 2, solver(Method::kmeans_pp), {true_means}, true},
  };
  return all;
}

std::span<const Trial> trials_at_infinity() {
  using namespace demands;
  const auto of_best = {true_figures, true_witnesses, promise_at_infinity, checked_tree};
  const auto of_proof = {true_figures, checked_tree, finished_proof};
  static const std::vector<Trial> all{
      {"fast-inf-best", 2, solver(Method::best), of_best},
      {"fast-inf-best-large", 2, solver(Method::best, as_if_large), of_best},
      {"fast-inf-best-blurred",
       2,
       solver(Method::best, without_true_table),
       {true_figures, true_witnesses}},
      {"fast-inf-best-rounded", 2, solve_from_rounded, {true_claims}},
      {"fast-inf-prove", 2, prover({}), of_proof, false, true},
      {"fast-inf-prove-wider", 2, prover(1.25), of_proof, false, true},
  };
  return all;
}

Comparison judge_trial(const Trial& trial, const Evidence& seen) {
  const auto* points = std::get_if<Points>(&seen.problem.data);
  if (trial.needs_euclidean_points && (points == nullptr || points->metric != Metric::euclidean)) {
    return {};
  }
  if (trial.needs_few_points && seen.instance.size() > reference::always_searched_size) return {};
  const FastAnswer answer = ask_fast(seen.problem, trial.solve);
  if (answer.result) {
    std::vector<Demand> all = trial.demands;
    all.push_back(demands::true_optimum);  // Any method may call its centres optimal.
    return meets(all, seen, *answer.result);
  }
  if (!answer.infeasibility_proof) return {Agreement::differs, "refusal", answer.refusal};
  if (proves_infeasible(seen.instance, *answer.infeasibility_proof)) return {Agreement::agrees};
  return {Agreement::differs, "proof", "the fast library's proof of infeasibility is false"};
}

}  // namespace fairk::fuzz
