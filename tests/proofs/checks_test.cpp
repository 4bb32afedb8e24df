// Each check can fail: corrupt one good trace, and see that very check name its witness.
#include "fairk/proofs/checks.hpp"

#include <gmock/gmock.h>

#include "fairk/reference/fair_round.hpp"
#include "small_problems.hpp"

namespace fairk::testing {
namespace {

/// A star with arms 10, 11, 12 and 13, and F = 22. Filter has R = (40, 20, 22, 24, 26) / 3 and
/// groups {0,1}, {2}, {3}, {4}. They hold (1, 2/3, 2/3, 2/3), then (1, 1/2, 1/2, 1), at prices
/// (42, 21, 22, 23). The centres are 1 and 4.
class Checks : public ::testing::Test {
 protected:
  static Instance star_with_radii(const std::string& radii) {
    return Instance(with_radii(star("10 11 12 13", 3, 1), radii));
  }

  /// The check passed before the corruption, and now fails with this text and witness.
  void expect_failure(const Verdict& verdict, const std::string& text, const Indices& witness) {
    EXPECT_NE(good.verdict(verdict.id).status, Status::violated);
    EXPECT_EQ(verdict.status, Status::violated);
    EXPECT_THAT(verdict.detail, ::testing::HasSubstr(text));
    EXPECT_EQ(verdict.witness, witness) << verdict.detail;
  }

