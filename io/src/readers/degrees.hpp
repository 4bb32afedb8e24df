// Coordinates for the haversine metric: a latitude, then a longitude.
#pragma once

#include "tables/columns.hpp"

namespace fairk::io::detail {

/// Of more than two columns, keeps the latitude and the longitude, if the names show one of each.
void keep_only_degrees(const Table& table, Columns& axes);

/// Puts the latitude first, if the names of the two columns show that it is second. Notes an order
/// that is only assumed.
void put_latitude_first(const Table& table, const Request& request, Columns& axes,
                        std::vector<std::string>& notes);

/// Whether these are the names of a latitude and a longitude, in either order.
[[nodiscard]] bool are_named_as_degrees(const std::vector<std::string>& names);

/// Refuses points that are not a latitude and a longitude. The libraries check this too, but know
/// nothing of dropped rows.
void check_degrees(const TypedPoints& points, const RowNames& rows, std::string_view remedy);

/// Warns if all the latitudes and longitudes are small enough to be radians. As degrees they would
/// lie in the Gulf of Guinea.
void note_radians(const TypedPoints& points, std::vector<std::string>& notes);

}  // namespace fairk::io::detail
