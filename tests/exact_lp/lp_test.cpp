// The exact LP: known optima, costs that doubles cannot tell apart, extreme scales, infeasible
// radii, and living beside other users of GLPK.
#include "fairk/reference/lp.hpp"

#include <glpk.h>
#include <gtest/gtest.h>

#include <future>

#include "instances.hpp"

namespace fairk::exact_lp_tests {
namespace {

using reference::LpSolution;
using reference::solve_lp;

TEST(ExactLp, SolvesASinglePoint) {
  const LpSolution lp = solve_lp(on_a_line({5}, 3, 2));
  EXPECT_EQ(lp.openings, Numbers{1});
  EXPECT_EQ(lp.value_pow, 0);
}

TEST(ExactLp, OpensEverythingWhenKIsAtLeastN) {
  EXPECT_EQ(solve_lp(on_a_line({0, 1, 1, 7}, 9, 2)).openings, Numbers(4, 1));
}

TEST(ExactLp, FindsTheMedian) {
  const LpSolution lp = solve_lp(on_a_line({0, 1, 3, 8, 20}, 1, 1));
  EXPECT_EQ(lp.openings, (Numbers{0, 0, 1, 0, 0}));
  EXPECT_EQ(lp.value_pow, 27);
}

TEST(ExactLp, ZeroRadiiAreMetByDuplicates) {
  const LpSolution lp = solve_lp(on_a_line({1, 1, 1, 5, 5}, 2, 2, Numbers(5, 0)));
  ASSERT_TRUE(lp.feasible);
  EXPECT_EQ(lp.value_pow, 0);
  EXPECT_EQ(lp.openings[3] + lp.openings[4], 1);
}

TEST(ExactLp, FindsAFractionalOptimum) {
  // Balls of three on a ring of ten need 10/3 centres; with 4, the other 6 units travel one step.
  const Instance instance = ring(10, 4, 1);
  const LpSolution lp = solve_lp(instance);
  expect_proved(instance, lp);
  EXPECT_EQ(lp.value_pow, 6);
  EXPECT_FALSE(solve_lp(ring(10, 3, 1)).feasible);
}

TEST(ExactLp, TellsApartCostsThatDoublesCannot) {
  // To GLPK these two instances are the same, so its proposal is wrong for one of them.
  std::size_t pivots = 0;
  for (const std::size_t heavier : {0, 1}) {
    Numbers weights(2, 1);
    weights[heavier] += power_of_ten(-30);
    const LpSolution lp = solve_lp(on_a_line({0, 1}, 1, 1, {}, weights));
    EXPECT_EQ(lp.openings[heavier], 1);
    EXPECT_EQ(lp.value_pow, 1);
    pivots += lp.exact_pivots;
  }
  EXPECT_GT(pivots, 0U);
}

TEST(ExactLp, BreaksManyTiesByTinyWeights) {
  std::mt19937 random(1);
  std::size_t pivots = 0;
  for (int trial = 0; trial < 30; ++trial) {
    Numbers places;
    Numbers weights;
    for (int v = 0; v < 14; ++v) {
      places.emplace_back(v);
      weights.push_back(1 + power_of_ten(-30) * (random() % 100));
    }
    const Instance instance = on_a_line(places, 4, 1 + trial % 2, {}, weights);
    const LpSolution lp = solve_lp(instance);
    expect_proved(instance, lp);
    // On a line the LP has an integral optimum.
    EXPECT_EQ(lp.value_pow, brute_force(instance));
    pivots += lp.exact_pivots;
  }
  EXPECT_GT(pivots, 0U);
}

TEST(ExactLp, ScalesExactly) {
  const auto value = [](const Rational& scale, unsigned p) {
    Numbers places{0, 1, 3, 7, 12, 20, 21, 33, 40};
    for (Rational& place : places) place *= scale;
    return solve_lp(on_a_line(places, 3, p)).value_pow;
  };
  for (const int p : {1, 2, 8}) {
    for (const int exponent : {-100, 100}) {
      EXPECT_EQ(value(power_of_ten(exponent), p), value(1, p) * power_of_ten(exponent * p));
    }
  }
}

TEST(ExactLp, HandlesEveryScaleInOneInstance) {
  Numbers places;
  for (int exponent = -100; exponent <= 100; exponent += 20)
    places.push_back(power_of_ten(exponent));
  for (const std::size_t k : {1, 5, 10}) {
    const Instance instance = on_a_line(places, k, 8);
    EXPECT_EQ(solve_lp(instance).value_pow, brute_force(instance));
  }
}

TEST(ExactLp, RefinesTheProposalWhenScalesAreMixed) {
  std::mt19937 random(8);
  Numbers places;
  for (int v = 0; v < 60; ++v)
    places.push_back(power_of_ten(v / 10 * 3) * (1000 + random() % 1000));
  const Instance instance = on_a_line(places, 12, 8);
  const LpSolution lp = solve_lp(instance);
  ASSERT_TRUE(lp.feasible);
  expect_proved(instance, lp);
}

TEST(ExactLp, ReachCountsDistinctDistancesInsideBalls) {
  Numbers squares;
  for (int v = 0; v < 300; ++v) squares.emplace_back(v * v);
  EXPECT_FALSE(reference::exact_lp_in_reach(on_a_line(squares, 10, 1)));
  EXPECT_TRUE(reference::exact_lp_in_reach(on_a_line(squares, 10, 1, Numbers(300, 1000))));
  EXPECT_TRUE(reference::exact_lp_in_reach(on_a_line(Numbers(300, 0), 10, 1)));
}

TEST(ExactLp, ProvesRadiiInfeasibleByAHair) {
  const Rational almost = 1 - power_of_ten(-30);
  const Instance instance = on_a_line({0, 1, 2}, 1, 2, {1, 1, almost});
  const LpSolution lp = solve_lp(instance);
  EXPECT_FALSE(lp.feasible);
  expect_proved(instance, lp);
  EXPECT_TRUE(solve_lp(on_a_line({0, 1, 2}, 1, 2, {1, 1, 1})).feasible);
}

TEST(ExactLp, NeverExceedsBruteForce) {
  std::mt19937 random(2);
  int infeasible = 0;
  int below = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Instance instance = random_instance(random, 1 + random() % 10);
    const LpSolution lp = solve_lp(instance);
    expect_proved(instance, lp);
    infeasible += lp.feasible ? 0 : 1;
    if (const std::optional<Rational> best = brute_force(instance)) {
      ASSERT_TRUE(lp.feasible);
      EXPECT_LE(lp.value_pow, *best);
      below += lp.value_pow < *best ? 1 : 0;
    }
  }
  EXPECT_GT(infeasible, 0);
  EXPECT_GT(below, 0);
}

TEST(ExactLp, RunsOnSeveralThreads) {
  const auto values = [] {
    std::mt19937 random(3);
    Numbers result;
    for (int trial = 0; trial < 40; ++trial) {
      result.push_back(solve_lp(random_instance(random, 14)).value_pow);
    }
    return result;
  };
  std::vector<std::future<Numbers>> runs(4);
  for (auto& run : runs) run = std::async(std::launch::async, values);
  const Numbers expected = values();
  for (auto& run : runs) EXPECT_EQ(run.get(), expected);
}

TEST(ExactLp, LeavesGlpkAsItFoundIt) {
  solve_lp(ring(10, 4, 1));
  ASSERT_EQ(glp_init_env(), 0) << "an environment was left behind";

  glp_prob* own = glp_create_prob();
  glp_add_rows(own, 3);
  int blocks_before = 0;
  int blocks_after = 0;
  glp_mem_usage(&blocks_before, nullptr, nullptr, nullptr);
  EXPECT_EQ(solve_lp(ring(10, 4, 1)).value_pow, 6);
  glp_mem_usage(&blocks_after, nullptr, nullptr, nullptr);
  EXPECT_EQ(blocks_after, blocks_before);
  EXPECT_EQ(glp_get_num_rows(own), 3);
  glp_free_env();
}

}  // namespace
}  // namespace fairk::exact_lp_tests