  const Instance instance = star_with_radii("99 99 99 99 99");
  const reference::CheckedRun good =
      reference::fair_round(instance, numbers("1/3 2/3 2/3 2/3 2/3"));
  Trace trace = good.trace;
  Rounding& rounding = trace.rounding.value();
};

TEST_F(Checks, AllSeventeenAreReportedInOrder) {
  ASSERT_EQ(good.verdicts.size(), check_ids.size());
  for (std::size_t i = 0; i < check_ids.size(); ++i) {
    const Verdict& verdict = good.verdicts[i];
    EXPECT_EQ(verdict.id, check_ids[i]);
    EXPECT_EQ(to_string(verdict.status), verdict.id == "lp-optimal" ? "not_reached" : "holds");
  }
}

TEST_F(Checks, APassingCheckShowsWhereItIsTightest) {
  const Verdict& verdict = good.verdict("fairness-8");
  EXPECT_EQ(verdict.detail, "d(v,T)^p <= 8^p r(v)^p at v = 3: 22 < 792");
  EXPECT_DOUBLE_EQ(verdict.sides.value().ratio(), 22.0 / 792);
}

TEST_F(Checks, Lp1) {
  trace.assignment[2].pop_back();
  expect_failure(checks::lp_feasible(instance, trace),
                 "(LP1) sum of x(v,u) = 1 fails at v = 2: 2/3 < 1", {2});
}

TEST_F(Checks, Lp2) {
  trace.openings[0] = 1;
  expect_failure(checks::lp_feasible(instance, trace), "(LP2) sum of y = min(k,n) fails: 11/3 > 3",
                 {});
}

TEST_F(Checks, Lp3) {
  trace.openings = numbers("1/3 2/3 2/3 1 1/3");
  expect_failure(checks::lp_feasible(instance, trace), "(LP3)", {4, 4});
}

TEST_F(Checks, Lp3CountsRepeatedShares) {
  trace.assignment[4] = {{4, Rational(1, 2)}, {4, Rational(1, 2)}};
  expect_failure(checks::lp_feasible(instance, trace), "u = 4: 1 > 2/3", {4, 4});
}

TEST_F(Checks, Lp4) {
  expect_failure(checks::lp_feasible(star_with_radii("99 99 99 11 99"), trace), "(LP4)", {3, 0});
}

TEST_F(Checks, LpVariablesLieBetweenZeroAndOne) {
  trace.openings = numbers("1/3 2/3 2/3 2 -2/3");
  trace.assignment[0].push_back({2, -1});
  const Verdict verdict = checks::lp_feasible(instance, trace);
  expect_failure(verdict, "0 <= x(v,u) fails at v = 0, u = 2", {0});
  expect_failure(verdict, "0 <= y(u) fails at u = 4", {0});
  expect_failure(verdict, "y(u) <= 1 fails at u = 3", {0});
}

TEST_F(Checks, LpCostSharesAreThoseOfTheAssignment) {
  trace.cost_shares[3] = 5;
  expect_failure(checks::lp_feasible(instance, trace), "fails at v = 3: 5 > 4", {3});
}

TEST_F(Checks, LpOptimal) {
  trace.multipliers = {numbers("10 10 11 12 13"), Multipliers::Claim::optimal};
  expect_failure(checks::lp_optimal(instance, trace), "fails: 20 < 22", {});
}

TEST_F(Checks, ABracketIsNotAProofOfOptimality) {
  trace.multipliers = {numbers("10 10 11 12 13"), Multipliers::Claim::bracket};
  EXPECT_EQ(checks::lp_optimal(instance, trace).status, Status::not_reached);
  trace.cost_shares[0] = 0;
  expect_failure(checks::lp_optimal(instance, trace), "fails: 20 > 46/3", {});
}

TEST_F(Checks, BallMass) {
  trace.openings[3] = Rational(1, 2);
  expect_failure(checks::ball_mass(star_with_radii("99 99 99 12 99"), trace), "1 > 5/6", {3});
}

TEST_F(Checks, FilterAIsStrict) {
  trace.filter_radii_pow[2] = Rational(21, 2);
  expect_failure(checks::filter(instance, trace),
                 "(a) 2^p max(R(u),R(v))^p < d(u,v)^p fails at u = 1, v = 2: 21 = 21", {1, 2});
}

TEST_F(Checks, FilterB) {
  // In a metric (b) follows from (a), so only a broken triangle makes it fail alone.
  const Instance bent({.data = Distances{5, numbers("0 1 1 12 13  1 0 21 22 23  1 21 0 23 24  "
                                                    "12 22 23 0 25  13 23 24 25 0")},
                       .k = 3,
                       .p = 1});
  expect_failure(checks::filter(bent, trace), "(b) balls B(u,R(u)) holding v <= 1 fails", {0});
}

TEST_F(Checks, FilterCSeesAMissingPoint) {
  trace.groups[3].members.clear();
  expect_failure(checks::filter(instance, trace), "(c) groups holding v = 1 fails", {4});
}

TEST_F(Checks, FilterCSeesAPointTwice) {
  trace.groups[1].members = {0, 2};
  expect_failure(checks::filter(instance, trace), "(c) groups holding v = 1 fails", {0});
}

TEST_F(Checks, FilterD) {
  trace.filter_radii_pow[0] = 6;
  expect_failure(checks::filter(instance, trace), "(d) R(u)^p <= R(v)^p fails", {1, 0});
}

TEST_F(Checks, FilterE) {
  trace.groups.pop_back();
  trace.groups[0].members.push_back(4);
  trace.rounding.reset();
  expect_failure(checks::filter(instance, trace), "(e) d(u,v)^p <= 2^p R(v)^p fails", {1, 4});
}

TEST_F(Checks, FilterRadiiAreTwiceTheCostShares) {
  // Properties (a) to (e) are all still true of this R.
  trace.filter_radii_pow[4] = 8;
  expect_failure(checks::filter(instance, trace), "2 C(v)) fails at v = 4: 8 < 26/3", {4});
}

TEST_F(Checks, FilterRadiiAreAtMostTheRadii) {
  expect_failure(checks::filter(star_with_radii("10 99 99 99 99"), trace),
                 "2 C(v)) fails at v = 0: 40/3 > 10", {0});
}

TEST_F(Checks, FilterCore) {
  trace.filter_radii_pow[2] = 11;
  expect_failure(checks::filter_core(instance, trace), "11 > 10", {0, 2, 1});
}

TEST_F(Checks, FilterCoreAllowsNoTie) {
  trace.filter_radii_pow[1] = 10;
  expect_failure(checks::filter_core(Instance(star("10 10 12 13", 3, 1)), trace), "10 = 10",
                 {0, 1, 2});
}

TEST_F(Checks, FilterFairCountsRepresentatives) {
  trace.fair_groups = trace.groups;
  expect_failure(checks::filter_fair(instance, trace), "|S| <= k fails: 4 > 3", {});
}

TEST_F(Checks, FilterFairMeasuresDistances) {
  expect_failure(checks::filter_fair(star_with_radii("0 5 5.5 6 6"), trace), "13 > 12", {4});
}

TEST_F(Checks, Size2k) {
  trace.rounding.reset();
  trace.groups.resize(6);
  EXPECT_EQ(checks::size_2k(instance, trace).status, Status::holds);
  trace.groups.resize(7);
  expect_failure(checks::size_2k(instance, trace), "7 > 6", {});
}

TEST_F(Checks, MassKeptAfterEachStep) {
  rounding.half_integral[1] = 1;
  expect_failure(checks::mass_kept(instance, trace), "after step 4 fails: 7/2 > 3", {});
  rounding.capped[1] = 0;
  expect_failure(checks::mass_kept(instance, trace), "after step 3 fails: 7/3 < 3", {});
  rounding.gathered[0] = 2;
  expect_failure(checks::mass_kept(instance, trace), "after step 2 fails: 4 > 3", {});
}

TEST_F(Checks, HalfToOne) {
  rounding.capped[0] = Rational(7, 6);
  expect_failure(checks::half_to_one(instance, trace), "y(u) <= 1 fails", {1});
  rounding.capped = numbers("1 1 0.49 0.51");
  expect_failure(checks::half_to_one(instance, trace), "1/2 <= y(u) fails", {3});
}

TEST_F(Checks, HalfIntegral) {
  for (const Rational& y : numbers("0 2/3 0.9 3/2")) {
    rounding.half_integral[3] = y;
    expect_failure(checks::half_integral(instance, trace), "y(u) = 1/2 or 1 fails", {4});
  }
}

TEST_F(Checks, PriceSumIsBounded) {
  trace.cost_shares = numbers("10 0 0 0 0");
  expect_failure(checks::price_monotone(instance, trace), "2^p F^p fails: 22 > 20", {});
}

TEST_F(Checks, PriceSumDoesNotRise) {
  rounding.half_integral = numbers("1 1 1/2 1/2");
  expect_failure(checks::price_monotone(instance, trace), "fails: 45/2 > 22", {});
}

TEST_F(Checks, PricesFollowTheirDefinition) {
  rounding.prices[0] = 21;
  expect_failure(checks::price_monotone(instance, trace), "21 < 42", {1});
}

TEST_F(Checks, NeighbourIsOpen) {
  rounding.neighbours[2] = 2;
  expect_failure(checks::neighbour_open(instance, trace), "S_u fails", {3, 2});
}

TEST_F(Checks, NeighbourIsAnotherRepresentative) {
  for (const std::size_t itself_or_the_hub : {1U, 0U}) {
    rounding.neighbours[0] = itself_or_the_hub;
    expect_failure(checks::neighbour_open(instance, trace), "other than u that are s = S_u fails",
                   {1, itself_or_the_hub});
  }
}

TEST_F(Checks, NeighbourIsTheNearest) {
  // Point 4 is open and within 6 radii, but point 1 is nearer.
  rounding.neighbours[1] = 4;
  expect_failure(checks::neighbour_open(instance, trace), "u = 2, t = 1: 24 > 21", {2, 1});
}

TEST_F(Checks, NeighbourTiesGoToTheLowestPoint) {
  const Instance tied(star("10 11 11 13", 3, 1));
  EXPECT_EQ(checks::neighbour_open(tied, trace).status, Status::holds);
  rounding.neighbours[0] = 3;
  expect_failure(checks::neighbour_open(tied, trace), "equally near fails", {1, 2});
}

TEST_F(Checks, NeighbourIsNear) {
  expect_failure(checks::neighbour_open(star_with_radii("0 0 3.5 3.5 0"), trace), "22 > 21",
                 {3, 3});
}

TEST_F(Checks, SkippingANeededRoundingIsAViolation) {
  trace.rounding.reset();
  for (const auto check : {checks::mass_kept, checks::half_to_one, checks::half_integral,
                           checks::price_monotone, checks::neighbour_open}) {
    expect_failure(check(instance, trace), "step 1 returns, |S| <= k fails: 4 > 3", {});
  }
}

TEST_F(Checks, SizeK) {
  trace.centers = {1, 2, 3, 4};
  expect_failure(checks::size_k(instance, trace), "4 > 3", {});
}

TEST_F(Checks, Fairness8) {
  expect_failure(checks::fairness_8(star_with_radii("10/8 0 21/8 21/8 0"), trace), "22 > 21", {3});
}

TEST_F(Checks, NoPointIsSkipped) {
  for (std::size_t v = 0; v < instance.size(); ++v) {
    Problem problem = with_radii(star("10 11 12 13", 3, 1), "99 99 99 99 99");
    problem.radii[v] = 0;
    const Instance pinned(problem);
    const std::size_t near = v == 0 ? 1 : 0;
    trace = good.trace;
    trace.centers = {near};
    trace.fair_groups = {{near}};
    expect_failure(checks::lp_feasible(pinned, trace), "(LP4)", {v, near});
    expect_failure(checks::ball_mass(pinned, trace), "fails", {v});
    expect_failure(checks::filter(pinned, trace), "2 C(v)) fails", {v});
    expect_failure(checks::filter_fair(pinned, trace), "fails", {v});
    expect_failure(checks::fairness_8(pinned, trace), "fails", {v});

    trace.rounding.reset();
    trace.groups = {{near}, {v}};
    trace.filter_radii_pow[near] = instance.distance_pow(near, v);
    trace.filter_radii_pow[v] = 0;
    expect_failure(checks::filter_core(instance, trace), "fails", {v, near, v});
  }
}

TEST_F(Checks, NoRepresentativeIsSkipped) {
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    const std::size_t u = trace.groups[i].representative;
    rounding = good.trace.rounding.value();
    rounding.prices[i] += 1;
    expect_failure(checks::price_monotone(instance, trace), "d(u,S_u)^p fails", {u});
    rounding.capped[i] = rounding.half_integral[i] = 2;
    expect_failure(checks::half_to_one(instance, trace), "fails", {u});
    expect_failure(checks::half_integral(instance, trace), "fails", {u});
    rounding.neighbours[i] = u;
    expect_failure(checks::neighbour_open(instance, trace), "other than u", {u, u});
  }
}

TEST_F(Checks, TheTwoCostBoundsDifferBeyondPEqualOne) {
  const Instance squared(star("10 11 12 13", 3, 2));
  const Rational cost = 100 + 441 + 484;
  const Rational hair = parse_rational("1e-30");
  trace.cost_shares = {cost / 16, 0, 0, 0, 0};
  EXPECT_EQ(checks::cost_published(squared, trace).status, Status::holds);
  trace.cost_shares[0] -= hair;
  expect_failure(checks::cost_published(squared, trace), "2^(p+2) F^p fails: 1025 >", {});
  trace.cost_shares[0] = cost / 32;
  EXPECT_EQ(checks::cost_proved(squared, trace).status, Status::holds);
  trace.cost_shares[0] -= hair;
  expect_failure(checks::cost_proved(squared, trace), "2^(2p+1) F^p fails: 1025 >", {});
}

TEST_F(Checks, AnEmptyAnswerServesNobody) {
  trace.centers.clear();
  trace.fair_groups.clear();
  for (const auto check :
       {checks::filter_fair, checks::fairness_8, checks::cost_proved, checks::cost_published}) {
    expect_failure(check(instance, trace), "there are no", {});
  }
}

TEST_F(Checks, AMisshapenTraceIsRefused) {
  rounding.capped.pop_back();
  EXPECT_THROW((void)check_all(instance, trace), std::invalid_argument);
  trace = good.trace;
  trace.centers.push_back(5);
  EXPECT_THROW((void)check_all(instance, trace), std::invalid_argument);
}

}  // namespace
}  // namespace fairk::testing
