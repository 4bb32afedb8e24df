#include "table.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "io/error.hpp"
#include "text.hpp"

namespace fairk::io::detail {
namespace {

/// The delimiter named by a first line such as "sep=;", which spreadsheets obey.
std::optional<char> declared_delimiter(std::string_view text) {
  std::string_view line = text.substr(0, text.find('\n'));
  if (line.size() == 7 && line.starts_with('"')) line = line.substr(1, 5);
  if (line.size() < 5 || fold_case(line.substr(0, 4)) != "sep=") return {};
  return line[4];
}

char choose_delimiter(std::string_view text, const Dialect& dialect) {
  if (dialect.delimiter) return *dialect.delimiter;
  const std::optional<char> declared = declared_delimiter(text);
  return declared ? *declared : guess_delimiter(text);
}

bool is_comment(const Row& row) { return row.cells[0].starts_with('#') && is_word(row.cells[0]); }

/// The header ",0,1,2" of a data frame with unnamed columns.
bool numbers_its_columns(const Row& row) {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (row.cells[column] != (column == 0 ? "" : std::to_string(column - 1))) return false;
  }
  return true;
}

/// Headings that each span several columns, above a row that names every column.
bool groups_the_columns(const std::vector<Row>& rows) {
  if (rows.size() < 3 || rows[0].cells.size() != rows[1].cells.size()) return false;
  const auto upper = std::span(rows[0].cells).subspan(1);
  const auto lower = std::span(rows[1].cells).subspan(1);
  return std::ranges::none_of(rows[0].cells, is_number) &&
         std::ranges::any_of(upper, &std::string_view::empty) && !is_number(rows[1].cells[0]) &&
         std::ranges::all_of(lower, is_word) && std::ranges::any_of(rows[2].cells, is_number);
}

std::string_view within_line_limit(std::string_view text) {
  if (text.size() > max_lines && std::cmp_greater(std::ranges::count(text, '\n'), max_lines)) {
    refuse("the table is over the limit of {} lines", max_lines);
  }
  return text;
}

/// A header has words above the numbers.
bool starts_with_header(const std::vector<Row>& rows) {
  const Row& first = rows.front();
  if (std::ranges::none_of(first.cells, is_number))
    return std::ranges::any_of(first.cells, is_word);
  if (numbers_its_columns(first)) return true;
  for (std::size_t column = 0; column < first.cells.size(); ++column) {
    if (!is_word(first.cells[column])) continue;
    Census below;
    for (const Row& row : std::span(rows).subspan(1)) {
      if (column < row.cells.size()) below.count(row.cells[column]);
    }
    if (below.numeric()) {
      refuse(
          "line {}, column {}: {} is not a number; if this line names the columns, pass "
          "--header yes, and if not, --header no",
          first.line, column + 1, excerpt(first.cells[column]));
    }
  }
  return false;
}

}  // namespace

Table::Table(std::string_view text, const Dialect& dialect, std::vector<std::string>& notes)
    : dialect_(dialect),
      delimiter_(choose_delimiter(within_line_limit(text), dialect)),
      body_(text, delimiter_),
      notes_(notes) {
  Row row;
  if (declared_delimiter(text)) body_.next(row);
  width_ = usual_width(body_.sample());

  std::vector<Row> titles;
  for (Rows ahead = body_; ahead.next(row) && is_title(row); body_ = ahead) titles.push_back(row);
  if (!dialect.header.value_or(false) && groups_the_columns(body_.sample())) {
    body_.next(titles.emplace_back());
  }
  const std::vector<Row> rows = body_.sample();
  if (rows.empty()) refuse("there are no rows of numbers");

  const bool header_is_next = std::ranges::none_of(rows[0].cells, is_number);
  if (!header_is_next && !titles.empty() && take_uneven_header(titles.back(), rows[0])) {
    titles.pop_back();
  } else if (dialect.header ? *dialect.header : starts_with_header(rows)) {
    body_.next(row);
    require_width(row);
    name_columns(row.cells);
  }
  if (!titles.empty()) {
    notes_.push_back(fmt::format("skipped the text above line {}, which starts {}",
                                 titles.back().line + 1, excerpt(titles[0].cells[0])));
  }
}

