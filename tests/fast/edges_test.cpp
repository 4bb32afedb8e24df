// Claims where doubles cannot tell: at the rim of a ball, at its weight, and beyond their range.

#include <gmock/gmock.h>

#include "fairk/detail/strategy.hpp"
#include "problems.hpp"

namespace fairk::fast::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr double third = 0.333333333333333;

ExactList written(std::vector<std::string> texts) {
  return [kept = std::move(texts)](std::size_t i) { return kept.at(i); };
}

/// A square of points whose coordinates are multiples of 0.1 as doubles compute them.
Problem computed_grid(int side, std::size_t k) {
  Points points{2};
  for (int i = 0; i < side * side; ++i) {
    const int row = i / side;
    points.coordinates.insert(points.coordinates.end(), {0.1 * row, 0.1 * (i % side)});
  }
  return {.data = points, .k = k};
}

TEST(Edges, ABallAHairShortOfItsWeightGrows) {
  Problem problem = on_a_line({0, 2, 3, 200, 1000}, 3, 2);
  problem.weights = {third, third, 0.666666666666667, third, third};
  const Result result = solve(problem);
  EXPECT_THAT(result.radii, ElementsAre(3, 1, 0, 197, 997));
  EXPECT_LE(*result.lower_bound, 1.8257419);
}

// Points 1 and 2 are at one computed distance from point 0. Only the dearer is within its radius.
TEST(Edges, APointAHairOutsideABallIsNotTakenForItsNeighbourOnTheRim) {
  const Result result = solve({.data = Points{2, {0, 0, 3, 4, 5, 1e-9, 9, 0}},
                               .p = 1,
                               .weights = {1, 1, 1, 100},
                               .radii = {5, 99, 99, 99}});
  EXPECT_THAT(result.centers, ElementsAre(1));
  EXPECT_GE(result.lp_value.value(), result.cost * (1 - 1e-9));
  EXPECT_TRUE(result.optimal);
}

TEST(Edges, WeightsWithMoreDigitsThanDoublesAreReadExactly) {
  Problem problem = on_a_line({0, 1, 2, 10}, 2);
  problem.weights = {1.0 / 3, 1.0 / 3, 1.0 / 3, 1};
  EXPECT_THAT(solve(problem, rounding).radii, ElementsAre(10, 9, 8, 0));
  problem.exact.weights = written({"1/3", "1/3", "1/3", "1"});
  EXPECT_THAT(solve(problem, rounding).radii, ElementsAre(2, 1, 2, 0));
}

TEST(Edges, ARankAHairAboveTheTotalWeightIsRefused) {
  Problem problem = on_a_line({0, 1, 2}, 1);
  problem.weights.assign(3, 0.3333333333333333);
  problem.radius_rank = 1;
  EXPECT_THAT([&] { (void)solve(problem); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("0.9999999999999999")));
}

TEST(Edges, ARadiusAHairShortOfADistanceDoesNotReachIt) {
  for (const unsigned p : {2U, infinite_p}) {
    Problem problem{.data = Points{2, {0, 0, 7, 7}}, .p = p, .radii = {0, 9.899494936611665}};
    EXPECT_THROW((void)solve(problem), InfeasibleRadii) << "the distance is 9.8994949366116653";
    problem.exact.radii = written({"0", "9.8994949366116654"});
    EXPECT_LE(solve(problem).max_violation, 1);
  }
}

TEST(Edges, ASpreadFarFromTheOriginKeepsItsDigits) {
  Problem problem = on_a_line({0.01, 999999999999998, 999999999999999}, 2);
  problem.radii = {0, 0.6, 0.6};
  for (const std::size_t table_sites : {0, 9}) {
    try {
      (void)detail::solve(problem, {}, {.true_table_sites = table_sites});
      ADD_FAILURE() << "the radii are infeasible";
    } catch (const InfeasibleRadii& infeasible) {
      EXPECT_EQ(infeasible.working_scale(), 1.67);
    }
  }
  problem.radii = {0, 1, 1};
  const Result result = solve(problem);
  EXPECT_EQ(result.cost, 1);
  EXPECT_EQ(result.max_violation, 1);
  EXPECT_NEAR(*result.lower_bound, 1, 1e-6);
}

