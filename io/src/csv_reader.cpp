// Points from a table: which columns are coordinates, weights and radii, and their numbers.

#include <algorithm>
#include <charconv>

#include "io/error.hpp"
#include "readers.hpp"
#include "table.hpp"
#include "text.hpp"

namespace fairk::io::detail {
namespace {

using Columns = std::vector<std::size_t>;

template <class Predicate>
Columns columns_where(const Table& table, Predicate holds) {
  Columns columns;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (holds(column)) columns.push_back(column);
  }
  return columns;
}

std::string list_columns(const Table& table, const Columns& columns) {
  constexpr std::size_t most = 20;
  std::string list;
  for (std::size_t i = 0; i < std::min(columns.size(), most); ++i) {
    const bool named = !table.names().empty() && !table.names()[columns[i]].empty();
    list += i == 0 ? "" : ", ";
    list += named ? excerpt(table.names()[columns[i]]) : std::to_string(columns[i] + 1);
  }
  return columns.size() > most ? fmt::format("{} and {} more", list, columns.size() - most) : list;
}

/// By its exact name, else by its name in any case, else by its number from 1.
std::size_t find_column(const Table& table, const std::string& wanted) {
  const std::vector<std::string>& names = table.names();
  if (!names.empty()) {
    Columns found = columns_where(table, [&](std::size_t c) { return names[c] == wanted; });
    if (found.empty()) {
      found = columns_where(
          table, [&](std::size_t c) { return fold_case(names[c]) == fold_case(wanted); });
    }
    if (found.size() > 1) {
      refuse("columns {} and {} are both named {}; choose one by its number", found[0] + 1,
             found[1] + 1, excerpt(wanted));
    }
    if (!found.empty()) return found[0];
  }
  std::size_t number = 0;
  const char* const end = wanted.data() + wanted.size();
  if (std::from_chars(wanted.data(), end, number).ptr == end && number >= 1 &&
      number <= table.width()) {
    return number - 1;
  }
  if (names.empty()) {
    refuse("there is no column {}; no header was found (see --header), so the columns are 1 to {}",
           excerpt(wanted), table.width());
  }
  refuse("there is no column {}; the columns are {}", excerpt(wanted),
         list_columns(table, columns_where(table, [](std::size_t) { return true; })));
}

Columns find_columns(const Table& table, const std::vector<std::string>& wanted) {
  Columns columns;
  for (const std::string& name : wanted) {
    columns.push_back(find_column(table, name));
    if (std::ranges::count(columns, columns.back()) > 1) {
      refuse("--columns names {} twice", excerpt(name));
    }
  }
  return columns;
}

std::vector<Census> survey(const Table& table) {
  std::vector<Census> census(table.width());
  bool any_row = false;
  table.for_each_row([&](const Row& row) {
    any_row = true;
    for (std::size_t c = 0; c < table.width(); ++c) census[c].count(row.cells[c]);
  });
  if (!any_row) refuse("there are no rows of numbers");
  return census;
}

Columns numeric_columns(const Table& table, const std::vector<Census>& census, const Columns& taken,
                        std::vector<std::string>& notes) {
  const auto is_free = [&](std::size_t c) { return std::ranges::count(taken, c) == 0; };
  // Data frames save their row labels in an unnamed first column.
  const bool labelled = table.width() > 1 && !table.names().empty() && table.names()[0].empty();
  const auto is_usable = [&](std::size_t c) {
    return census[c].numeric() && !(labelled && c == 0);
  };
  Columns used = columns_where(table, [&](std::size_t c) { return is_free(c) && is_usable(c); });
  const Columns left =
      columns_where(table, [&](std::size_t c) { return is_free(c) && !is_usable(c); });
  if (used.empty()) refuse("found no column of numbers to use as coordinates");
  notes.push_back(fmt::format("using columns {}{}{}", list_columns(table, used),
                              left.empty() ? "" : "; not using " + list_columns(table, left),
                              table.names().empty() ? " (no header found)" : ""));
  return used;
}

bool counts_rows(const TypedPoints& points, std::size_t axis) {
  constexpr std::size_t fewest_rows = 5;
  const std::vector<double>& x = points.coordinates.nearest();
  for (std::size_t i = axis + points.dimension; i < x.size(); i += points.dimension) {
    if (x[i] != x[i - points.dimension] + 1) return false;
  }
  return points.dimension > 1 && x.size() >= fewest_rows * points.dimension;
}

}  // namespace

Input read_csv(std::string_view text, const Request& request) {
  Input input;
  Table table(text, request.dialect, input.notes);
  const std::vector<Census> census = survey(table);

  Columns taken;
  const auto take = [&](const std::optional<std::string>& name) -> std::optional<std::size_t> {
    if (!name) return {};
    return taken.emplace_back(find_column(table, *name));
  };
  const std::optional<std::size_t> weights = take(request.weights_column);
  const std::optional<std::size_t> radii = take(request.radii_column);
  const Columns axes = request.columns.empty() ? numeric_columns(table, census, taken, input.notes)
                                               : find_columns(table, request.columns);
  Census cells;
  for (const std::size_t column : axes) cells.add(census[column]);
  for (const std::size_t column : taken) cells.add(census[column]);
  table.settle_decimal_mark(cells);

  TypedPoints points{.dimension = axes.size()};
  table.for_each_row([&](const Row& row) {
    for (const std::size_t column : axes) table.read(row, column, points.coordinates);
    if (weights) {
      table.read(row, *weights, input.weights);
      if (input.weights.nearest().back() <= 0) {
        refuse("{}: the weight {} is not above 0", table.place(row, *weights),
               excerpt(row.cells[*weights]));
      }
    }
    if (radii) {
      table.read(row, *radii, input.radii);
      if (input.radii.nearest().back() < 0) {
        refuse("{}: the radius {} is negative", table.place(row, *radii),
               excerpt(row.cells[*radii]));
      }
    }
  });
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    if (request.columns.empty() && counts_rows(points, axis)) {
      input.notes.push_back(
          fmt::format("column {} looks like a row number; --columns can leave it out",
                      list_columns(table, {axes[axis]})));
    }
  }
  if (radii) input.radius_rule = RadiusRule::given;
  input.data = std::move(points);
  return input;
}

}  // namespace fairk::io::detail
