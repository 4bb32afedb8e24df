#include "readers/degrees.hpp"

#include <algorithm>
#include <cmath>

#include "fairk/io/error.hpp"
#include "tables/column_names.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

/// What --columns calls a column. Where the names are numbers, as a data frame's, they come first.
std::string argument_for(const Table& table, std::size_t column) {
  const std::vector<std::string>& names = table.names();
  const bool numbered = !names.empty() && is_number(names[column]);
  return numbered ? names[column] : std::to_string(column + 1);
}

void note_assumed_order(const Table& table, const Columns& axes, std::vector<std::string>& notes) {
  notes.push_back(fmt::format(
      "taking column {} as the latitude and {} as the longitude; if it is the other way round, "
      "pass --columns {},{}",
      list_columns(table, {axes[0]}), list_columns(table, {axes[1]}), argument_for(table, axes[1]),
      argument_for(table, axes[0])));
}

}  // namespace

void put_latitude_first(const Table& table, const Request& request, Columns& axes,
                        std::vector<std::string>& notes) {
  if (axes.size() != 2) return;
  if (table.names().empty()) {
    if (request.columns.empty()) note_assumed_order(table, axes, notes);
    return;
  }
  const std::string& first = table.names()[axes[0]];
  const std::string& second = table.names()[axes[1]];
  const bool by_number =
      !request.columns.empty() && fold_case(request.columns[0]) != fold_case(first);
  const std::string as_they_stand = fmt::format("--columns {},{}", axes[0] + 1, axes[1] + 1);

  Bearing bearing = bearing_of_first(bearing_named(first), bearing_named(second));
  if (bearing == Bearing::unknown && bearing_named(first) != Bearing::unknown && !by_number) {
    refuse("{} and {} are not named as one latitude and one longitude; if they are, pass {}",
           excerpt(first), excerpt(second), as_they_stand);
  }
  std::string doubt;
  if (bearing == Bearing::unknown && !by_number) {
    bearing = customary_bearing(first, second);
    doubt = fmt::format("; if {} is the latitude, pass {}", excerpt(first), as_they_stand);
    if (bearing == Bearing::longitude && !request.columns.empty()) {
      refuse("the haversine metric takes the latitude first, so pass --columns {},{}{}",
             shortened(second), shortened(first), doubt);
    }
  }
  if (bearing == Bearing::unknown) note_assumed_order(table, axes, notes);
  if (bearing != Bearing::longitude) return;
  std::swap(axes[0], axes[1]);
  notes.push_back(fmt::format("taking {} as the latitude and {} as the longitude{}",
                              list_columns(table, {axes[0]}), list_columns(table, {axes[1]}),
                              doubt));
}

bool are_named_as_degrees(const std::vector<std::string>& names) {
  const auto has = [&](Bearing bearing, std::string_view letters) {
    return std::ranges::any_of(names, [&](const std::string& name) {
      return bearing_named(name) == bearing && fold_case(name).find(letters) != name.npos;
    });
  };
  return has(Bearing::latitude, "lat") &&
         (has(Bearing::longitude, "lon") || has(Bearing::longitude, "lng"));
}

void check_degrees(const TypedPoints& points, const RowNames& rows, std::string_view remedy) {
  if (points.dimension != 2) {
    refuse("the haversine metric needs 2 coordinates, but there are {}; {}", points.dimension,
           remedy);
  }
  const Numbers& degrees = points.coordinates;
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    const int limit = i % 2 == 0 ? 90 : 180;
    if (std::abs(degrees.nearest()[i]) < limit) continue;
    const Rational exact = parse_rational(degrees.text(i));
    if (exact >= -limit && exact <= limit) continue;
    refuse("the {} of point {} is {}; it must be from {} to {}; {}",
           i % 2 == 0 ? "latitude" : "longitude", rows.name(i / 2), shortened(degrees.text(i)),
           -limit, limit, remedy);
  }
}

}  // namespace fairk::io::detail