TEST(Edges, PointsThatShareADoubleStayApart) {
  Problem problem = on_a_line({0, 2, 2}, 2);
  problem.radii.assign(3, no_radius);
  problem.exact.data = written({"0", "2", "2.00000000000000000001"});
  for (const std::size_t table_sites : {0, 9}) {
    const Result result = detail::solve(problem, {}, {.true_table_sites = table_sites});
    EXPECT_DOUBLE_EQ(result.cost, 1e-20);
    EXPECT_GE(*result.lp_value, 1e-20);
  }
  problem.k = 3;
  EXPECT_THAT(solve(problem).centers, ElementsAre(0, 1, 2));
}

TEST(Edges, TheViolationThatIsAskedForIsMetExactlyOrNotAtAll) {
  for (const unsigned p : {1U, infinite_p}) {
    // The cheap centre is 1, which is 1.15 radii from point 0.
    Problem problem = on_a_line({0, 2.3, 2.4, 2.5, 6}, 1, p);
    problem.radii = {2, 9, 9, 9, 9};
    const Result met = solve(problem, {.max_violation = 1.15});
    EXPECT_THAT(met.centers, ElementsAre(1));
    EXPECT_EQ(met.max_violation, 1.15);
    EXPECT_THAT(solve(problem, {.max_violation = std::nextafter(1.15, 0)}).centers, ElementsAre(0));
  }
}

TEST(Edges, NearTiesOnEveryRimLeaveTheLpClosed) {
  const Problem problem = computed_grid(20, 16);
  const Result result = solve(problem, rounding);
  EXPECT_LE(*result.lp_value, *result.lower_bound * (1 + 1e-6));
  const Result large = detail::solve(problem, {.method = Method::fair_round}, detail::as_if_large);
  EXPECT_LE(*large.lower_bound, *result.lp_value);
  EXPECT_GE(large.lp_value.value(), *result.lower_bound);
}

TEST(Edges, RoundedCoordinatesAloneDecideNoTie) {
  Problem problem = on_a_line({0, 1.0 / 3, 2.0 / 3}, 1);
  std::get<Points>(problem.data).rounded = true;
  problem.radii = {1.0 / 3, 0, 1.0 / 3};
  problem.exact.radii = written({"1/3", "0", "1/3"});
  const Result unsure = solve(problem);
  EXPECT_GT(unsure.max_violation, 1);
  EXPECT_EQ(unsure.full_fairness, FullFairness::not_found);
  EXPECT_FALSE(unsure.lp_value);
  problem.exact.data = written({"0", "1/3", "2/3"});
  EXPECT_EQ(solve(problem).max_violation, 1);
}

TEST(Edges, ExactNumbersMustMatchTheirDoubles) {
  Problem problem = on_a_line({0, 1}, 1);
  problem.weights = {1, 1};
  for (const char* text : {"1.001", "one"}) {
    problem.exact.weights = written({"1", text});
    EXPECT_THAT([&] { (void)solve(problem); },
                ThrowsMessage<std::invalid_argument>(HasSubstr("exact weight 1")));
  }
}

TEST(Edges, NoFigureUnderflowsToZero) {
  Problem problem = on_a_line({0, 1e-300}, 1);
  problem.weights = {1e-300, 1e-300};
  const Result tiny = solve(problem);
  EXPECT_GT(tiny.cost, 0);
  EXPECT_GT(*tiny.lp_value, 0);
  EXPECT_NEAR(static_cast<double>(tiny.wide.cost / 1e-600L), 1, 1e-15);
  EXPECT_NEAR(static_cast<double>(*tiny.wide.lower_bound / 1e-600L), 1, 1e-6);
  EXPECT_EQ(tiny.promise_kept, true);

  for (const unsigned p : {1U, 2U, max_p, infinite_p}) {
    problem = on_a_line({0, 1e-300, 1e300}, 2, p);
    problem.radii.assign(3, 1e308);
    const Result apart = solve(problem);
    EXPECT_DOUBLE_EQ(apart.cost, 1e-300) << p;
    EXPECT_GT(apart.max_violation, 0) << p;
    EXPECT_GE(apart.lp_value.value_or(1), 1e-300) << p;
    EXPECT_LE(*apart.lower_bound, 1e-300) << p;
  }
}

