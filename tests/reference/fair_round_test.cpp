// Each choice that Fair-Round makes, on a case small enough to follow by eye.
#include "fairk/reference/fair_round.hpp"

#include <gtest/gtest.h>

#include <random>

#include "tests/proofs/small_problems.hpp"

namespace fairk::testing {
namespace {

using reference::CheckedRun;
using reference::fair_round;

Trace sound_trace(const Problem& problem, const std::string& openings) {
  CheckedRun run = fair_round(Instance(problem), numbers(openings));
  for (const Verdict& verdict : run.verdicts) {
    EXPECT_NE(verdict.status, Status::violated) << verdict.detail;
  }
  return std::move(run.trace);
}

std::vector<RadiusPow> finite(const std::string& radii_pow) {
  const std::vector<Rational> values = numbers(radii_pow);
  return {values.begin(), values.end()};
}

TEST(Filter, CoversUpToExactlyTwiceTheCoveredPointsRadius) {
  const auto groups = reference::filter(Instance(on_line("0 4 -5", 1, 2)), finite("1 4 6"));
  ASSERT_EQ(representatives(groups), (Indices{0, 2}));
  EXPECT_EQ(groups[0].members, (Indices{0, 1}));
}

TEST(Filter, TakesTheSmallestRadiusFirstThenTheLowestPoint) {
  const Instance instance(on_line("0 1 2", 1, 1));
  EXPECT_EQ(representatives(reference::filter(instance, finite("3 2 2"))), Indices{1});
  EXPECT_EQ(representatives(reference::filter(instance, {{}, {}, Rational(9)})), Indices{2});
  EXPECT_EQ(representatives(reference::filter(instance, {{}, {}, {}})), Indices{0});
}

TEST(FairRound, ReturnsAtStepOneWithFewRepresentatives) {
  const CheckedRun run = fair_round(Instance(on_line("0 1 10 11", 2, 1)), numbers("1 0 0 1"),
                                    Multipliers{numbers("1 1 1 1")});
  EXPECT_EQ(run.trace.centers, (Indices{0, 3}));
  EXPECT_FALSE(run.trace.rounding.has_value());
  EXPECT_EQ(run.verdict("lp-optimal").status, Status::holds);
  EXPECT_EQ(run.verdict("half-integral").status, Status::not_reached);
}

TEST(FairRound, ARadiusCapsTheFilterRadius) {
  // C = (3/4, 1/4).
  EXPECT_EQ(sound_trace(with_radii(on_line("0 1", 1, 1), "1 1"), "1/4 3/4").filter_radii_pow,
            numbers("1 1/2"));
}

TEST(FairRound, WithCentresToSpareOpensEachDistinctPointOnce) {
  EXPECT_EQ(sound_trace(on_line("1 1 1 1 5 5", 3, 2), "0 1 1 0 0 1").centers, (Indices{0, 4}));
  EXPECT_EQ(sound_trace(on_line("1 2", 7, 2), "1 1").centers, (Indices{0, 1}));
  EXPECT_EQ(sound_trace(on_line("1", 1, 3), "1").centers, Indices{0});
}

TEST(FairRound, SurplusFillsTheLowestRepresentativesFirst) {
  const Trace trace =
      sound_trace(without_radii(star("10 11 12 13 14", 4, 1)), "1/2 1 5/8 5/8 5/8 5/8");
  const Rounding& rounding = trace.rounding.value();
  EXPECT_EQ(rounding.gathered, numbers("3/2 5/8 5/8 5/8 5/8"));
  EXPECT_EQ(rounding.capped, numbers("1 1 3/4 5/8 5/8"));
  EXPECT_EQ(rounding.half_integral, numbers("1 1 1/2 1/2 1"));
  EXPECT_EQ(trace.centers, (Indices{1, 2, 5}));
}

TEST(FairRound, WeightMakesARepresentativeDear) {
  Problem problem = without_radii(star("10 11 12 13", 3, 1));
  problem.weights = numbers("1 1 1 2 1");
  const Trace trace = sound_trace(problem, "1/3 2/3 2/3 2/3 2/3");
  EXPECT_EQ(trace.rounding.value().prices, numbers("42 21 44 23"));
  EXPECT_EQ(trace.centers, (Indices{1, 3}));
}

/// Six representatives on a line, 0 to 5, with a hub (6 to 10) half-way along each gap. Its weights
/// decide which of them step 4 lifts to 1.
Trace chain(const std::string& weights) {
  Problem problem = without_radii(on_line("0 20 42 66 92 120  10 31 54 79 106", 5, 1));
  problem.weights = numbers(weights + " 1 1 1 1 1");
  return sound_trace(problem, "0.7 0.7 0.7 0.7 0.7 0.7  0.16 0.16 0.16 0.16 0.16");
}

TEST(FairRound, OpensTheSmallerParityOfAChain) {
  const Trace tie = chain("99 1 1 99 99 99");
  EXPECT_EQ(tie.rounding.value().neighbours, (Indices{1, 0, 1, 2, 3, 4}));
  EXPECT_EQ(tie.rounding.value().levels, (Indices{0, 1, 2, 3, 4, 5}));
  EXPECT_EQ(tie.centers, (Indices{0, 2, 3, 4, 5}));
  EXPECT_EQ(chain("1 99 1 99 99 99").centers, (Indices{1, 3, 4, 5}));
  EXPECT_EQ(chain("99 1 99 1 99 99").centers, (Indices{0, 2, 4, 5}));
}

TEST(FairRound, InfeasibleOpeningsAreViolations) {
  const Instance instance(on_line("0 1 10 11", 2, 1));
  for (const char* openings : {"1 1 0 0", "0 0 0 0", "-1 -1 2 2"}) {
    const CheckedRun run = fair_round(instance, numbers(openings));
    EXPECT_EQ(run.verdict("lp-feasible").status, Status::violated) << openings;
    EXPECT_EQ(run.verdict("ball-mass").status, Status::violated) << openings;
  }
}

TEST(FairRound, ACycleOfNearestNeighboursEnds) {
  const Instance instance(
      with_radii({.data = Distances{3, numbers("0 1 2  2 0 1  1 2 0")}, .p = 1}, "0 0 0"));
  const CheckedRun run = fair_round(instance, numbers("1/3 1/3 1/3"));
  EXPECT_EQ(run.trace.rounding.value().neighbours, (Indices{1, 2, 0}));
  EXPECT_EQ(run.verdict("metric").status, Status::violated);
}

TEST(FairRound, JudgesArbitraryMatricesAndOpenings) {
  std::mt19937 random(1);
  int rounded = 0;
  for (int round = 0; round < 1000; ++round) {
    const std::size_t n = 1 + random() % 6;
    Distances matrix{n, std::vector<Rational>(n * n)};
    for (Rational& entry : matrix.entries) entry = random() % 9;
    std::vector<Rational> openings(n);
    for (Rational& y : openings) y = Rational(random() % 7, 4) - Rational(1, 4);
    const Instance instance({.data = matrix, .k = 1 + random() % 3, .p = 1});
    const CheckedRun run = fair_round(instance, openings);
    EXPECT_EQ(run.verdict("lp-feasible").status == Status::holds,
              lp_value_pow(instance, openings).has_value());
    if (run.trace.rounding) ++rounded;
  }
  EXPECT_GT(rounded, 100);
}

TEST(FairRound, RefusesVectorsOfTheWrongLength) {
  const Instance instance(on_line("0 1", 1, 1));
  EXPECT_THROW((void)fair_round(instance, numbers("1")), std::invalid_argument);
  EXPECT_THROW((void)fair_round(instance, numbers("1 0"), Multipliers{numbers("1")}),
               std::invalid_argument);
  EXPECT_THROW((void)reference::filter(instance, finite("1")), std::invalid_argument);
}

}  // namespace
}  // namespace fairk::testing
