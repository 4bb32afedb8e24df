// One reader for each format. Each takes decoded text and returns what the file itself says.
#pragma once

#include <optional>
#include <string_view>

#include "fairk/io/input.hpp"
#include "tables/columns.hpp"

namespace fairk::io::detail {

[[nodiscard]] Input read_csv(std::string_view text, const Request& request);
[[nodiscard]] Input read_matrix(std::string_view text, const Request& request);
[[nodiscard]] Input read_pairs(std::string_view text, const Request& request);
[[nodiscard]] Input read_json(std::string_view text, const Request& request);
[[nodiscard]] Input read_geojson(std::string_view text, const Request& request);
[[nodiscard]] Input read_tsplib(std::string_view text, const Request& request);
[[nodiscard]] Input read_orlib(std::string_view text);

// Whether a file is in a format that neither its name nor a flag gives. The evidence must be such
// as a table of points hardly ever shows.

[[nodiscard]] bool looks_like_matrix(std::string_view text, const Dialect& dialect);
/// `axes` are the columns that would be read as coordinates.
[[nodiscard]] bool looks_like_pairs(const Table& table, std::size_t rows, const Columns& axes);
[[nodiscard]] bool looks_like_orlib(std::string_view text);
[[nodiscard]] bool looks_like_geojson(std::string_view text);
[[nodiscard]] bool looks_like_tsplib(std::string_view text);

}  // namespace fairk::io::detail
