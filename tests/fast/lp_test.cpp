// The LP solver is judged by its own certificates, recomputed the slow way.

#include <gmock/gmock.h>

#include <numeric>

#include "problems.hpp"

namespace fairk::fast::testing {
namespace {

void expect_solved(const Problem& problem, double gap = 1e-6) {
  const Result result = solve(problem, {.method = Method::fair_round, .gap = gap});
  ASSERT_TRUE(result.lp_value && result.lower_bound);
  EXPECT_LE(*result.lower_bound, *result.lp_value);
  EXPECT_LE(*result.lp_value, *result.lower_bound * (1 + gap));
  EXPECT_NEAR(value_of_openings(problem, result), *result.lp_value, 1e-9 * *result.lp_value);
  EXPECT_GE(bound_of_multipliers(problem, result), *result.lower_bound);
  EXPECT_NEAR(std::accumulate(result.openings.begin(), result.openings.end(), 0.0),
              std::min(problem.k, result.openings.size()), 1e-10);
  EXPECT_THAT(result.openings, ::testing::Each(::testing::Le(1)));
  EXPECT_LE(result.centers.size(), problem.k);
  EXPECT_LE(result.max_violation, 8);
}

TEST(Lp, OutlastsTheSlowStartThatOutliersCause) {
  Points points{2};
  for (int v = 0; v < 300; ++v) {
    points.coordinates.push_back(std::floor(300'000.0 / (v + 1)));
    points.coordinates.push_back(v * 37 % 101);
  }
  expect_solved({.data = points, .k = 10, .radii = std::vector(300, no_radius)});
}

TEST(Lp, ClosesTheGapForEveryPower) {
  for (unsigned p = 1; p <= 8; ++p) {
    for (unsigned seed = 0; seed < 6; ++seed) {
      SCOPED_TRACE("p " + std::to_string(p) + ", seed " + std::to_string(seed));
      expect_solved(skewed(40 + 20 * seed, 1 + seed % 3, 2 + 2 * seed, p, seed));
    }
  }
}

TEST(Lp, ClosesTheGapWithDuplicatesAndZeroRadii) {
  for (unsigned seed = 0; seed < 10; ++seed) expect_solved(skewed(120, 1, 8, 2, seed, 1.5));
}

TEST(Lp, ClosesTheGapWithWeightsAndOnAMatrix) {
  Problem problem = skewed(90, 2, 5, 3, 7);
  for (std::size_t v = 0; v < 90; ++v) problem.weights.push_back(std::pow(10.0, v % 7) / 1000);
  expect_solved(problem);
  problem.data = matrix_of(problem, 90);
  expect_solved(problem);
}

TEST(Lp, LetsShortRowsOutWhenThereAreNoRadii) {
  for (const unsigned p : {1U, 2U, 8U}) {
    Problem problem = skewed(300, 2, 12, p, 3);
    problem.radii.assign(300, no_radius);
    expect_solved(problem);
  }
}

TEST(Lp, FindsAnOptimumFarBelowTheLargestCost) {
  Problem problem = on_a_line({0, 1, 3, 1e7, 1e7 + 2, 1e7 + 3, 5e7, 5e7 + 1, 5e7 + 5}, 3, 8);
  problem.radii.assign(9, no_radius);
  expect_solved(problem);
}

TEST(Lp, FindsAnOptimumOfZeroThatNoScaleSuits) {
  Problem problem{.data = Distances{3, {0, 0, 1, 0, 0, 2, 1, 2, 0}}, .k = 2};
  problem.radii.assign(3, no_radius);
  EXPECT_LT(solve(problem, rounding).lp_value.value(), 1e-3);
}

TEST(Lp, MeetsRadiiThatEvenOpeningsDoNot) {
  Problem problem = on_a_line({0, 1, 2, 3, 4, 50, 100, 101}, 3, 2);
  problem.radii = {4, 3, 2, 3, 4, 0, 1, 1};
  expect_solved(problem);
}

TEST(Lp, OpensEveryPlaceWhenKAllows) {
  const Result result = solve(on_a_line({1, 1, 1, 1, 5, 5}, 3), rounding);
  EXPECT_THAT(result.centers, ::testing::ElementsAre(0, 4));
  EXPECT_EQ(result.cost, 0);
  EXPECT_EQ(result.lp_value, 0);
  expect_solved(on_a_line({1, 1, 1, 1, 5, 5}, 3));
  expect_solved(on_a_line({7}, 4));
}

TEST(Lp, ProvesRadiiInfeasibleWhereNoThreeBallsAreDisjoint) {
  // Five balls of two points round a cycle need 5/2 centres.
  Distances cycle{10};
  for (int i = 0; i < 100; ++i) {
    const int steps = std::abs(i / 10 - i % 10);
    cycle.entries.push_back(std::min(steps, 10 - steps));
  }
  const Problem problem{.data = cycle, .k = 2, .p = 1, .radii = {1, 9, 1, 9, 1, 9, 1, 9, 1, 9}};
  try {
    (void)solve(problem, rounding);
    FAIL() << "the radii were accepted";
  } catch (const InfeasibleRadii& error) {
    const std::vector<double>& z = error.proof();
    for (std::size_t u = 0; u < 10; ++u) {
      double held = 0;
      for (std::size_t v = 0; v < 10; ++v) {
        held += distance(problem, v, u) <= problem.radii[v] ? z[v] : 0;
      }
      EXPECT_GT(std::accumulate(z.begin(), z.end(), 0.0), 2 * held);
    }
  }
}

TEST(Lp, GivesTheSameBitsOnAnyNumberOfThreads) {
  const Problem problem = skewed(900, 3, 5, 2, 5);
  const Result one = solve(problem, {.method = Method::fair_round, .gap = 1e-2, .threads = 1});
  const Result three = solve(problem, {.method = Method::fair_round, .gap = 1e-2, .threads = 3});
  EXPECT_EQ(one.openings, three.openings);
  EXPECT_EQ(one.multipliers, three.multipliers);
}

}  // namespace
}  // namespace fairk::fast::testing
