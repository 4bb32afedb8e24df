// Signs that a table, though read correctly, is not the problem that its user has in mind.
// They lead to warnings, and never change what is read.
#pragma once

#include <optional>

#include "fairk/io/input.hpp"
#include "tables/table.hpp"

namespace fairk::io::detail {

/// Whether this coordinate, one of several, goes up by 1 from each row to the next.
[[nodiscard]] bool counts_rows(const TypedPoints& points, const RowNames& rows, std::size_t axis);

struct Dominance {
  std::size_t axis = 0;
  /// Its standard deviation over the next largest.
  long double ratio = 1;
};

/// The coordinate that spreads at least 10 times as widely as each of the others, if any varies.
[[nodiscard]] std::optional<Dominance> dominant_axis(const TypedPoints& points);

/// Whether the first point is whole numbers, and starts with the number of `rows` below it.
[[nodiscard]] bool starts_with_count(const TypedPoints& points, std::size_t rows);

/// Whether the last point, read from `row`, is called a total or is the sum of the others.
[[nodiscard]] bool ends_with_totals(const TypedPoints& points, const Row& row);

/// Finds a row without values among the data. In a table of one column, that is any blank line,
/// unless the table is double spaced.
class EmptyRows {
 public:
  explicit EmptyRows(const Table& table) : table_(table) {}
  /// Takes each data row in turn.
  void pass(const Row& row);
  [[nodiscard]] std::optional<std::size_t> first_line() const;

 private:
  const Table& table_;
  std::optional<std::size_t> of_empty_cells_;
  std::optional<std::size_t> blank_;
  std::optional<std::size_t> last_;
  bool single_spaced_ = false;
};

}  // namespace fairk::io::detail
