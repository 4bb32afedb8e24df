// The fast library keeps small work on one thread. These problems are large enough to share out,
// which gives ThreadSanitizer something to watch.

#include <gtest/gtest.h>

#include "tests/fast/problems.hpp"

namespace fairk::fast::testing {
namespace {

void expect_same_on_three_threads(const Problem& problem, Options options) {
  options.threads = 1;
  const Result one = solve(problem, options);
  options.threads = 3;
  const Result three = solve(problem, options);
  EXPECT_EQ(one.radii, three.radii);
  EXPECT_EQ(one.openings, three.openings);
  EXPECT_EQ(one.multipliers, three.multipliers);
  EXPECT_EQ(one.centers, three.centers);
  EXPECT_EQ(one.labels, three.labels);
}

TEST(Threads, ShareTheRadiiAndTheLabels) {
  expect_same_on_three_threads(skewed(5100, 2, 100, 2, 1, 1000), {.time_limit = 0});
}

TEST(Threads, ShareTheFirstStepsOfTheLp) {
  // Every step shares out the same loops, so a few are enough.
  int reports = 0;
  const auto a_few_steps = [&](const Progress&) { return ++reports < 8; };
  const Problem problem = skewed(1100, 8, 3, 2, 2);
  const Result result =
      solve(problem, {.method = Method::fair_round, .threads = 3, .on_progress = a_few_steps});
  EXPECT_LE(result.lower_bound.value(), bound_of_multipliers(problem, result));
  EXPECT_LE(result.lower_bound.value(), result.lp_value.value());
}

TEST(Threads, ShareTheSearch) { expect_same_on_three_threads(skewed(60, 3, 7, 2, 3), {}); }

}  // namespace
}  // namespace fairk::fast::testing
