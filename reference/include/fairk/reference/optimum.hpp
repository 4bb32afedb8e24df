// The true optimum of a small instance, by exhaustive search. It does not use the LP, so the two
// can be held against each other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "fairk/proofs/instance.hpp"

namespace fairk::reference {

struct Optimum {
  enum class Status { found, no_fair_solution, not_computed };

  Status status = Status::not_computed;
  std::vector<std::size_t> centers;  ///< When found: at most k points, in increasing order.
  Rational cost_pow;                 ///< When found: cost^p of `centers`.
};

/// Up to this many points the search always finishes, whatever the budget.
inline constexpr std::size_t always_searched_size = 20;

/// Roughly a second of search.
inline constexpr std::uint64_t default_search_budget = 100'000'000;

/// The cheapest fully fair centres. `budget` counts elementary steps, not time, so the outcome is
/// the same on every run. For the least cost within A times the radii, scale the instance's radii.
Optimum optimum(const Instance& instance, std::uint64_t budget = default_search_budget);

}  // namespace fairk::reference
