// The pruned search against plain enumeration, and its three outcomes.
#include "fairk/reference/optimum.hpp"

#include <gtest/gtest.h>

#include "instances.hpp"

namespace fairk::exact_lp_tests {
namespace {

using reference::optimum;
using Status = reference::Optimum::Status;

TEST(Optimum, EqualsBruteForce) {
  std::mt19937 random(5);
  int unfair = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Instance instance = random_instance(random, 1 + random() % 10);
    const std::optional<Rational> best = brute_force(instance);
    const reference::Optimum found = optimum(instance);
    ASSERT_EQ(found.status, best ? Status::found : Status::no_fair_solution);
    if (!best) {
      ++unfair;
      continue;
    }
    EXPECT_EQ(found.cost_pow, *best);
    EXPECT_LE(found.centers.size(), instance.k);
    EXPECT_EQ(fair_cost(instance, found.centers), best);
  }
  EXPECT_GT(unfair, 0);
}

TEST(Optimum, TellsApartCostsThatDoublesCannot) {
  const Rational heavier = 1 + power_of_ten(-30);
  EXPECT_EQ(optimum(on_a_line({0, 1}, 1, 1, {}, {1, heavier})).centers.at(0), 1U);
  EXPECT_EQ(optimum(on_a_line({0, 1}, 1, 1, {}, {heavier, 1})).centers.at(0), 0U);
}

TEST(Optimum, IgnoresTheBudgetUpToTwentyPoints) {
  for (std::size_t k = 7; k <= 20; ++k) {
    const reference::Optimum found = optimum(ring(20, k, 1), 0);
    ASSERT_EQ(found.status, Status::found);
    EXPECT_EQ(found.cost_pow, 20 - k);
  }
  EXPECT_EQ(optimum(ring(20, 6, 1), 0).status, Status::no_fair_solution);
}

TEST(Optimum, IsRightOrNotComputedAtEveryBudget) {
  const Instance instance = ring(24, 5, 3);
  EXPECT_EQ(optimum(instance, 0).status, Status::not_computed);
  ASSERT_EQ(optimum(instance).status, Status::found);
  for (std::uint64_t budget = 1; budget < reference::default_search_budget; budget *= 2) {
    const reference::Optimum found = optimum(instance, budget);
    if (found.status == Status::not_computed) continue;
    // Four arcs of five points and one of four.
    EXPECT_EQ(found.cost_pow, 4 * 6 + 4);
  }
}

}  // namespace
}  // namespace fairk::exact_lp_tests
