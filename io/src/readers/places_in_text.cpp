#include "readers/places_in_text.hpp"

#include <algorithm>

#include "fairk/io/error.hpp"
#include "tables/column_names.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

/// Well-known text or binary, GeoJSON, or two or three numbers as in "(39.7, -104.9)".
bool is_position(std::string_view cell) {
  const std::string text = fold_case(cell.substr(0, 200));
  const auto has = [&](std::string_view part) { return text.find(part) != text.npos; };
  const bool bracketed = text.find_first_of("([{") != text.npos;
  if (std::ranges::none_of(text, is_digit)) return cell.ends_with("POINT");  // Cut at a space.
  if (bracketed && (has("coordinates") || (has("lat") && (has("lon") || has("lng"))))) return true;
  for (const std::string_view shape : {"point", "linestring", "polygon"}) {
    const std::size_t at = text.find(shape);
    const std::size_t next = text.find_first_not_of(" zm", at + shape.size());
    if (at != text.npos && next != text.npos && text[next] == '(' &&
        text.find_first_of("(-+.0123456789", next + 1) <= next + 2) {
      return true;
    }
  }
  if (text.size() >= 42 && text.starts_with("01010000")) return true;
  std::size_t numbers = 0;
  for (std::size_t at = text.starts_with("c(") ? 1 : 0; at < text.size(); ++at) {
    const std::size_t end = std::min(text.find_first_of(" ,;()[]{}", at), text.size());
    if (end > at && !plain_decimals(std::string_view(text).substr(at, end - at))) return false;
    numbers += end > at ? 1 : 0;
    at = end;
  }
  // Without brackets or decimals, it is as likely a telephone number.
  return (numbers == 2 || numbers == 3) &&
         (text.find_first_of("([{") <= 1 || text.find_first_of(".,") != text.npos);
}

/// "19.9S", "S 19.9" or "19°55'S". Without a point or a degree sign, "12E" could be a seat.
bool is_angle_with_hemisphere(std::string_view cell) {
  const std::string text = fold_case(cell);
  const auto is_hemisphere = [](char c) { return is_among({&c, 1}, "N S E W"); };
  const bool marked = text.find('.') != text.npos || text.find("°") != text.npos;
  return marked && std::ranges::any_of(text, is_digit) &&
         std::ranges::count_if(text, [](char c) { return c >= 'a' && c <= 'z'; }) <= 2 &&
         (is_hemisphere(cell.front()) || is_hemisphere(cell.back()));
}

/// The first cell that is filled, if nearly all of the first few pass the test.
template <class Test>
std::optional<std::string> typical_cell(const Table& table, std::size_t column, Test passes) {
  constexpr std::size_t most_rows = 20;
  std::optional<std::string> example;
  std::size_t rows = 0;
  std::size_t failures = 0;
  std::size_t successes = 0;
  table.all_rows([&](const Row& row) {
    const std::string_view cell = row.cells[column];
    if (!is_missing(cell)) ++(passes(cell) ? successes : failures);
    if (successes == 1 && !example) example = unquoted(cell);
    return ++rows < most_rows;
  });
  return successes > 2 * failures ? example : std::nullopt;
}

/// What a cell says of one coordinate's hemisphere. "SW" speaks of both coordinates.
Hemisphere hemisphere_in(std::string_view cell, Bearing bearing) {
  const bool names_both = is_among(fold_case(cell), "ne nw se sw");
  return hemisphere_of(names_both ? cell.substr(bearing == Bearing::latitude ? 0 : 1, 1) : cell);
}

/// Each search of a column splits whole rows.
constexpr std::size_t most_columns_searched = 1000;

}  // namespace

void check_unread_positions(const Table& table, const Survey& survey, const Roles& roles,
                            const Request& request, std::vector<std::string>& notes) {
  const std::vector<std::string>& names = table.names();
  const auto is_coordinate = [&](std::size_t c) {
    return !names.empty() && names_a_coordinate(names[c]);
  };
  const bool chosen = !request.columns.empty();
  if (!chosen && std::ranges::count_if(roles.axes, is_coordinate) >= 2) return;
  for (std::size_t c = 0; c < std::min(table.width(), most_columns_searched); ++c) {
    if (chosen ? survey.columns[c].numbers > 0 || std::ranges::count(roles.axes, c) == 0
               : survey.columns[c].numeric() || c == roles.id) {
      continue;
    }
    std::string_view advice = "give each coordinate a column of its own";
    std::optional<std::string> example = typical_cell(table, c, is_position);
    if (!example) {
      advice = advice_on_hemispheres;
      const bool named = !names.empty() && bearing_named(names[c]) != Bearing::unknown;
      example = typical_cell(table, c, [&](std::string_view cell) {
        return is_angle_with_hemisphere(cell) || (named && std::ranges::any_of(cell, is_digit) &&
                                                  cell.find_first_of("NSEW°") != cell.npos);
      });
    }
    if (!example) continue;
    std::string message =
        fmt::format("column {} seems to hold the places, such as {}, but such text is not read; {}",
                    list_columns(table, {c}), excerpt(*example), advice);
    if (chosen || roles.axes.empty() ||
        (request.metric == Metric::haversine && roles.axes.size() != 2)) {
      refuse("{}", message);
    }
    notes.push_back(std::move(message));
    return;
  }
}

void note_hemispheres(const Table& table, const Units& units, const Roles& roles, bool on_globe,
                      std::vector<std::string>& notes) {
  for (std::size_t i = 0; i < roles.axes.size(); ++i) {
    const std::size_t axis = roles.axes[i];
    Bearing bearing = table.names().empty() ? Bearing::unknown : bearing_named(table.names()[axis]);
    if (on_globe) bearing = i == 0 ? Bearing::latitude : Bearing::longitude;
    // A "W" is watts, and an "s" seconds, unless the column is known to hold degrees.
    const bool in_degrees =
        bearing != Bearing::unknown || units[axis] == "S" || units[axis].starts_with("°");
    if (units[axis].starts_with("°") && std::ranges::any_of(units[axis], is_digit)) {
      notes.push_back(fmt::format(
          "the {} in column {} is read as a unit, so its minutes and any hemisphere are lost; {}",
          excerpt(units[axis]), list_columns(table, {axis}), advice_on_hemispheres));
    } else if (in_degrees && hemisphere_of(units[axis]).negative) {
      notes.push_back(fmt::format(
          "the {} in column {} is read as a unit and not as a hemisphere, so the numbers stay "
          "positive and the places are mirrored; {}",
          excerpt(units[axis]), list_columns(table, {axis}), advice_on_hemispheres));
    }
    if (bearing == Bearing::unknown) continue;
    for (std::size_t c = 0; c < std::min(table.width(), most_columns_searched); ++c) {
      bool unsigned_south_or_west = false;
      const bool holds_hemispheres = c != axis && table.all_rows([&](const Row& row) {
        const Hemisphere hemisphere = hemisphere_in(row.cells[c], bearing);
        unsigned_south_or_west =
            unsigned_south_or_west || (hemisphere.negative && approximately(row.cells[axis]) > 0);
        return hemisphere.bearing == bearing || is_missing(row.cells[c]);
      });
      if (!holds_hemispheres || !unsigned_south_or_west) continue;
      notes.push_back(fmt::format(
          "column {} seems to hold the hemispheres of column {}, but is not used, so every place "
          "is taken to lie in the {}; {}",
          list_columns(table, {c}), list_columns(table, {axis}),
          bearing == Bearing::latitude ? "north" : "east", advice_on_hemispheres));
    }
  }
}

}  // namespace fairk::io::detail