TEST(Edges, AnUnfairPointAlwaysShowsInTheFairShare) {
  Problem problem = on_a_line({0, 5}, 1);
  problem.weights = {1, 1e-30};
  problem.radii = {9, 1};
  const Result result = evaluate_centers(problem, {0});
  EXPECT_EQ(result.max_violation, 5);
  EXPECT_LT(result.fair_share, 1);
  EXPECT_THROW((void)evaluate_centers(problem, {2}), std::invalid_argument);
}

TEST(Edges, ThePromiseIsJudgedOnTheBoundThatIsReported) {
  // Without a table, the errors of these coordinates are all of the bound.
  Problem problem = on_a_line({0.01, 999999999999998, 999999999999998.1}, 2);
  problem.radii.assign(3, no_radius);
  const Result result = detail::solve(problem, {}, {.true_table_sites = 0});
  EXPECT_DOUBLE_EQ(result.cost, 0.1);
  EXPECT_EQ(result.lower_bound, 0);
  EXPECT_EQ(result.promise_kept, false);
  EXPECT_EQ(solve(problem).promise_kept, true);
}

TEST(Edges, ACostOfExactlyTwiceADecimalBoundKeepsThePromise) {
  const Result result = solve(on_a_line({0.7, 0.8, 0.5, 0.1}, 2, infinite_p));
  EXPECT_EQ(result.cost, 0.2);
  EXPECT_EQ(result.lower_bound, 0.1);
  EXPECT_EQ(result.promise_kept, true);
}

TEST(Edges, ALimitJustBelowOneIsSoughtExactly) {
  Problem problem = on_a_line({0, 2, 3, 5}, 2, 3);
  problem.weights = {3, 0, 3, 1};
  EXPECT_LT(solve(problem, {.max_violation = 0.9999999999999}).max_violation, 0.7);
}

TEST(Edges, NoScaleWorksOnlyWhenZeroRadiiProveIt) {
  const auto refusal = [](const Problem& problem) {
    try {
      (void)solve(problem);
    } catch (const InfeasibleRadii& infeasible) {
      return infeasible;
    }
    throw std::logic_error("the radii are feasible");
  };
  Problem problem = on_a_line({0, 1e-20, 2e-20, 1}, 3, max_p);
  problem.radii = {1e-21, 0, 0, 0};
  EXPECT_EQ(refusal(problem).working_scale(), 10);
  problem.radii[0] = 0;
  EXPECT_TRUE(refusal(problem).at_every_scale());
  problem = on_a_line({0, 1}, 1);
  problem.radii = {1e-200, 1e-200};
  problem.radius_scale = 1e-200;
  EXPECT_FALSE(refusal(problem).at_every_scale());
}

TEST(Edges, OneFarOutlierDoesNotCostTheBound) {
  const Result result = solve(on_a_line({0, 2, 4, 1e17}, 2, 2));
  EXPECT_NEAR(*result.lower_bound, std::sqrt(8), 1e-5);
}

