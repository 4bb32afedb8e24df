// Radii, ties and scales.

#include <gmock/gmock.h>

#include "problems.hpp"

namespace fairk::fast::testing {
namespace {

using ::testing::DoubleEq;
using ::testing::ElementsAre;

TEST(Radii, AreTheDistanceToTheRankedNeighbourInEveryMetric) {
  for (const Metric metric : {Metric::euclidean, Metric::manhattan, Metric::chebyshev}) {
    constexpr std::size_t n = 211;
    Problem problem = skewed(n, 3, 7, 1, 1, 4);
    std::get<Points>(problem.data).metric = metric;
    const Result result = solve(problem, {.method = Method::fair_round, .gap = 1});
    for (std::size_t v = 0; v < n; ++v) {
      std::vector<double> row;
      for (std::size_t u = 0; u < n; ++u) row.push_back(distance(problem, v, u));
      std::sort(row.begin(), row.end());
      ASSERT_DOUBLE_EQ(result.radii[v], row[(n + 6) / 7 - 1]) << "point " << v;
    }
  }
}

TEST(Radii, CountWeightAndFollowRankAndScale) {
  Problem problem = on_a_line({0, 1, 3, 7}, 2);
  problem.weights = {0.1, 0.1, 0.1, 0.3};
  EXPECT_THAT(solve(problem, rounding).radii, ElementsAre(3, 2, 3, 0));
  problem.weights = {};
  problem.radius_rank = 3;
  problem.radius_scale = 2;
  EXPECT_THAT(solve(problem, rounding).radii, ElementsAre(6, 4, 6, 12));
}

TEST(Radii, AreTheSameWithWeightsInTenths) {
  for (std::size_t k = 2; k <= 6; ++k) {
    Problem whole = skewed(30, 2, k, 1, 1);
    Problem tenths = whole;
    for (int v = 0; v < 30; ++v) {
      whole.weights.push_back(1 + v % 3);
      tenths.weights.push_back((1 + v % 3) / 10.0);
    }
    EXPECT_EQ(solve(tenths, rounding).radii, solve(whole, rounding).radii) << k;
  }
}

TEST(Labels, TiesGoToTheLowestCentre) {
  Problem problem = on_a_line({0, 1, 2}, 2);
  problem.radii = {0, 1, 0};
  EXPECT_THAT(solve(problem, rounding).labels, ElementsAre(0, 0, 1));
}

TEST(Decimals, EvenlySpacedPointsStayInsideAClosedBall) {
  Problem problem = on_a_line({0.1, 0.2, 0.3, 0.4, 0.5}, 1);
  problem.radii = {0.2, 0.1, 0, 0.1, 0.2};
  const Result result = solve(problem, rounding);
  EXPECT_THAT(result.centers, ElementsAre(2));
  EXPECT_THAT(result.max_violation, DoubleEq(1));
  EXPECT_EQ(result.fair_share, 1);
}

TEST(Decimals, TiesSurviveWhereThereIsNoCommonGrid) {
  Problem problem = on_a_line({1000.1, 1000.2, 1000.3, 1e-30}, 1);
  problem.radii = {0.1, 0, 0.1, 2000};
  EXPECT_EQ(solve(problem, rounding).fair_share, 1);
}

TEST(Scale, ChangesNoCentre) {
  const Problem ordinary = skewed(60, 2, 4, 8, 2);
  const Result expected = solve(ordinary, rounding);
  for (const char* suffix : {"e200", "e-200", "e-3"}) {
    Problem scaled = ordinary;
    for (double& x : std::get<Points>(scaled.data).coordinates) {
      x = std::stod(std::to_string(static_cast<int>(x)) + suffix);
    }
    const Result result = solve(scaled, rounding);
    EXPECT_EQ(result.centers, expected.centers);
    EXPECT_NEAR(result.cost / std::stod(std::string("1") + suffix) / expected.cost, 1, 1e-12);
    EXPECT_NEAR(bound_of_multipliers(ordinary, expected) / *expected.lower_bound, 1, 1e-9);
    EXPECT_NEAR(*result.lower_bound / result.cost, *expected.lower_bound / expected.cost, 1e-9);
  }
}

TEST(Scale, TheCostSurvivesWhereItsPowerUnderflows) {
  const Result result = solve(on_a_line({0, 1e-18, 1}, 2, max_p), {.method = Method::mv});
  EXPECT_NEAR(result.cost, 1e-18, 1e-30);
}

TEST(Scale, ALowerBoundNeverOverflowsToInfinity) {
  for (const unsigned p : {1U, infinite_p}) {
    const double bound = solve(on_a_line({-1.7e308, 1.7e308}, 1, p), rounding).lower_bound.value();
    EXPECT_TRUE(std::isfinite(bound)) << p;
    EXPECT_GT(bound, 1e308) << p;
  }
}

TEST(Scale, ZeroHasNoSign) {
  Problem problem = on_a_line({0, 1, 1, 1}, 1);
  problem.radii = {-0.0, 5, 5, 5};
  std::get<Points>(problem.data).metric = Metric::chebyshev;
  const Result result = solve(problem);
  EXPECT_THAT(result.centers, ElementsAre(0));
  EXPECT_FALSE(result.with_slack) << "no slack stretches a radius of 0";
  EXPECT_FALSE(std::signbit(result.distances[0]) || std::signbit(result.radii[0]));
}

TEST(Scale, ALargeOffsetLosesNothing) {
  const Result near = solve(on_a_line({0.001, 0.002, 0.003, 0.011, 0.012, 0.013}, 2), rounding);
  const Result far = solve(on_a_line({1000000000.001, 1000000000.002, 1000000000.003,
                                      1000000000.011, 1000000000.012, 1000000000.013},
                                     2),
                           rounding);
  EXPECT_THAT(far.centers, ElementsAre(1, 4));
  EXPECT_EQ(far.cost, near.cost);
}

TEST(Distances, TheLeastIsThatOfTheTrulyNearestCentre) {
  const std::vector<std::string> typed{"-1.000000000000000001", "0", "1"};
  Problem problem{.data = Points{1, {-1, 0, 1}, Metric::euclidean, true}, .k = 2};
  problem.exact.data = [&](std::size_t i) { return typed[i]; };
  const std::vector<double> distances = distances_to_centers(problem, {0, 2});
  EXPECT_EQ(distances[3], 1);
  EXPECT_EQ(distances[2], std::nextafter(1.0, 2.0));
  EXPECT_EQ(evaluate_centers(problem, {0, 2}).labels, (std::vector<std::size_t>{0, 1, 1}));
}

}  // namespace
}  // namespace fairk::fast::testing
