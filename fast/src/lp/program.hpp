// The LP as the interior-point method takes it, with no geometry left:
//
//   minimise   sum of cost(v,u) x(v,u) + sum of cap(v) e(v)
//   such that  sum over u of x(v,u) + e(v) = 1,   0 <= x(v,u) <= y(u),   sum of y = budget.
//
// A row is a client and a column a candidate centre. The slack e(v) lets a row go unserved at the
// price cap(v). That gives the LP an interior even when the radii leave none, and it holds the
// row's multiplier below cap(v), so that pairs dearer than the cap can be left out.
#pragma once

#include <cstdint>

#include "numbers.hpp"

namespace fairk::fast::detail {

struct Program {
  std::size_t columns = 0;
  double budget = 0;
  Indices row_start{0};               ///< row v has the pairs from row_start[v] to row_start[v + 1]
  std::vector<std::uint32_t> column;  ///< by pair
  Values cost;                        ///< by pair, ascending within a row
  Values cap;                         ///< by row

  [[nodiscard]] std::size_t rows() const { return cap.size(); }
  [[nodiscard]] std::size_t pairs() const { return cost.size(); }

  struct Value {
    double total = 0;  ///< with the unserved mass at its cap
    Values unserved;   ///< by row
  };
  /// The least objective that these openings allow.
  [[nodiscard]] Value value(const Values& openings) const;
  /// The lower bound that these multipliers, none above its cap, prove for this program.
  [[nodiscard]] double bound(const Values& multipliers) const;
};

/// Renumbers the columns so that those of each row are close, which keeps the normal matrix in a
/// narrow band. Returns the old number of each column.
Indices narrow_band(Program& program);

}  // namespace fairk::fast::detail
