// Small instances for these tests, plain enumeration as their oracle, and shared expectations.
#pragma once

#include <cstddef>
#include <optional>
#include <random>
#include <vector>

#include "fairk/proofs/instance.hpp"
#include "fairk/reference/lp.hpp"

namespace fairk::exact_lp_tests {

using Numbers = std::vector<Rational>;

Rational power_of_ten(int exponent);

/// Without radii, every radius is infinite.
Instance on_a_line(const Numbers& places, std::size_t k, unsigned p, const Numbers& radii = {},
                   const Numbers& weights = {});

/// A cycle of unit edges, at p = 1.
Instance ring(std::size_t n, std::size_t k, int radius);

/// Short integer edges, so ties and duplicates abound; any kind of radii, infeasible ones too.
Instance random_instance(std::mt19937& random, std::size_t n);

/// cost^p, or nothing if the centres are not fully fair.
std::optional<Rational> fair_cost(const Instance& instance,
                                  const std::vector<std::size_t>& centers);

/// The least fair cost^p over all subsets.
std::optional<Rational> brute_force(const Instance& instance);

/// The solution's proof holds, whichever kind it is.
void expect_proved(const Instance& instance, const reference::LpSolution& lp);

}  // namespace fairk::exact_lp_tests
