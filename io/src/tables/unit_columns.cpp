#include "tables/unit_columns.hpp"

#include <algorithm>

#include "fairk/io/error.hpp"
#include "tables/column_names.hpp"
#include "tables/units.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

/// The one unit of a column. A bare 0 is the same in any.
std::string sole_unit(const Table& table, std::size_t column) {
  std::optional<std::string> unit;
  std::string_view example;
  table.for_each_row([&](const Row& row) {
    const std::string_view cell = row.cells[column];
    const std::optional<Measure> measure = possible_measure_of(cell);
    if (!measure && (!is_number(cell) || approximately(cell) == 0)) return;
    const std::string own = measure ? measure->unit : "";
    if (!unit) {
      unit = own;
      example = cell;
    } else if (own != *unit) {
      const bool angles = own.starts_with("°")
                              ? !is_among(fold_case(own), "°c °f")
                              : hemisphere_of(own).bearing != Bearing::unknown &&
                                    hemisphere_of(*unit).bearing != Bearing::unknown;
      refuse(
          "{}: {} and {} above it are not in one unit; {}, or leave the column out with --columns",
          table.place(row, column), excerpt(cell), excerpt(example),
          angles ? advice_on_hemispheres : "convert them");
    }
  });
  return unit.value_or("");
}

/// Whether every cell that is filled has the same text after its number.
bool shares_a_suffix(const Table& table, std::size_t column) {
  std::string suffix;
  return table.all_rows([&](const Row& row) {
    if (is_missing(row.cells[column])) return true;
    const std::optional<Measure> measure = possible_measure_of(row.cells[column]);
    if (measure && suffix.empty()) suffix = measure->unit;
    return measure && measure->unit == suffix;
  });
}

}  // namespace

Units take_units(Table& table, Survey& survey, const Columns& wanted,
                 std::vector<std::string>& notes) {
  constexpr std::size_t widest_to_search = 1000;  // Each search splits a whole row or more.
  Units units(table.width());
  Columns measured;
  for (const std::size_t column : wanted) {
    const Census& census = survey.columns[column];
    if (census.numeric() || !units[column].empty()) continue;
    const bool has_units =
        2 * census.measures > census.words ||
        (census.words > 1 && table.width() <= widest_to_search && shares_a_suffix(table, column));
    if (!has_units) continue;
    units[column] = sole_unit(table, column);
    measured.push_back(column);
    notes.push_back(fmt::format("column {} is read as numbers in its unit, {}",
                                list_columns(table, {column}), excerpt(units[column])));
  }
  if (!measured.empty()) {
    table.leave_out_units(measured);
    survey = table.survey();
  }
  return units;
}

std::optional<std::string> clash_of_units(const Table& table, const Units& units,
                                          const Columns& columns) {
  Columns distinct;
  for (const std::size_t column : columns) {
    const auto same = [&](std::size_t other) { return units[other] == units[column]; };
    if (units[column].empty() || std::ranges::any_of(distinct, same)) continue;
    for (const std::size_t other : distinct) {
      if (!scales_differ(units[other], units[column])) continue;
      return fmt::format("column {} is in {} but column {} in {}", list_columns(table, {other}),
                         excerpt(units[other]), list_columns(table, {column}),
                         excerpt(units[column]));
    }
    distinct.push_back(column);
  }
  return {};
}

}  // namespace fairk::io::detail
