#include "solve/guarantees.hpp"

#include <fmt/format.h>
#include <cmath>

#include "solve/facts.hpp"

namespace fairk::app::guarantees {
namespace {

constexpr const char* needs_a_metric =
    "withheld: it needs the triangle inequality, which `fairk audit` checks";
constexpr const char* no_openings = "none: the LP stopped before its openings were feasible";

/// Points and graphs are metrics by construction. A matrix need not be.
bool is_a_metric(const SolveResult& run) {
  return !std::holds_alternative<io::TypedMatrix>(run.input.data);
}

std::string guaranteed_terms(const SolveResult& run, const std::string& violation, double factor,
                             std::string_view of) {
  return fmt::format("{}cost <= {} times the {}",
                     has_radii(run) ? "violation <= " + violation + " and " : "",
                     figure(factor, Round::up), of);
}

double promised_factor(unsigned p) { return p == infinite_p ? 2 : std::exp2(1 + 2.0 / p); }

/// The theorems are about real numbers. In doubles, a p-th power can vanish, and a near-tie can go
/// the wrong way. So a guarantee is stated only if the run's own figures show it.
std::string unless_broken(bool holds, const std::string& terms) {
  return holds ? terms : "none: the distances differ too much in size, or too little, for doubles";
}

/// For a method that bounds only the violation. It has no such bound if `violation` is empty.
std::string on_violation(const SolveResult& run, const fast::Result& result,
                         std::optional<double> violation, std::string_view rest) {
  if (!has_radii(run)) return "none: this method bounds only the violation, and there are no radii";
  if (!is_a_metric(run)) return needs_a_metric;
  if (!violation) return no_openings;
  return unless_broken(result.max_violation <= *violation,
                       fmt::format("violation <= {}{}", figure(*violation, Round::up), rest));
}

}  // namespace

std::string checked_promise(const SolveResult& run, const fast::Result& result) {
  const std::optional<bool> kept = result.promise_kept;
  if (!kept) return "none: without a lower bound the paper's promise is not checked";
  const std::string promise =
      guaranteed_terms(run, "8", promised_factor(run.input.p), "lower bound");
  if (*kept) return "the paper's promise is checked and kept: " + promise;
  // The paper promises its factor against opt, so a tree's bound shows it as well as the LP's.
  const double factor_promised = promised_factor(run.input.p);
  if (result.max_violation <= 8 && run.opt_factor && *run.opt_factor < factor_promised) {
    return fmt::format(
        "the paper's promise is kept: {}; the lower bound alone is too weak to show it",
        guaranteed_terms(run, "8", factor_promised, "opt bound"));
  }
  const std::string missed = "the paper's promise (" + promise + ") is not shown on this run; ";
  const bool tree_proves_more = run.opt_factor && run.opt_factor < run.cost_factor;
  const std::optional<double> factor = tree_proves_more ? run.opt_factor : run.cost_factor;
  const char* const bound = tree_proves_more ? "opt bound" : "lower bound";
  if (!factor || std::isinf(*factor)) return missed + "a bound of 0 gives no factor";
  return missed + "what holds is " +
         guaranteed_terms(run, figure(result.max_violation, Round::up), *factor, bound);
}

std::string of_rounding(const SolveResult& run, const fast::Result& result) {
  if (!is_a_metric(run)) return needs_a_metric;
  if (result.threshold) {
    const double t = *result.threshold;
    return unless_broken(
        result.max_violation <= 2 &&
            (std::isinf(t) || cost_ceiling(run, result) <= 2 * shortest_decimal(t)),
        guaranteed_terms(run, "2", 2, "threshold, " + figure(t, Round::up)));
  }
  const std::optional<Norm> lp_value = lp_value_of(result);
  if (!lp_value) return no_openings;
  const double p = run.input.p;
  const double beta = result.trace.value().beta;
  const double violation = beta < 2 ? 2 : 8;
  const double factor = beta < 2 ? 2 * std::pow(beta, 1 / p) : std::exp2(2 + 1 / p);
  return unless_broken(result.max_violation <= violation &&
                           cost_ceiling(run, result) <= shortest_decimal(factor) * lp_value->value,
                       guaranteed_terms(run, figure(violation), factor, "LP value"));
}

std::string of_sparse(const SolveResult& run, const fast::Result& result) {
  const bool rounded_feasible_openings = result.sparsification.value().lp_value.has_value();
  return on_violation(
      run, result,
      rounded_feasible_openings ? std::optional(8 * (1 + run.options.delta)) : std::nullopt, "");
}

std::string of_jkl(const SolveResult& run, const fast::Result& result) {
  return on_violation(run, result, result.cover_factor.value_or(2), ", and none on the cost");
}

// Each point v is within 3 r(v) of a representative u, whose ball of radius 2 r(u) <= 2 r(v) holds
// a centre.
std::string of_mv(const SolveResult& run, const fast::Result& result) {
  return on_violation(run, result, 5, ", and none on the cost");
}

std::string none(const SolveResult& /*run*/, const fast::Result& /*result*/) {
  return "none: this baseline ignores the radii";
}

}  // namespace fairk::app::guarantees
