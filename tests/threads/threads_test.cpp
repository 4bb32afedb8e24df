// The fast library keeps small work on one thread. These problems are large enough to share out,
// which gives ThreadSanitizer something to watch.

#include <gtest/gtest.h>

#include "fairk/detail/strategy.hpp"
#include "tests/fast/problems.hpp"

namespace fairk::fast::testing {
namespace {

void expect_same_on_three_threads(const Problem& problem, Options options,
                                  const detail::Strategy& strategy = {}) {
  options.threads = 1;
  const Result one = detail::solve(problem, options, strategy);
  options.threads = 3;
  const Result three = detail::solve(problem, options, strategy);
  EXPECT_EQ(one.radii, three.radii);
  EXPECT_EQ(one.openings, three.openings);
  EXPECT_EQ(one.multipliers, three.multipliers);
  EXPECT_EQ(one.centers, three.centers);
  EXPECT_EQ(one.labels, three.labels);
}

TEST(Threads, ShareTheRadiiAndTheLabels) {
  // With no end to the grace, the clock does not decide what is finished.
  expect_same_on_three_threads(skewed(5100, 2, 100, 2, 1, 1000), {.time_limit = 0},
                               {.grace_seconds = no_radius});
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

TEST(Threads, ShareTheLargeLp) {
  expect_same_on_three_threads(skewed(1500, 3, 3, 2, 4), {.method = Method::fair_round, .gap = 0.2},
                               detail::as_if_large);
}

TEST(Threads, ShareTheSearchOnSamples) {
  expect_same_on_three_threads(skewed(60, 3, 7, 2, 3), {.gap = 0.1}, detail::as_if_large);
}

}  // namespace
}  // namespace fairk::fast::testing
