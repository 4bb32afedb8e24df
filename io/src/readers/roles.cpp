#include "readers/roles.hpp"

#include "fairk/io/error.hpp"
#include "readers/degrees.hpp"
#include "readers/places_in_text.hpp"
#include "tables/column_names.hpp"
#include "tables/unit_columns.hpp"
#include "tables/units.hpp"

namespace fairk::io::detail {
namespace {

/// Nothing is converted, so lengths that are compared must be in one unit.
void check_units(const Table& table, const Units& units, const Roles& roles, const Request& request,
                 std::vector<std::string>& notes) {
  if (request.standardize) return;
  if (const auto clash = clash_of_units(table, units, roles.axes)) {
    if (request.columns.empty()) {
      refuse(
          "{}; convert one, pass --standardize, or name both in --columns to use them as they are",
          *clash);
    }
    notes.push_back(*clash + "; neither is converted");
  }
  if (!roles.radii || request.radius_scale) return;
  for (const std::size_t axis : roles.axes) {
    const std::string unit = request.metric == Metric::haversine ? "km" : units[axis];
    if (!scales_differ(units[*roles.radii], unit)) continue;
    refuse("the radii are in {} but the distances in {}; --radius-scale converts the radii",
           excerpt(units[*roles.radii]), excerpt(unit));
  }
}

/// "--radii 4" names the fourth column, but its user may have meant a radius of 4.
void note_radii_by_number(const Table& table, std::size_t column, const std::string& wanted,
                          std::vector<std::string>& notes) {
  const std::string name = table.names().empty() ? "" : table.names()[column];
  if (!is_number(wanted) || name == wanted) return;
  notes.push_back(fmt::format(
      "taking column {}{} as the radii; to give every point that one radius, pass --radius {}",
      wanted, name.empty() ? "" : ", " + excerpt(name) + ",", wanted));
}

}  // namespace

Roles roles_of(Table& table, Survey& survey, const Request& request,
               std::vector<std::string>& notes) {
  Columns taken;
  const auto take = [&](const std::optional<std::string>& name) -> std::optional<std::size_t> {
    if (!name) return {};
    return taken.emplace_back(find_column(table, *name));
  };
  Roles roles{.weights = take(request.weights_column),
              .radii = take(request.radii_column),
              .id = take(request.id_column)};
  roles.axes = find_columns(table, request.columns);
  const bool literal = request.dialect.literal;
  const bool on_globe = request.metric == Metric::haversine;
  Columns wanted = roles.numeric();
  if (request.columns.empty()) {
    wanted = columns_where(table, [&](std::size_t c) {
      return c != roles.id &&
             (c > 0 || table.names().empty() || !names_row_labels(table.names()[0]));
    });
  }
  const Units units = take_units(table, survey, literal ? Columns() : wanted, notes);
  if (request.columns.empty()) {
    roles.axes = numeric_columns(table, survey.columns, taken, literal);
    if (on_globe) keep_only_degrees(table, roles.axes);
    if (!roles.axes.empty()) note_columns(table, survey.columns, roles.axes, taken, notes);
  }
  check_unread_positions(table, survey, roles, request, notes);
  if (roles.axes.empty()) refuse("found no column of numbers to use as coordinates");
  if (roles.radii) note_radii_by_number(table, *roles.radii, *request.radii_column, notes);
  check_units(table, units, roles, request, notes);
  if (on_globe && !literal) put_latitude_first(table, request, roles.axes, notes);
  note_hemispheres(table, units, roles, on_globe && roles.axes.size() == 2, notes);
  return roles;
}

}  // namespace fairk::io::detail
