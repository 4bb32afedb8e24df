// Bytes read as what a binding passes: an array, a frame or a file, with lists of weights and
// radii.
#pragma once

#include <deque>
#include <optional>
#include <string_view>
#include <vector>

#include "fairk/io/detail/source.hpp"

namespace fairk::fuzz::targets {

/// The bytes are the data, the weights and the radii, with `|` between them. An empty list is
/// absent. An array has a row on each line, with commas between its cells.
class Sources {
 public:
  /// The data is an array of doubles (A), an array of text (T), a frame (F) or a file (B). The
  /// lists are of text with T, and otherwise of doubles.
  static constexpr std::string_view letters = "ATFB";

  Sources(std::string_view flags, std::string_view bytes);
  Sources(const Sources&) = delete;
  Sources& operator=(const Sources&) = delete;

  [[nodiscard]] const io::detail::Source& given() const { return given_; }
  /// For an array of doubles, the same source with each double as its shortest decimal.
  [[nodiscard]] const std::optional<io::detail::Source>& as_text() const { return as_text_; }

 private:
  [[nodiscard]] io::detail::Array in_doubles(io::detail::Array text);

  std::deque<std::vector<double>> doubles_;  // The arrays point into these.
  io::detail::Source given_;
  std::optional<io::detail::Source> as_text_;
};

}  // namespace fairk::fuzz::targets
