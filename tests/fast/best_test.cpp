// What the method `best` promises beside its cost.

#include <gmock/gmock.h>

#include "problems.hpp"

namespace fairk::fast::testing {
namespace {

using ::testing::ElementsAre;

TEST(Best, UsesEveryCentreAndBeatsTheRounding) {
  const Problem problem = skewed(200, 2, 9, 2, 11);
  const Result rounded = solve(problem, rounding);
  ASSERT_LT(rounded.centers.size(), 9);
  const Result result = solve(problem);
  EXPECT_EQ(result.centers.size(), 9);
  EXPECT_LE(result.max_violation, 1);
  EXPECT_LT(solve(problem, {.max_violation = rounded.max_violation}).cost, rounded.cost);
  EXPECT_EQ(result.promise_kept, true);
}

/// Two far hexagons. Each has three small balls, which need 3/2 centres in the LP and 2 in whole
/// numbers. A thirteenth point, if asked for, is far from both and has no radius.
Problem hexagons(int n, std::size_t k, int far = 1000) {
  Distances matrix{static_cast<std::size_t>(n)};
  Problem problem{.k = k, .p = 1};
  for (int v = 0; v < n; ++v) {
    for (int u = 0; u < n; ++u) {
      const int steps = std::abs(v - u);
      matrix.entries.push_back(v / 6 == u / 6 ? std::min(steps, 6 - steps) : far);
    }
    problem.radii.push_back(v % 2 == 0 ? 1 : 3);
  }
  if (n == 13) problem.radii.back() = no_radius;
  problem.data = matrix;
  return problem;
}

TEST(Best, ProvesFullFairnessImpossibleWhereTheLpIsFeasible) {
  const Result result = solve(hexagons(12, 3));
  EXPECT_EQ(result.full_fairness, FullFairness::impossible);
  EXPECT_EQ(result.max_violation, 2);
}

/// A fair centre must be at 0 or 10, far from the heavy point at 11.
Problem dear_fairness() {
  Problem problem = on_a_line({0, 10, 11}, 1);
  problem.radii = {10.5, 20, 20};
  problem.weights = {1, 1, 100};
  return problem;
}

TEST(Best, MentionsSlackThatSavesMuch) {
  const Result result = solve(dear_fairness());
  EXPECT_THAT(result.centers, ElementsAre(1));
  ASSERT_TRUE(result.with_slack);
  EXPECT_THAT(result.with_slack->centers, ElementsAre(2));
  EXPECT_DOUBLE_EQ(result.with_slack->cost, 12);
  EXPECT_FALSE(solve(on_a_line({0, 1, 2}, 1)).with_slack);
}

TEST(Best, TakesTheLeastCostWithinTheViolationAsked) {
  EXPECT_THAT(solve(dear_fairness(), {.max_violation = 1.04}).centers, ElementsAre(1));
  const Result result = solve(dear_fairness(), {.max_violation = 1.05});
  EXPECT_THAT(result.centers, ElementsAre(2));
  EXPECT_LT(result.cost, result.lower_bound.value());
}

TEST(Best, GivesUpFairnessThatWouldBreakTheCostPromise) {
  // The LP has a centre to spare for the far point; whole fair centres do not.
  const Problem problem = hexagons(13, 4);
  const Result result = solve(problem);
  EXPECT_EQ(result.full_fairness, FullFairness::exists);
  EXPECT_EQ(result.max_violation, 2);
  EXPECT_EQ(result.promise_kept, true);
  EXPECT_GT(solve(problem, {.max_violation = 1}).cost, 8 * result.lower_bound.value());
}

TEST(Best, KeepsFairnessUpToExactlyThePromisedCost) {
  // The LP optimum is 12, so the promise is 96. Fair centres cost 8 more than the far distance.
  EXPECT_EQ(solve(hexagons(13, 4, 87)).max_violation, 1);
  EXPECT_EQ(solve(hexagons(13, 4, 89)).max_violation, 2);
}

TEST(Best, NamesARadiusScaleThatWorks) {
  Problem problem = on_a_line({0, 3, 10, 20}, 2);
  problem.radii = {1, 1, 3, 3};
  try {
    (void)solve(problem);
    FAIL() << "the radii were accepted";
  } catch (const InfeasibleRadii& error) {
    EXPECT_EQ(error.working_scale(), 3);
    problem.radius_scale = error.working_scale().value();
  }
  EXPECT_LE(solve(problem).max_violation, 1);
}

TEST(Best, GivesTheSameCentresOnAnyNumberOfThreads) {
  const Problem problem = skewed(50, 3, 7, 2, 4);
  EXPECT_EQ(solve(problem, {.threads = 1, .seed = 9}).centers,
            solve(problem, {.threads = 2, .seed = 9}).centers);
}

TEST(Best, ReturnsAnAnswerAndATrueBoundWhenCancelled) {
  const Problem problem = skewed(200, 2, 5, 2, 6);
  const auto until_the_lp = [](const Progress& progress) { return progress.stage != "bound"; };
  for (const Options& options : {Options{.time_limit = 0}, Options{.on_progress = until_the_lp}}) {
    const Result result = solve(problem, options);
    EXPECT_TRUE(result.stopped_early);
    EXPECT_EQ(result.centers.size(), 5);
    EXPECT_LE(result.max_violation, 8);
    EXPECT_LE(result.lower_bound.value(), bound_of_multipliers(problem, result));
  }
}

}  // namespace
}  // namespace fairk::fast::testing
