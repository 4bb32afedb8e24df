// Fair-Round's guarantees, asked of centres that come from anywhere.

#include "audit/audit_methods.hpp"
#include "fairk/app/audit.hpp"

namespace fairk::app {
namespace {

/// cost^p <= 2^exponent F^p, where F^p is known to lie in the bracket.
Verdict judge_cost(std::string_view id, const std::string& factor_name, unsigned exponent,
                   unsigned p, const LpFacts& lp, const Rational& cost) {
  if (!lp.feasible()) return {id, Status::not_reached, "the LP is infeasible"};
  const Rational surely_within = power(2, exponent) * lp.lower_pow;
  const Rational surely_beyond = power(2, exponent) * lp.upper_pow;
  const std::string claim = "cost^p <= " + factor_name + " LP optimum";
  const std::string left = to_short_string(cost);
  if (cost <= surely_within) {
    return {id, Status::holds, claim + ": " + left + " <= " + to_short_string(surely_within),
            Sides{cost, surely_within, p}};
  }
  if (cost > surely_beyond) {
    return {id, Status::violated,
            claim + " fails: " + left + " > " + to_short_string(surely_beyond),
            Sides{cost, surely_beyond, p}};
  }
  return {id, Status::not_reached, claim + ": the bracket is too wide to decide for " + left};
}

/// The checks on centres read nothing else of a trace but its cost shares, which are 0 here.
Trace trace_of_centers(std::size_t n, const std::vector<std::size_t>& centers) {
  const std::vector<Rational> zeros(n);
  return {.openings = zeros,
          .assignment = Assignment(n),
          .cost_shares = zeros,
          .filter_radii_pow = zeros,
          .centers = centers};
}

}  // namespace

std::vector<Verdict> judge_centers(const Instance& instance, const LpFacts& lp,
                                   const std::vector<std::size_t>& centers) {
  const Trace trace = trace_of_centers(instance.size(), centers);
  const unsigned p = instance.p;
  const Rational cost = cost_pow(instance, centers);
  return {checks::size_k(instance, trace), checks::fairness_8(instance, trace),
          judge_cost("cost-proved", "2^(2p+1)", 2 * p + 1, p, lp, cost),
          judge_cost("cost-published", "2^(p+2)", p + 2, p, lp, cost)};
}

std::vector<Verdict> detail::judge_as_rounding(const Instance& instance,
                                               const std::vector<Rational>& openings,
                                               const std::vector<std::size_t>& centers) {
  Trace trace = trace_of_centers(instance.size(), centers);
  trace.cost_shares = cost_shares(instance, assign(instance, openings));
  return {checks::size_k(instance, trace), checks::fairness_8(instance, trace),
          checks::cost_proved(instance, trace), checks::cost_published(instance, trace)};
}

}  // namespace fairk::app
