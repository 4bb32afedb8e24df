#include "readers/degrees.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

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

void keep_only_degrees(const Table& table, Columns& axes) {
  if (axes.size() <= 2 || table.names().empty()) return;
  // From the surest names to the loosest, so that "lat" is preferred to "flat" or "end_lat".
  const auto plain_bearing = [](std::string_view name) {
    const bool plain = is_among(run_together(name), "lat latitude lon lng long longitude");
    return plain ? bearing_named(name) : Bearing::unknown;
  };
  for (const auto bearing_of : {+plain_bearing, &bearing_named, &bearing_of_axis}) {
    Columns named = axes;
    const auto bearing = [&](std::size_t c) { return bearing_of(table.names()[c]); };
    std::erase_if(named, [&](std::size_t c) { return bearing(c) == Bearing::unknown; });
    if (named.size() == 2 && bearing(named[0]) != bearing(named[1])) axes = named;
    if (named.size() >= 2) return;
  }
}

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

void note_radians(const TypedPoints& points, std::vector<std::string>& notes) {
  const std::vector<double>& x = points.coordinates.nearest();
  // Either may come first, and a longitude may run from 0 to 2 pi.
  constexpr double rounding = 1.001;
  std::array<double, 2> largest{};
  for (std::size_t i = 0; i < x.size(); ++i)
    largest[i % 2] = std::max(largest[i % 2], std::abs(x[i]));
  const auto [low, high] = std::minmax(largest[0], largest[1]);
  if (low > rounding * std::numbers::pi / 2 || high > rounding * 2 * std::numbers::pi ||
      std::ranges::all_of(x, [](double angle) { return angle == std::floor(angle); })) {
    return;
  }
  notes.emplace_back(
      "the latitudes and longitudes are all so small that they may be radians, but they are taken "
      "as degrees; if they are radians, multiply them by 180/pi");
}

}  // namespace fairk::io::detail
