// Data that is already in memory, as a binding for another language holds it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "fairk/io/verify.hpp"

namespace fairk::io::detail {

/// Numbers, one row after another. A double stands for its shortest decimal, and text for itself.
struct Array {
  std::size_t rows = 0;
  std::size_t width = 1;
  std::variant<std::span<const double>, std::vector<std::string>> cells{};
};

/// A data frame as CSV: a header, then one line for each row, with commas and decimal points.
struct Frame {
  std::string csv{};
};

struct Source {
  /// A string is the bytes of a file. An array is points or, with `Format::matrix`, distances.
  std::variant<std::string, Frame, Array> data{};
  /// One for each row, dropped or not. They take the place of any that a file states.
  std::optional<Array> weights{};
  std::optional<Array> radii{};
};

/// As `parse_input`. The request's path only names the data.
[[nodiscard]] Input read_source(Source source, const Request& request);

/// As `parse_certified`.
[[nodiscard]] Input read_certified(const Source& source, const Request& request,
                                   std::string_view certified_digest);

/// As `verify`, with the certificate's text. The request's paths only name the two.
[[nodiscard]] Verification verify_source(const Source& source, std::string_view certificate,
                                         const VerifyRequest& request);

}  // namespace fairk::io::detail
