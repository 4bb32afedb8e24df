// What every command says about how its input was read: dropped rows, ids and scales.
#pragma once

#include <vector>

#include "io/input.hpp"
#include "output.hpp"

namespace fairk::cli {

/// A row of the summary for each thing that makes the points differ from the file's.
[[nodiscard]] TextRows reading_rows(const io::Input& input);

/// The keys `dropped_rows` and `column_scales`.
[[nodiscard]] Json reading_json(const io::Input& input);

/// The ids of some points, or null if there are no ids or no points.
[[nodiscard]] Json ids_json(const io::RowNames& rows, const std::vector<std::size_t>& points);

}  // namespace fairk::cli