TEST(Edges, RadiiAmongManyPointsThatShareTheirDoublesAreTheTrueOnes) {
  constexpr std::size_t n = 120;
  for (const Metric metric : {Metric::manhattan, Metric::haversine}) {
    // Two clumps, each of evenly spaced points along a meridian.
    Problem problem{.data = Points{2, {}, metric}, .k = 4, .radius_rank = 3};
    std::vector<std::string> texts;
    for (std::size_t v = 0; v < n; ++v) {
      texts.push_back((v % 2 == 0 ? "10" : "50") + std::string(".00000000000000000") +
                      std::to_string(100 + v / 2));
      texts.emplace_back("-120");
    }
    for (const std::string& text : texts)
      std::get<Points>(problem.data).coordinates.push_back(std::stod(text));
    problem.exact.data = written(texts);
    problem.radius_scale = 1e30;
    const Options quick{.method = Method::mv};
    const Result without_table = detail::solve(problem, quick, {.true_table_sites = 0});
    const Result with_table = solve(problem, quick);
    for (std::size_t v = 0; v < n; ++v) {
      EXPECT_NEAR(without_table.radii[v] / with_table.radii[v], 1, 1e-9) << v;
      if (metric == Metric::manhattan) {
        EXPECT_NEAR(with_table.radii[v], v < 2 || v >= n - 2 ? 2e10 : 1e10, 1) << v;
      }
    }
  }
}

TEST(ZeroWeight, CostsNothingHasNoRadiusAndMayBeACentre) {
  for (const unsigned p : {2U, infinite_p}) {
    Problem problem = on_a_line({0, 1, 2, 50}, 1, p);
    problem.weights = {1, 0, 1, 0};
    const Result result = solve(problem);
    EXPECT_THAT(result.centers, ElementsAre(1));
    EXPECT_DOUBLE_EQ(result.cost, p == 2 ? std::sqrt(2) : 1);
    EXPECT_THAT(result.radii, ElementsAre(2, no_radius, 2, no_radius));
  }
}

TEST(ZeroWeight, AGivenRadiusStillBinds) {
  for (const unsigned p : {1U, infinite_p}) {
    Problem problem = on_a_line({0, 1, 50}, 2, p);
    problem.weights = {1, 1, 0};
    problem.radii = {9, 9, 9};
    const Result result = solve(problem);
    EXPECT_EQ(result.centers.back(), 2U);
    EXPECT_EQ(result.cost, 1);
    EXPECT_NEAR(*result.lower_bound, 1, 1e-5);
  }
}

TEST(ZeroWeight, SomeWeightMustBePositive) {
  Problem problem = on_a_line({0, 1}, 1);
  problem.weights = {0, 0};
  EXPECT_THROW((void)solve(problem), std::invalid_argument);
  problem.weights = {0, 1};
  problem.radius_sample = {0};
  EXPECT_THAT([&] { (void)solve(problem); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("radius sample")));
}

TEST(Edges, SubnormalWeightsCountBesideOrdinaryOnes) {
  Problem line = on_a_line({0, 3, 6, 7}, 2);
  line.weights = {1e6, 1e-320, 3e-320, 1e-320};
  line.radii.assign(4, no_radius);
  const Result exact = solve(line);
  EXPECT_EQ(exact.centers, (std::vector<std::size_t>{0, 2}));
  EXPECT_NEAR(static_cast<double>(exact.wide.cost / 4e-320L), 1, 1e-12);
  EXPECT_LE(exact.wide.lower_bound.value(), 4e-320L);

  // They act as any other negligible weights do, on the paths of large inputs too.
  Problem light = skewed(120, 2, 4, 2, 5);
  light.radii.assign(120, no_radius);
  for (std::size_t v = 0; v < 120; ++v) light.weights.push_back(v % 3 == 0 ? 1e-320 : 1e6);
  Problem normal = light;
  std::ranges::replace(normal.weights, 1e-320, 1e-30);
  const double optimum = solve(normal, {.prove = true}).cost;
  for (const auto& strategy : {detail::Strategy{}, detail::as_if_large, detail::as_if_coarse}) {
    const Result found = detail::solve(light, {.gap = 0.02}, strategy);
    EXPECT_LE(found.opt_lower_bound.value(), optimum * (1 + 1e-12));
    const Result expected = detail::solve(normal, {.gap = 0.02}, strategy);
    EXPECT_NEAR(found.lower_bound.value() / expected.lower_bound.value(), 1, 0.02);
    EXPECT_NEAR(found.cost / optimum, 1, 0.05);
  }

  line.weights[0] = 1e12;
  EXPECT_THROW(static_cast<void>(solve(line)), std::invalid_argument);
}

}  // namespace
}  // namespace fairk::fast::testing
