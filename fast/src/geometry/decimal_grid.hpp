// Data is usually typed with a few decimals. Counted in units of its last digit it is whole
// numbers, whose differences are exact: ties stay ties, and 1e9 plus small offsets loses nothing.
#pragma once

#include <optional>

#include "numbers.hpp"

namespace fairk::fast::detail {

struct DecimalGrid {
  Values steps;  ///< whole numbers below 2^53, counted from each column's least value
  int exponent;  ///< a step is 10^exponent
};

/// The grid of the shortest decimals of a table's values, if it is coarse enough for doubles.
std::optional<DecimalGrid> decimal_grid(const Values& table, std::size_t columns);

}  // namespace fairk::fast::detail
