// What must be true of every generated case. A failure prints the case as an instance file, which
// `fairk audit` replays. RC_PARAMS="seed=7 max_success=5000" runs other cases, and more of them.

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <cmath>
#include <cstdlib>

#include "fairk/reference/lp.hpp"
#include "fuzz/audit.hpp"
#include "fuzz/cases.hpp"
#include "io/instance_writer.hpp"

namespace fairk::fuzz {

void showValue(const Case& drawn, std::ostream& out) {
  out << drawn.family << '\n' << io::instance_json(drawn.problem, drawn.openings);
}

namespace {

// The same cases on every run, unless the caller asks for others.
[[maybe_unused]] const int seeded = setenv("RC_PARAMS", "seed=1 max_success=200", 0);

/// A smaller number is no simpler a case, so it is not shrunk.
rc::Gen<std::uint64_t> any_number() {
  return rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
}

rc::Gen<Case> any_case() {
  return rc::gen::map(any_number(), [](std::uint64_t number) { return generate_case(0, number); });
}

/// Empty when the radii are infeasible.
std::optional<Rational> lp_optimum(const Problem& problem) {
  const reference::LpSolution lp = reference::solve_lp(Instance(problem));
  return lp.feasible ? std::optional(lp.value_pow) : std::nullopt;
}

RC_GTEST_PROP(Properties, EveryProvedCheckHolds, ()) {
  const Case drawn = *any_case();
  const Audit report = audit_case(drawn);
  RC_ASSERT(report.lp.feasible() || !drawn.openings);
  for (const Verdict& verdict : report.verdicts) {
    const bool proved = verdict.id != "cost-published" || drawn.problem.p == 1;
    if (proved && verdict.status == Status::violated) RC_FAIL(verdict.detail);
  }
}

RC_GTEST_PROP(Properties, TheFastLibraryAgrees, ()) {
  const Audit report = audit_case(*any_case());
  RC_LOG() << report.fast_lp.stage << ": " << report.fast_lp.detail << '\n'
           << report.fast_rounding.stage << ": " << report.fast_rounding.detail << '\n';
  RC_ASSERT(report.fast_agrees().value_or(false));
}

RC_GTEST_PROP(Properties, TheFastAnswerKeepsItsGuaranteesAndStatesItsViolation, ()) {
  const Case drawn = *any_case();
  const Instance instance(drawn.problem);
  const std::optional<Rational> lp = lp_optimum(drawn.problem);
  RC_PRE(lp.has_value());
  const fast::Result result = ask_fast(drawn.problem, 1e-6, 1).result.value();
  for (const Verdict& verdict :
       judge_centers(instance, {.lower_pow = *lp, .upper_pow = *lp}, result.centers)) {
    if (verdict.id != "cost-published" && verdict.status != Status::holds) RC_FAIL(verdict.detail);
  }
  const double violation =
      root(fairness(instance, result.centers).max_violation_pow.value(), instance.p);
  RC_ASSERT(std::abs(result.max_violation - violation) <= rounding_error * violation);
}

RC_GTEST_PROP(Properties, BoundIsBelowLpIsBelowOpt, ()) {
  const Case drawn = *any_case();
  const Instance instance(drawn.problem);
  const std::optional<Rational> lp = lp_optimum(drawn.problem);
  const reference::Optimum opt = reference::optimum(instance, 0);
  if (opt.status == reference::Optimum::Status::found) RC_ASSERT(lp && *lp <= opt.cost_pow);

  const LpFacts bracket = audit(drawn.problem, instance, {.bracket = true, .search_budget = 0}).lp;
  RC_ASSERT(bracket.feasible() == lp.has_value());
  if (lp) RC_ASSERT(bracket.lower_pow <= *lp && *lp <= bracket.upper_pow);
}

// Irrational distances are rounded to a grid that depends on the problem's denominators, so exact
// values can be compared across a change of scale only where nothing was rounded.
RC_GTEST_PROP(Properties, ScalingScalesTheLp, ()) {
  const Case drawn = *any_case();
  RC_PRE(!Instance(drawn.problem).rounded_up());
  const Rational factor(7, 3);
  std::optional<Rational> expected = lp_optimum(drawn.problem);
  if (expected) *expected *= power(factor, drawn.problem.p);
  RC_ASSERT(bool{lp_optimum(scaled(drawn, factor).problem) == expected});
}

RC_GTEST_PROP(Properties, RelabellingKeepsTheLp, ()) {
  const Case drawn = *any_case();
  const Case other = relabelled(drawn, Random(0, *any_number()).permutation(drawn.problem.size()));
  RC_ASSERT(bool{lp_optimum(other.problem) == lp_optimum(drawn.problem)});
}

RC_GTEST_PROP(Properties, WiderRadiiNeverRaiseTheLp, ()) {
  Problem problem = (*any_case()).problem;
  const std::optional<Rational> before = lp_optimum(problem);
  RC_PRE(before && !Instance(problem).rounded_up());
  problem.radius_scale *= 2;
  const std::optional<Rational> after = lp_optimum(problem);
  RC_ASSERT(after && *after <= *before);
}

}  // namespace
}  // namespace fairk::fuzz
