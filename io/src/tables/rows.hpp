// Splits text into rows of cells, without copying, and works out what separates the cells.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace fairk::io::detail {

inline constexpr std::size_t max_lines = 50'000'000;
inline constexpr std::size_t max_columns = 100'000;
/// In order of preference.
inline constexpr std::array<char, 5> delimiters{'\t', ';', ',', '|', ' '};

struct Row {
  std::size_t line = 0;
  /// Without the quotes and spaces round them. A quote inside is still doubled.
  std::vector<std::string_view> cells{};
  bool starts_quoted = false;
  /// The first line, since the row before, that has delimiters or quotes but only empty cells.
  /// Otherwise 0.
  std::size_t empty_line_above = 0;
};

/// The text of a cell, with its doubled quotes made single.
[[nodiscard]] std::string unquoted(std::string_view cell);

/// A place in the text. Copy it to read the same rows again.
class Rows {
 public:
  /// A space as the delimiter stands for any run of spaces and tabs.
  Rows(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  /// Reads the next row that is not empty. False at the end of the text.
  bool next(Row& row);

  /// The next few rows, from which to judge the rest.
  [[nodiscard]] std::vector<Row> sample() const;

 private:
  void skip_padding();
  [[nodiscard]] bool ends_cell(char c) const;
  std::string_view take_until_delimiter();
  std::string_view take_cell(std::size_t column);
  void take_row(Row& row);

  std::string_view rest_;
  char delimiter_;
  std::size_t line_ = 1;
};

/// The commonest number of cells; of two as common, the earlier one in a row with a number.
[[nodiscard]] std::size_t usual_width(const std::vector<Row>& rows);

/// The delimiter under which most rows agree in width, and then most is read as numbers:
/// as what `counts` for one.
[[nodiscard]] char guess_delimiter(std::string_view text, bool (*counts)(std::string_view));

}  // namespace fairk::io::detail
