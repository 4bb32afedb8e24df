// What the names that common tools give their columns say about them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fairk::io::detail {

enum class Bearing { unknown, latitude, longitude };

/// For names that leave no doubt: "lat", "stop_lon", "decimalLongitude".
[[nodiscard]] Bearing bearing_named(std::string_view name);

/// For names such as "X" and "POINT_Y". In a GIS, x is the longitude; some surveyors differ.
[[nodiscard]] Bearing bearing_of_axis(std::string_view name);

/// What the first of two names is by custom: that of "X" and "Y", of "E" and "N", or of
/// "coordinates.0" and "coordinates.1", which keep GeoJSON's order.
[[nodiscard]] Bearing customary_bearing(std::string_view first, std::string_view second);

/// What the first of two columns is, if what is known of each agrees on that.
[[nodiscard]] Bearing bearing_of_first(Bearing first, Bearing second);

/// Named as a latitude, a longitude, an x or a y.
[[nodiscard]] bool names_a_coordinate(std::string_view name);

struct Hemisphere {
  Bearing bearing = Bearing::unknown;
  bool negative = false;
};

/// For "S", "°W" or "north". The bearing is unknown for any other text.
[[nodiscard]] Hemisphere hemisphere_of(std::string_view text);

inline constexpr std::string_view advice_on_hemispheres =
    "write decimal degrees, with a minus sign for the southern and western hemispheres";

/// Whether the names are x, y and perhaps z.
[[nodiscard]] bool are_named_as_axes(const std::vector<std::string>& names);

/// "origin", "from_id", "InputID".
[[nodiscard]] bool names_an_origin(std::string_view name);
/// "destination", "to_id", "TargetID".
[[nodiscard]] bool names_a_destination(std::string_view name);
/// Either of those, or "node1", "client", "store_id".
[[nodiscard]] bool names_a_place(std::string_view name);
/// "site1", "Depot B".
[[nodiscard]] bool names_one_site(std::string_view name);
/// "distance", "travel_time_p50", "Total_Minutes".
[[nodiscard]] bool names_a_distance(std::string_view name);

/// "id", "OBJECTID", "pair_id".
[[nodiscard]] bool names_an_id(std::string_view name);

/// "Total", "Sum:", "Average".
[[nodiscard]] bool names_a_total(std::string_view cell);

/// The letters and digits of a name, in small letters: programs change the rest as they save it.
[[nodiscard]] std::string run_together(std::string_view name);

/// Empty, or "Unnamed: 0": the name under which a data frame saves its row labels.
[[nodiscard]] bool names_row_labels(std::string_view name);

}  // namespace fairk::io::detail
