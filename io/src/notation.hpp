// Numbers as spreadsheets write them: 1234.5 may be "1,234.5", "1.234,5" or "1 234,5".
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace fairk::io::detail {

/// Rewrites a cell into `plain` as "1234.5". False if it is no number with this decimal mark.
[[nodiscard]] bool to_plain(std::string_view cell, char decimal_mark, std::string& plain);

/// With either decimal mark.
[[nodiscard]] bool is_number(std::string_view cell);

/// Empty, or a word such as NA, NaN or inf that programs write where a number should be.
[[nodiscard]] bool is_missing(std::string_view cell);

/// Neither a number nor missing.
[[nodiscard]] bool is_word(std::string_view cell);

/// What some cells hold, and what they say about the decimal mark.
struct Census {
  std::size_t numbers = 0;
  std::size_t words = 0;
  std::size_t need_point = 0;
  std::size_t need_comma = 0;
  /// A cell such as "1,234" and one such as "1.234", whose values depend on the mark.
  std::string_view doubtful_comma{};
  std::string_view doubtful_point{};

  void count(std::string_view cell);
  void add(const Census& other);
  /// A few words among numbers are mistakes to report, and do not make a column text.
  [[nodiscard]] bool numeric() const { return numbers > 0 && numbers >= words; }
};

}  // namespace fairk::io::detail
