// Builds the instances and runs the oracle that instances.hpp describes.
#include "instances.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "fairk/proofs/bounds.hpp"

namespace fairk::exact_lp_tests {

Rational power_of_ten(int exponent) {
  const Rational magnitude = power(10, std::abs(exponent));
  return exponent < 0 ? 1 / magnitude : magnitude;
}

Instance on_a_line(const Numbers& places, std::size_t k, unsigned p, const Numbers& radii,
                   const Numbers& weights) {
  return Instance({.data = Points{1, places, Metric::manhattan},
                   .k = k,
                   .p = p,
                   .weights = weights,
                   .radius_rule = radii.empty() ? RadiusRule::none : RadiusRule::given,
                   .radii = radii});
}

Instance ring(std::size_t n, std::size_t k, int radius) {
  Graph graph{n};
  for (std::size_t v = 0; v < n; ++v) graph.edges.push_back({v, (v + 1) % n, 1});
  return Instance({.data = graph,
                   .k = k,
                   .p = 1,
                   .radius_rule = RadiusRule::given,
                   .radii = Numbers(n, radius)});
}

Instance random_instance(std::mt19937& random, std::size_t n) {
  Graph graph{n};
  for (std::size_t v = 1; v < n; ++v) {
    for (int edge = 0; edge < 2; ++edge) {
      graph.edges.push_back({v, random() % v, random() % 12 == 0 ? 0 : 2 + random() % 2});
    }
  }
  Problem problem{.data = graph};
  problem.k = 1 + random() % (random() % 4 == 0 ? n + 1 : n / 3 + 1);
  problem.p = random() % 2 == 0 ? 1 : 1 + random() % 8;
  problem.radius_rule = static_cast<RadiusRule>(random() % 3);
  const bool weighted = random() % 2 == 0;
  for (std::size_t v = 0; v < n; ++v) {
    if (weighted) problem.weights.push_back(Rational(1 + random() % 5) / 3);
    if (problem.radius_rule == RadiusRule::given) problem.radii.emplace_back(random() % 7);
  }
  return Instance(problem);
}

std::optional<Rational> fair_cost(const Instance& instance,
                                  const std::vector<std::size_t>& centers) {
  for (std::size_t v = 0; v < instance.size(); ++v) {
    if (!instance.in_ball(v, nearest(instance, v, centers))) return std::nullopt;
  }
  return cost_pow(instance, centers);
}

std::optional<Rational> brute_force(const Instance& instance) {
  std::optional<Rational> best;
  for (std::size_t subset = 1; subset < std::size_t{1} << instance.size(); ++subset) {
    std::vector<std::size_t> centers;
    for (std::size_t u = 0; u < instance.size(); ++u) {
      if ((subset >> u & 1U) != 0) centers.push_back(u);
    }
    if (centers.size() != instance.budget()) continue;
    const std::optional<Rational> cost = fair_cost(instance, centers);
    if (cost && (!best || *cost < *best)) best = cost;
  }
  return best;
}

void expect_proved(const Instance& instance, const reference::LpSolution& lp) {
  if (lp.feasible) {
    EXPECT_EQ(lp_value_pow(instance, lp.openings), lp.value_pow);
    EXPECT_EQ(lower_bound_pow(instance, lp.multipliers), lp.value_pow);
  } else {
    EXPECT_TRUE(proves_infeasible(instance, lp.infeasibility_proof));
  }
}

}  // namespace fairk::exact_lp_tests
