// A run that is stopped at any moment claims only what is true. With no grace, work is abandoned in
// mid-step, as it is on inputs whose steps take minutes. Where a limit falls varies from run to
// run, and no assertion depends on that.

#include <gtest/gtest.h>
#include <random>

#include "fairk/app/fast_problem.hpp"
#include "fairk/detail/strategy.hpp"

namespace fairk::testing::stopping {
namespace {

Problem scattered(std::size_t n, std::size_t k, unsigned p) {
  std::mt19937 random(7);
  Points points{2};
  for (std::size_t i = 0; i < 2 * n; ++i) {
    points.coordinates.emplace_back(random() % 40 * (random() % 40));
  }
  return {.data = points, .k = k, .p = p};
}

void expect_true_claims(const Problem& problem, const fast::Result& found, double optimum) {
  ASSERT_FALSE(found.centers.empty());
  const fast::Result measured = fast::evaluate_centers(app::to_fast(problem), found.centers);
  EXPECT_EQ(found.cost, measured.cost);
  EXPECT_EQ(found.max_violation, measured.max_violation);
  EXPECT_LE(found.lower_bound.value_or(0), optimum);
  EXPECT_LE(found.opt_lower_bound.value_or(0), optimum);
  EXPECT_TRUE(!found.optimal || found.cost <= optimum * (1 + fast::optimality_gap));
  if (found.tree) {
    EXPECT_NO_THROW(check_tree(problem, app::to_exact(*found.tree)));
  }
}

/// With ever longer limits, until one is enough.
void stop_everywhere(const Problem& problem, fast::Options options,
                     fast::detail::Strategy strategy) {
  const fast::Problem in_doubles = app::to_fast(problem);
  const fast::Result best = fast::solve(in_doubles, {.prove = true});
  ASSERT_TRUE(best.optimal);
  strategy.grace_seconds = 0;
  options.time_limit = 0;
  for (bool stopped = true; stopped; options.time_limit = 1e-4 + 1.6 * *options.time_limit) {
    const fast::Result found = fast::detail::solve(in_doubles, options, strategy);
    expect_true_claims(problem, found, best.cost);
    stopped = found.stopped_early;
    EXPECT_TRUE(stopped || options.time_limit > 0);
  }
}

TEST(Stopping, AProofAtAnyMoment) {
  for (const unsigned p : {2U, infinite_p}) {
    stop_everywhere(scattered(150, 8, p), {.prove = true}, {});
  }
}

TEST(Stopping, TheMethodsOfLargeInputsAtAnyMoment) {
  for (const auto& strategy : {fast::detail::as_if_large, fast::detail::as_if_coarse}) {
    stop_everywhere(scattered(100, 4, 1), {.gap = 0.02}, strategy);
  }
}

TEST(Stopping, EveryOtherMethodAtAnyMoment) {
  using enum fast::Method;
  for (const fast::Method method : {fair_round, tuned, sparse, jkl, mv}) {
    stop_everywhere(scattered(200, 4, 1), {.method = method, .gap = 1e-4}, {});
  }
}

// The larger LP would only be stopped too, after a longer start.
TEST(Stopping, IsNotTakenForAnInfeasibleSparseLp) {
  const fast::Problem problem = app::to_fast(scattered(600, 4, 2));
  fast::Options options{.method = fast::Method::sparse, .delta = 0.2};
  ASSERT_FALSE(fast::solve(problem, options).sparsification.value().every_point_may_open);
  options.time_limit = 0;
  const fast::Result stopped = fast::solve(problem, options);
  EXPECT_TRUE(stopped.stopped_early);
  EXPECT_FALSE(stopped.sparsification.value().every_point_may_open);
}

}  // namespace
}  // namespace fairk::testing::stopping
