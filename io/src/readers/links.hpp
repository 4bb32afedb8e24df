// Tables that are read as points, although each row may link two places: the edges of a graph, or
// the distances from clients to separate sites.
#pragma once

#include <optional>
#include <string>

#include "tables/columns.hpp"

namespace fairk::io::detail {

/// A warning, if two columns seem to hold the ends of such links. `axes` are the columns that are
/// read as coordinates.
[[nodiscard]] std::optional<std::string> note_on_links(const Table& table, const Columns& axes);

}  // namespace fairk::io::detail
