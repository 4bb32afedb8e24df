// What each method's answer is sure to meet, and how fair it is, a sentence each.

#include <fmt/core.h>
#include <cmath>

#include "output.hpp"
#include "solve_facts.hpp"

namespace fairk::cli {
namespace {

std::string guaranteed_terms(const SolveRun& run, const std::string& violation, double factor,
                             std::string_view of) {
  return fmt::format("{}cost <= {} times the {}",
                     has_radii(run) ? "violation <= " + violation + " and " : "",
                     figure(factor, Round::up), of);
}

double promised_factor(unsigned p) { return p == infinite_p ? 2 : std::exp2(1 + 2.0 / p); }

/// Checked on the figures of this run, so it needs no triangle inequality.
std::string checked_promise(const SolveRun& run, const fast::Result& result) {
  const std::optional<bool> kept = promise_kept(run, result);
  if (!kept) return "none: without a lower bound the paper's promise is not checked";
  const std::string promise =
      guaranteed_terms(run, "8", promised_factor(run.input.p), "lower bound");
  if (*kept) return "the paper's promise is checked and kept: " + promise;
  const std::string missed = "the paper's promise (" + promise + ") is not shown on this run; ";
  const std::optional<double> factor = cost_factor(result);
  if (!factor || std::isinf(*factor)) return missed + "a bound of 0 gives no factor";
  return missed + "what holds is " +
         guaranteed_terms(run, ratio_figure(result.max_violation), *factor, "lower bound");
}

/// The theorems are about real numbers. In doubles, a p-th power can vanish.
std::string unless_broken(bool holds, const std::string& terms) {
  return holds ? terms : "none: the distances differ too much in size for doubles at this p";
}

bool is_within(double value, double limit) { return value <= limit * (1 + 1e-6); }

std::string on_violation(const fast::Result& result, double violation, std::string_view rest) {
  return unless_broken(is_within(result.max_violation, violation),
                       fmt::format("violation <= {}{}", figure(violation, Round::up), rest));
}

std::string rounding_guarantee(const SolveRun& run, const fast::Result& result) {
  if (result.threshold) {
    return guaranteed_terms(run, "2", 2, "threshold, " + figure(*result.threshold, Round::up));
  }
  const auto& sparse = result.sparsification;
  if (!(sparse ? sparse->lp_value : result.lp_value)) {
    return "none: the LP stopped before its openings were feasible";
  }
  if (sparse) return on_violation(result, 8 * (1 + run.options.delta), "");
  const double p = run.input.p;
  const double beta = result.trace.value().beta;
  const double violation = beta < 2 ? 2 : 8;
  const double factor = beta < 2 ? 2 * std::pow(beta, 1 / p) : std::exp2(2 + 1 / p);
  return unless_broken(is_within(result.max_violation, violation) &&
                           is_within(result.cost, factor * result.lp_value.value_or(0)),
                       guaranteed_terms(run, figure(violation), factor, "LP value"));
}

}  // namespace

// The library judged before it took the errors of distances off the bound. They can be all of it.
std::optional<bool> promise_kept(const SolveRun& run, const fast::Result& result) {
  constexpr double unseen_in_print = 1e-9;
  if (!result.promise_kept.value_or(false)) return result.promise_kept;
  return result.cost <=
         promised_factor(run.input.p) * (1 + unseen_in_print) * result.lower_bound.value_or(0);
}

std::string guarantee(const SolveRun& run, const fast::Result& result) {
  const fast::Method method = run.options.method;
  if (method == fast::Method::best) return checked_promise(run, result);
  if (method == fast::Method::kmeans_pp) return "none: this baseline ignores the radii";
  const bool bounds_cost = method == fast::Method::fair_round || method == fast::Method::tuned;
  if (!bounds_cost && !has_radii(run)) {
    return "none: this method bounds only the violation, and there are no radii";
  }
  // Points and graphs are metrics by construction. A matrix need not be.
  if (std::holds_alternative<io::TypedMatrix>(run.input.data)) {
    return "withheld: it needs the triangle inequality, which `fairk audit` checks";
  }
  if (method == fast::Method::jkl) {
    if (!result.cover_factor) return "none: Filter left more than k centres";
    return on_violation(result, *result.cover_factor, ", and none on the cost");
  }
  // Within 3 r(v) of a representative u, whose ball of radius 2 r(u) <= 2 r(v) holds a centre.
  if (method == fast::Method::mv) return on_violation(result, 5, ", and none on the cost");
  return rounding_guarantee(run, result);
}

std::string fairness_verdict(const SolveRun& run, const fast::Result& result) {
  if (result.max_violation <= 1) return "fully fair: every point has a centre within its radius";
  const bool allowed = run.options.max_violation.value_or(1) > 1;
  if (result.full_fairness == fast::FullFairness::impossible) {
    return "not fully fair: that is proved impossible with " + counted(run.input.k, "centre");
  }
  if (allowed) return "not fully fair: --max-violation does not ask for that";
  if (result.full_fairness == fast::FullFairness::exists) {
    return "not fully fair: such centres exist, at a higher cost; --max-violation 1 asks for them";
  }
  return run.options.method == fast::Method::best
             ? "not fully fair: such centres were not found, but may exist"
             : "not fully fair: such centres may exist; --method best looks for them";
}

}  // namespace fairk::cli