bool Table::is_title(const Row& row) const {
  if (is_comment(row)) return true;
  if (row.starts_quoted && row.cells[0] == "1" && row.cells.size() + 1 == width_ &&
      are_labels(row.cells)) {
    return true;  // R's header for numbered columns: see `take_uneven_header`.
  }
  if (!is_word(row.cells[0])) return false;
  if (row.cells.size() != width_) {
    // A row with a number in a cell of its own is damaged data, unless spaces cut up a sentence.
    return delimiter_ == ' ' || std::ranges::none_of(row.cells, is_number);
  }
  return width_ > 1 && std::all_of(row.cells.begin() + 1, row.cells.end(),
                                   [](std::string_view cell) { return cell.empty(); });
}

/// The line above the data looked like a title, but some programs write their headers so.
bool Table::take_uneven_header(const Row& header, const Row& first) {
  std::vector<std::string_view> cells = header.cells;
  if (is_comment(header)) {  // NumPy
    cells[0] = trim(cells[0].substr(1));
    if (cells[0].empty() && delimiter_ == ' ') cells.erase(cells.begin());
    if (cells.size() != width_) return false;
  } else if (cells.size() + 1 == width_ && first.cells.back().empty()) {
    cells.emplace_back();  // Only the data rows end with a delimiter.
  } else if (cells.size() + 1 == width_ && (cells.size() > 1 || header.starts_quoted) &&
             (first.starts_quoted || is_word(first.cells[0]))) {
    cells.emplace(cells.begin());  // R leaves its row labels unnamed.
  } else if (cells.size() > width_ && cells[width_].empty()) {
    require_width(header);
  } else if (cells.size() > 1 && cells.size() != width_ && delimiter_ != ' ') {
    refuse("line {} has {} cells, but the header on line {} has {}", first.line, first.cells.size(),
           header.line, cells.size());
  } else if (width_ == 2 && delimiter_ == ',' && cells.size() == 1 && !dialect_.delimiter &&
             is_number(fmt::format("{},{}", first.cells[0], first.cells.back()))) {
    refuse(
        "line {} could be two numbers or one with a decimal comma; pass --delimiter comma for "
        "two, or --delimiter semicolon for one",
        first.line);
  } else {
    return false;
  }
  name_columns(cells);
  return true;
}

void Table::name_columns(const std::vector<std::string_view>& cells) {
  for (const std::string_view cell : std::span(cells).first(width_)) {
    names_.push_back(unquoted(cell));
  }
}

void Table::require_width(const Row& row) const {
  std::size_t count = row.cells.size();
  while (count > width_ && row.cells[count - 1].empty()) --count;
  if (count != width_) {
    refuse("line {}, column {}: the row has {} cells, where others have {}", row.line,
           std::min(count, width_) + 1, count, width_);
  }
}

void Table::settle_decimal_mark(const Census& cells) {
  if (dialect_.decimal_mark) {
    decimal_mark_ = *dialect_.decimal_mark;
  } else if (cells.need_point + cells.need_comma > 0) {
    decimal_mark_ = cells.need_comma > cells.need_point ? ',' : '.';
  } else if (!cells.doubtful_comma.empty()) {
    refuse(
        "the comma in {} could mark decimals or thousands; pass --decimal comma or --decimal "
        "point",
        excerpt(cells.doubtful_comma));
  } else if (!cells.doubtful_point.empty() && delimiter_ == ';') {
    notes_.push_back(
        fmt::format("read the point in {} as a decimal point; if it marks thousands, "
                    "pass --decimal comma",
                    excerpt(cells.doubtful_point)));
  }
}

void Table::read(const Row& row, std::size_t column, Numbers& numbers) const {
  const std::string_view cell = row.cells[column];
  try {
    if (decimal_mark_ == '.' && plain_decimals(cell)) return numbers.push_back(cell);
    std::string plain;
    if (!to_plain(cell, decimal_mark_, plain)) {
      if (!is_number(cell)) refuse("{}", why_no_number(cell));
      refuse("{} is not a number if the decimal mark is '{}'", excerpt(cell), decimal_mark_);
    }
    numbers.push_back(plain);
  } catch (const std::invalid_argument& error) {
    refuse("{}: {}", place(row, column), error.what());
  }
}

std::string Table::place(const Row& row, std::size_t column) const {
  const bool named = !names_.empty() && !names_[column].empty();
  return fmt::format("line {}, column {}{}", row.line, column + 1,
                     named ? " (" + excerpt(names_[column]) + ")" : "");
}

}  // namespace fairk::io::detail
