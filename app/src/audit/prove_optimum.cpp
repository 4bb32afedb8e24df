#include "audit/prove_optimum.hpp"

#include "fairk/app/fast_problem.hpp"
#include "fairk/io/error.hpp"
#include "problem/interruptible.hpp"

namespace fairk::app::detail {
namespace {

/// The least cost^p that centres could have, of those that are at least this.
Rational next_possible_cost(const Problem& problem, const Instance& instance,
                            const Rational& least) {
  if (instance.p_is_infinite) {
    std::optional<Rational> next;
    for (std::size_t v = 0; v < instance.size(); ++v) {
      for (std::size_t u = 0; u < instance.size(); ++u) {
        const Rational& d = instance.distance_pow(v, u);
        if (d >= least && (!next || d < *next)) next = d;
      }
    }
    return next.value_or(least);
  }
  const auto* points = std::get_if<Points>(&problem.data);
  const Rational step = fairk::detail::cost_step(
      problem, points != nullptr ? points->coordinates : instance.distances().entries);
  if (step == 0) return least;
  const Rational steps = least / step;
  return step * ((numerator(steps) + denominator(steps) - 1) / denominator(steps));
}

}  // namespace

void prove_optimum(const Problem& problem, const Instance& instance, const AuditOptions& options,
                   Audit& report) {
  using Search = reference::Optimum::Status;
  if (report.optimum.status != Search::not_computed) return;
  const FastAnswer fast = ask_fast(problem, [&](const fast::Problem& rounded) {
    return solve_interruptibly(rounded, {.threads = options.threads,
                                         .time_limit = options.time_limit,
                                         .on_progress = options.on_progress,
                                         .prove = true});
  });
  if (fast.infeasibility_proof) {
    check_infeasibility(problem, *fast.infeasibility_proof);
    report.optimum.status = Search::no_fair_solution;
    return;
  }
  if (!fast.result) io::refuse("--prove needs the fast library, where {}", fast.refusal);

  Rational lower_pow = report.lp.lower_pow;
  if (fast.result->tree) {
    const ProofTree tree = to_exact(*fast.result->tree);
    check_tree(problem, tree);
    if (!tree.bound) {
      report.optimum.status = Search::no_fair_solution;
      return;
    }
    lower_pow = std::max(lower_pow, power(*tree.bound, instance.p));
  }
  OptBounds& proved =
      report.proved.emplace(OptBounds{next_possible_cost(problem, instance, lower_pow)});
  const std::vector<std::size_t>& centers = fast.result->centers;
  if (fairness(instance, centers).fully_fair()) proved.upper_pow = cost_pow(instance, centers);
  if (proved.upper_pow == proved.lower_pow)
    report.optimum = {Search::found, centers, proved.lower_pow};
}

}  // namespace fairk::app::detail
