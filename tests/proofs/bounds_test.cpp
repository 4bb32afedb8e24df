// The values of openings, multipliers and centres, on cases worked out in the comments.
#include "fairk/proofs/bounds.hpp"

#include <gtest/gtest.h>

#include <random>

#include "small_problems.hpp"

namespace fairk::testing {
namespace {

TEST(Bounds, EachPointTakesItsNearestOpenings) {
  Problem problem = without_radii(on_line("0 1 3", 1, 2));
  problem.weights = numbers("1 1 2");
  const Instance instance(problem);
  const std::vector<Rational> y = numbers("1/2 1/4 1/4");
  // 1/4 + 9/4, then 1/2 + 4/4, then 4/4 + 9/2.
  EXPECT_EQ(cost_shares(instance, assign(instance, y)), numbers("5/2 3/2 11/2"));
  EXPECT_EQ(lp_value_pow(instance, y), Rational(15));
}

TEST(Bounds, InfeasibleOpeningsHaveNoValue) {
  const Instance instance(with_radii(on_line("0 1 9", 2, 1), "1 1 9"));
  EXPECT_EQ(lp_value_pow(instance, numbers("1 0 1")), Rational(1));
  for (const char* y : {"1 1 1", "1 0 0", "2 0 0", "1/2 1/4 5/4", "1 0 1.000000000000000000001"}) {
    EXPECT_FALSE(lp_value_pow(instance, numbers(y)).has_value()) << y;
  }
  const Instance lonely(with_radii(on_line("0 1 9", 2, 1), "1 1 1"));
  EXPECT_FALSE(lp_value_pow(lonely, numbers("1 1/2 1/2")).has_value());
}

TEST(Bounds, MultipliersGainOnlyInsideBalls) {
  const Problem problem = on_line("0 1 3", 1, 1);
  const std::vector<Rational> m = numbers("5 5 5");
  // The gains are 11, 12 and 10; with the first ball shrunk to its point, 11, 8 and 8.
  EXPECT_EQ(lower_bound_pow(Instance(without_radii(problem)), m), 3);
  EXPECT_EQ(lower_bound_pow(Instance(with_radii(problem, "0 9 9")), m), 4);
}

TEST(Bounds, NoMultipliersExceedTheCostOfFairCentres) {
  Problem problem = on_line("0 1 3 7 8 12", 2, 2);
  problem.weights = numbers("1 2 1/2 1 3 1");
  const Instance instance(problem);
  ASSERT_EQ(fairness(instance, {1, 4}).fair_share, 1);
  std::mt19937 random(1);
  for (int round = 0; round < 500; ++round) {
    std::vector<Rational> m(instance.size());
    for (Rational& value : m) value = Rational(random() % 80, 3) - 2;
    EXPECT_LE(lower_bound_pow(instance, m), cost_pow(instance, {1, 4}));
  }
}

TEST(Bounds, InfeasibilityNeedsAStrictExcessAndNoNegativeEntry) {
  const Instance instance(with_radii(on_line("0 10 20 21", 2, 1), "1 1 1 1"));
  EXPECT_TRUE(proves_infeasible(instance, numbers("1 1 1 0")));
  for (const char* z : {"1 1 0 0", "1 1 1 1", "0 0 0 0", "1 1 2 -1"}) {
    EXPECT_FALSE(proves_infeasible(instance, numbers(z))) << z;
  }
}

TEST(Bounds, CentresAreJudgedByCostAndViolation) {
  Problem problem = with_radii(on_line("0 2 6", 1, 2), "0 2 4");
  problem.weights = numbers("1 2 1");
  const Instance instance(problem);
  EXPECT_EQ(cost_pow(instance, {0}), 44);
  const Fairness stretched = fairness(instance, {0});
  EXPECT_EQ(stretched.max_violation_pow, Rational(9, 4));
  EXPECT_EQ(stretched.worst_point, 2U);
  EXPECT_EQ(stretched.fair_share, Rational(3, 4));
  const Fairness infinite = fairness(instance, {2});
  EXPECT_FALSE(infinite.max_violation_pow.has_value());
  EXPECT_EQ(infinite.worst_point, 0U);
}

TEST(Bounds, TiesGoToTheLowestPoint) {
  EXPECT_EQ(nearest(Instance(on_line("0 1 2", 1, 1)), 1, {2, 0}), 0U);
}

TEST(Bounds, RefusesMisshapenWitnesses) {
  const Instance instance(on_line("0 1", 1, 1));
  EXPECT_THROW((void)cost_pow(instance, {}), std::invalid_argument);
  EXPECT_THROW((void)fairness(instance, {2}), std::invalid_argument);
  EXPECT_THROW((void)lp_value_pow(instance, numbers("1")), std::invalid_argument);
  EXPECT_THROW((void)lower_bound_pow(instance, numbers("1")), std::invalid_argument);
  EXPECT_THROW((void)proves_infeasible(instance, numbers("1")), std::invalid_argument);
}

}  // namespace
}  // namespace fairk::testing
