// One reader for each format. Each takes decoded text and returns what the file itself says.
#pragma once

#include <string_view>

#include "io/input.hpp"

namespace fairk::io::detail {

[[nodiscard]] Input read_csv(std::string_view text, const Request& request);
[[nodiscard]] Input read_matrix(std::string_view text, const Request& request);
[[nodiscard]] Input read_json(std::string_view text);
[[nodiscard]] Input read_orlib(std::string_view text);

/// Refuses what is not a table of distances, and evens out noise in the last digits.
[[nodiscard]] TypedMatrix checked_matrix(TypedMatrix matrix, std::vector<std::string>& notes);

}  // namespace fairk::io::detail
