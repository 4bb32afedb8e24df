// Whole files in and out. Failures throw std::invalid_argument with the system's reason.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace fairk::io {

inline constexpr std::size_t max_file_bytes = std::size_t{2} << 30;

/// The path "-" is standard input.
[[nodiscard]] std::string read_file(const std::string& path);

/// Afterwards the file holds all of `bytes`, or, if this throws, what it held before.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace fairk::io
