// Which columns of a table the user means, and how messages name them.
#pragma once

#include <string>
#include <vector>

#include "tables/table.hpp"

namespace fairk::io::detail {

template <class Predicate>
[[nodiscard]] Columns columns_where(const Table& table, Predicate holds) {
  Columns columns;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (holds(column)) columns.push_back(column);
  }
  return columns;
}

/// By name where they have one, else by number from 1. A long list is cut short.
[[nodiscard]] std::string list_columns(const Table& table, const Columns& columns);

/// By its exact name, else by its name in any case, else by its number from 1.
[[nodiscard]] std::size_t find_column(const Table& table, const std::string& wanted);
[[nodiscard]] Columns find_columns(const Table& table, const std::vector<std::string>& wanted);

/// The numeric columns that are neither `taken` nor a data frame's row labels.
[[nodiscard]] Columns numeric_columns(const Table& table, const std::vector<Census>& census,
                                      const Columns& taken, bool literal);

/// Notes which columns are `used` as coordinates, ascending, and which are neither those nor
/// `taken`.
void note_columns(const Table& table, const std::vector<Census>& census, const Columns& used,
                  const Columns& taken, std::vector<std::string>& notes);

}  // namespace fairk::io::detail
