#include "tables/rows.hpp"

#include <algorithm>
#include <utility>

#include "fairk/io/error.hpp"
#include "tables/notation.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

constexpr std::size_t sample_rows = 50;

/// Rows of the usual width, then characters in their numbers. Zero if the text is not split.
using Fit = std::pair<std::size_t, std::size_t>;

Fit fit_of(std::string_view text, char delimiter, bool (*counts)(std::string_view)) {
  std::vector<Row> rows;
  try {
    rows = Rows(text, delimiter).sample();
  } catch (const std::invalid_argument&) {
    return {};  // Quotes need not pair up under the wrong delimiter.
  }
  const std::size_t width = usual_width(rows);
  Fit fit;
  for (const Row& row : rows) {
    if (width < 2 || row.cells.size() != width) continue;
    // The spaces of "1, 2" only pad another delimiter.
    const auto ends_in_mark = [](std::string_view cell) {
      return cell.ends_with(',') || cell.ends_with(';') || cell.ends_with('|');
    };
    if (delimiter == ' ' && std::ranges::any_of(row.cells, ends_in_mark)) continue;
    ++fit.first;
    for (const std::string_view cell : row.cells) fit.second += counts(cell) ? cell.size() : 0;
  }
  return fit.second > 0 ? fit : Fit{};
}

}  // namespace

std::string unquoted(std::string_view cell) {
  std::string text;
  for (std::size_t i = 0; i < cell.size(); i += cell.substr(i).starts_with("\"\"") ? 2 : 1) {
    text += cell[i];
  }
  return text;
}

void Rows::skip_padding() {
  while (rest_.starts_with(' ') || (rest_.starts_with('\t') && delimiter_ != '\t')) {
    rest_.remove_prefix(1);
  }
}

bool Rows::ends_cell(char c) const {
  return c == delimiter_ || c == '\n' || (c == '\t' && delimiter_ == ' ');
}

std::string_view Rows::take_until_delimiter() {
  std::size_t length = 0;
  while (length < rest_.size() && !ends_cell(rest_[length])) ++length;
  const std::string_view cell = rest_.substr(0, length);
  rest_.remove_prefix(length);
  const bool unpadded = !cell.empty() && is_digit(cell.front()) && is_digit(cell.back());
  return unpadded ? cell : trim(cell);
}

std::string_view Rows::take_cell(std::size_t column) {
  if (!rest_.starts_with('"')) return take_until_delimiter();
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\"")) {
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    refuse("line {}, column {}: the quote is never closed", line_, column);
  }
  const std::string_view cell = rest_.substr(1, close - 1);
  rest_.remove_prefix(close + 1);
  if (const std::string_view stray = take_until_delimiter(); !stray.empty()) {
    refuse("line {}, column {}: {} follows the closing quote", line_, column, excerpt(stray));
  }
  line_ += std::ranges::count(cell, '\n');
  return trim(cell);
}

void Rows::take_row(Row& row) {
  skip_padding();
  row.line = line_;
  row.starts_quoted = rest_.starts_with('"');
  row.cells.clear();
  while (true) {
    if (row.cells.size() == max_columns) {
      refuse("line {} is over the limit of {} columns", row.line, max_columns);
    }
    row.cells.push_back(take_cell(row.cells.size() + 1));
    if (delimiter_ == ' ') skip_padding();
    if (rest_.empty() || rest_.front() == '\n') break;
    if (delimiter_ != ' ') rest_.remove_prefix(1);
    skip_padding();
  }
  if (!rest_.empty()) rest_.remove_prefix(1);
  ++line_;
}

bool Rows::next(Row& row) {
  row.empty_line_above = 0;
  while (!rest_.empty()) {
    take_row(row);
    if (!std::ranges::all_of(row.cells, &std::string_view::empty)) return true;
    if (row.empty_line_above == 0 && (row.cells.size() > 1 || row.starts_quoted)) {
      row.empty_line_above = row.line;
    }
  }
  return false;
}

std::vector<Row> Rows::sample() const {
  Rows ahead = *this;
  std::vector<Row> rows;
  for (Row row; rows.size() < sample_rows && ahead.next(row);) rows.push_back(row);
  return rows;
}

std::size_t usual_width(const std::vector<Row>& rows) {
  std::size_t width = 0;
  std::pair<std::ptrdiff_t, bool> best;
  for (const Row& row : rows) {
    const auto as_wide = [&](const Row& other) { return other.cells.size() == row.cells.size(); };
    const std::pair support(std::ranges::count_if(rows, as_wide),
                            std::ranges::any_of(row.cells, is_number));
    if (support > best) {
      best = support;
      width = row.cells.size();
    }
  }
  return width;
}

char guess_delimiter(std::string_view text, bool (*counts)(std::string_view)) {
  char best = ',';
  Fit best_fit;
  for (const char delimiter : delimiters) {
    if (const Fit fit = fit_of(text, delimiter, counts); fit > best_fit) {
      best = delimiter;
      best_fit = fit;
    }
  }
  return best;
}

}  // namespace fairk::io::detail
