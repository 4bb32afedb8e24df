// The fast LP against what is proved exactly. Only values are compared, never openings.

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "differential/error_model.hpp"
#include "fairk/app/differential.hpp"
#include "fairk/app/fast_problem.hpp"
#include "problem/interruptible.hpp"

namespace fairk::app {
namespace {

using detail::ErrorModel;

Comparison lp_differs(std::string_view stage, std::string detail) {
  return {Agreement::differs, stage, std::move(detail)};
}

bool all_finite(const std::vector<double>& values) {
  return std::ranges::all_of(values, [](double x) { return std::isfinite(x); });
}

Comparison compare_infeasibility(const Instance& instance, const LpFacts& exact,
                                 const FastAnswer& fast) {
  if (!fast.infeasibility_proof) {
    return lp_differs("feasibility", "the fast library took infeasible radii for feasible");
  }
  if (exact.feasible()) {
    return lp_differs("feasibility", "the fast library took feasible radii for infeasible");
  }
  if (!proves_infeasible(instance, *fast.infeasibility_proof)) {
    return lp_differs("proof", "the fast library's proof of infeasibility is false");
  }
  return {Agreement::agrees, "", "it too finds the radii infeasible, and its proof is true"};
}

Comparison compare_values(const Instance& instance, const ErrorModel& errors, const LpFacts& exact,
                          const fast::Result& fast, std::optional<double> gap) {
  if (!fast.lower_bound || !fast.lp_value) return lp_differs("bounds", "a bound is missing");
  const long double low = detail::stated_norm(*fast.lower_bound, fast.wide.lower_bound);
  const long double high = detail::stated_norm(*fast.lp_value, fast.wide.lp_value);
  const long double stated_cost = detail::stated_norm(fast.cost, fast.wide.cost);
  if (!std::isfinite(low + high + stated_cost) || !all_finite(fast.multipliers)) {
    return lp_differs("bounds", "a value is not finite");
  }
  const auto exceeds = [&](long double a, long double b) { return a > b + errors.norm_error(b); };
  const auto norm = [&](const Rational& x) {
    return detail::wide_root(std::max(x, Rational()), instance.p);
  };

  if (power(Rational(low), instance.p) > exact.upper_pow) {
    return lp_differs("lower bound", fmt::format("{:.16g} is above the exact {:.16g}", low,
                                                 norm(exact.upper_pow)));
  }
  if (const long double least = norm(exact.lower_pow); exceeds(least, high)) {
    return lp_differs("LP value", fmt::format("{:.16g} is below the exact {:.16g}", high, least));
  }
  const long double proved = norm(lower_bound_pow(instance, exact_multipliers(fast, instance.p)));
  if (exceeds(low, proved)) {
    return lp_differs("multipliers", fmt::format("they prove {:.16g}, not {:.16g}", proved, low));
  }
  // Both ends have been moved outwards, each by its own error.
  if (gap && exceeds(high - errors.norm_error(high), low * (1 + *gap))) {
    return lp_differs("gap",
                      fmt::format("{:.16g} to {:.16g} is wider than {:.16g}", low, high, *gap));
  }
  const long double cost = norm(cost_pow(instance, fast.centers));
  if (exceeds(cost, stated_cost) || exceeds(stated_cost, cost)) {
    return lp_differs("cost",
                      fmt::format("its centres cost {:.16g}, not {:.16g}", cost, stated_cost));
  }
  return {Agreement::agrees, "", fmt::format("{:.16g} <= LP optimum <= {:.16g}", low, high)};
}

}  // namespace

std::string_view to_string(Agreement agreement) {
  if (agreement == Agreement::agrees) return "agrees";
  if (agreement == Agreement::excused) return "excused";
  return agreement == Agreement::differs ? "differs" : "not_compared";
}

FastAnswer ask_fast(const Problem& problem,
                    const std::function<fast::Result(const fast::Problem&)>& solve) {
  FastAnswer answer;
  try {
    answer.result = solve(to_fast(problem));
  } catch (const fast::InfeasibleRadii& infeasible) {
    std::vector<Rational>& proof = answer.infeasibility_proof.emplace();
    for (const double z : infeasible.proof()) proof.push_back(shortest_decimal(z));
  } catch (const std::invalid_argument& error) {
    answer.refusal = error.what();
  }
  return answer;
}

FastAnswer ask_fast(const Problem& problem, double gap, unsigned threads) {
  FastAnswer answer = ask_fast(problem, [&](const fast::Problem& in_doubles) {
    return solve_interruptibly(
        in_doubles, {.method = fast::Method::fair_round, .gap = gap, .threads = threads});
  });
  answer.gap = gap;
  return answer;
}

std::vector<Rational> exact_multipliers(const fast::Result& result, unsigned p) {
  const Rational unit_pow = power(Rational(result.multiplier_unit), p);
  std::vector<Rational> multipliers;
  multipliers.reserve(result.multipliers.size());
  for (const double m : result.multipliers) multipliers.push_back(shortest_decimal(m) * unit_pow);
  return multipliers;
}

Comparison compare_lps(const Problem& problem, const Instance& instance, const LpFacts& exact,
                       const FastAnswer& fast) {
  if (!fast.result && !fast.infeasibility_proof) {
    return {Agreement::not_compared, "", "the fast library refuses this problem: " + fast.refusal};
  }
  const ErrorModel errors(problem, instance);
  return exact.feasible() && fast.result
             ? compare_values(instance, errors, exact, *fast.result, fast.gap)
             : compare_infeasibility(instance, exact, fast);
}

}  // namespace fairk::app
