#include "tables/table.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "fairk/io/error.hpp"
#include "tables/headings.hpp"
#include "tables/units.hpp"
#include "text/text.hpp"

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
  if (declared) return *declared;
  const auto counts = [](std::string_view cell) {
    return is_number(cell) || possible_measure_of(cell);
  };
  return dialect.literal ? guess_delimiter(text, is_number)
                         : guess_delimiter(below_comments(text), counts);
}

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

/// Whether the first row and the second both have a number with a unit in some column.
bool starts_with_measures(const std::vector<Row>& rows) {
  for (std::size_t column = 0; rows.size() > 1 && column < rows[0].cells.size(); ++column) {
    if (column < rows[1].cells.size() && measure_of(rows[0].cells[column]) &&
        measure_of(rows[1].cells[column])) {
      return true;
    }
  }
  return false;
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

char decimal_mark_of(const Census& cells, const Dialect& dialect, char delimiter,
                     std::vector<std::string>& notes) {
  if (dialect.decimal_mark) return *dialect.decimal_mark;
  if (cells.need_point + cells.need_comma > 0)
    return cells.need_comma > cells.need_point ? ',' : '.';
  if (!cells.doubtful_comma.empty()) {
    refuse(
        "the comma in {} could mark decimals or thousands; pass --decimal comma or --decimal "
        "point",
        excerpt(cells.doubtful_comma));
  }
  if (!cells.doubtful_point.empty() && delimiter == ';') {
    notes.push_back(
        fmt::format("read the point in {} as a decimal point; if it marks thousands, "
                    "pass --decimal comma",
                    excerpt(cells.doubtful_point)));
  }
  return '.';
}

std::string note_on_titles(std::span<const Row> titles) {
  return fmt::format("skipped the text above line {}, which starts {}", titles.back().line + 1,
                     excerpt(titles[0].cells[0]));
}

Table::Table(std::string_view text, const Dialect& dialect, std::vector<std::string>& notes,
             bool ids_first)
    : dialect_(dialect),
      delimiter_(choose_delimiter(within_line_limit(text), dialect)),
      body_(text, delimiter_),
      notes_(notes) {
  Row row;
  if (dialect.of_frame) {
    body_.next(row);
    width_ = row.cells.size();
    name_columns(row.cells);
    return;
  }
  if (declared_delimiter(text)) body_.next(row);
  const bool commented = !dialect.literal && below_comments(text).size() < text.size();
  std::vector<Row> rows = (commented ? Rows(below_comments(text), delimiter_) : body_).sample();
  if (rows.empty()) refuse("there are no rows of numbers");
  width_ = usual_width(rows);

  std::vector<Row> titles = skip_titles(commented ? rows.front() : rows.back(), ids_first);
  rows = body_.sample();
  if (rows.empty()) refuse("there are no rows of numbers");

  // A row that starts with '#' and was not skipped has been found to be data.
  const bool data_first =
      !dialect.literal && (starts_with_hash(rows[0]) || starts_with_measures(rows));
  const bool header_is_next = !data_first && std::ranges::none_of(rows[0].cells, is_number);
  if (!header_is_next && !titles.empty() && take_uneven_header(titles.back(), rows[0])) {
    titles.pop_back();
  } else if (dialect.header ? *dialect.header : !data_first && starts_with_header(rows)) {
    body_.next(row);
    require_width(row);
    name_columns(row.cells);
  }
  if (!titles.empty()) notes_.push_back(note_on_titles(titles));
}

/// `model` is a row from below any comments, to compare those with.
std::vector<Row> Table::skip_titles(const Row& model, bool ids_first) {
  std::vector<Row> titles;
  const auto skip_plain_titles = [&] {
    Row row;
    for (Rows ahead = body_; ahead.next(row) && is_title(row); body_ = ahead) {
      if (!dialect_.literal && starts_with_hash(row) && has_id_with_hash(row, model, ids_first))
        break;
      titles.push_back(row);
    }
  };
  skip_plain_titles();
  if (!dialect_.literal) {
    const std::vector<Row> rows = body_.sample();
    std::size_t count = count_disguised_titles(rows, width_);
    if (count == 0 && !dialect_.second_release) {
      count = count_preamble(rows, width_);
    }
    for (; count > 0; --count) body_.next(titles.emplace_back());
    skip_plain_titles();
  }
  if (!dialect_.header.value_or(false) && groups_the_columns(body_.sample())) {
    body_.next(titles.emplace_back());
  }
  return titles;
}

void Table::look_for_numbered_header() {
  if (dialect_.literal || dialect_.header || !names_.empty()) return;
  const std::vector<Row> rows = body_.sample();
  const FirstRow dated = judge_dated_row(rows);
  const FirstRow verdict = std::max(dated, judge_counting_row(rows));
  const std::string_view other = dated == FirstRow::point
                                     ? "a header that numbers the columns as a data frame does"
                                     : "a title or header with a year";
  if (verdict == FirstRow::doubtful) {
    refuse("line {} could be a point, or {}; pass --header no for a point, or --header yes",
           rows[0].line, other);
  }
  if (verdict == FirstRow::likely_point) {
    notes_.push_back(fmt::format("taking line {} as a point; if it is {}, pass --header yes",
                                 rows[0].line, other));
  }
  if (verdict != FirstRow::header) return;
  Row row;
  body_.next(row);
  require_width(row);
  name_columns(row.cells);
  notes_.push_back(fmt::format(
      "taking line {} as a header that numbers the columns; if it is a point, pass --header no",
      row.line));
}

bool Table::is_title(const Row& row) const {
  if (starts_with_hash(row)) return true;
  if (row.starts_quoted && row.cells[0] == "1" && row.cells.size() + 1 == width_ &&
      are_labels(row.cells)) {
    return true;  // R's header for numbered columns: see `take_uneven_header`.
  }
  if (!is_word(row.cells[0]) || (!dialect_.literal && measure_of(row.cells[0]))) return false;
  if (row.cells.size() != width_) {
    // A row with a number in a cell of its own is damaged data, unless spaces cut up a sentence.
    return delimiter_ == ' ' || std::ranges::none_of(row.cells, is_number);
  }
  return width_ > 1 && std::all_of(row.cells.begin() + 1, row.cells.end(),
                                   [](std::string_view cell) { return cell.empty(); });
}

/// The line above the data looked like a title, but some programs write their headers so.
bool Table::take_uneven_header(const Row& header, const Row& first) {
  const bool hashed = starts_with_hash(header);
  if (!hashed && !dialect_.literal && is_dated(header) && delimiter_ != ' ') return false;
  std::vector<std::string_view> cells = header.cells;
  if (hashed) {  // NumPy
    cells[0] = trim(cells[0].substr(1));
    if (cells[0].empty() && delimiter_ == ' ') cells.erase(cells.begin());
    if (cells.size() != width_) return false;
    if (std::ranges::any_of(cells, is_number)) {
      notes_.push_back(fmt::format(
          "line {} starts with '#', so it is not read as data; if that is an id, put it in quotes",
          header.line));
    }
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
    const bool is_header = late_header_line() == row.line;
    refuse("line {}, column {}: the row has {} cells, where others have {}{}", row.line,
           std::min(count, width_) + 1, count, width_,
           is_header ? "; if this line is the header, delete the lines above it" : "");
  }
}

bool Table::is_comment_or_refuse(const Row& row) const {
  if (is_plain_comment(row) && !dialect_.literal) return true;
  require_width(row);
  return false;
}

void Table::remove_units(Row& row, std::vector<std::string>& bare_numbers) const {
  for (std::size_t i = 0; i < measured_.size(); ++i) {
    std::string_view& cell = row.cells[measured_[i]];
    if (std::optional<Measure> measure = possible_measure_of(cell)) {
      cell = bare_numbers[i] = std::move(measure->number);
    }
  }
}

Survey Table::survey() const {
  Survey survey{.columns = std::vector<Census>(width_)};
  for_each_row([&](const Row& row) {
    ++survey.rows;
    for (std::size_t c = 0; c < width_; ++c) survey.columns[c].count(row.cells[c]);
  });
  if (survey.rows == 0) refuse("there are no rows of numbers");
  return survey;
}

std::size_t Table::first_line() const {
  Row row;
  Rows(body_).next(row);
  return row.line;
}

std::optional<std::size_t> Table::late_header_line() const {
  if (dialect_.of_frame) return {};
  const std::vector<Row> rows = body_.sample();
  const std::size_t late = find_late_header(rows);
  if (late == 0 || std::ranges::equal(rows[late].cells, names_)) return {};
  return rows[late].line;
}

void Table::settle_decimal_mark(const Census& cells) {
  decimal_mark_ = decimal_mark_of(cells, dialect_, delimiter_, notes_);
}

void Table::read(const Row& row, std::size_t column, Numbers& numbers) const {
  try {
    append_number(row.cells[column], decimal_mark_, numbers);
  } catch (const std::invalid_argument& error) {
    refuse("{}: {}", place(row, column), error.what());
  }
}

std::string Table::place(const Row& row) const {
  return dialect_.of_frame ? fmt::format("row {}", row.line - 2) : fmt::format("line {}", row.line);
}

std::string Table::place(const Row& row, std::size_t column) const {
  if (dialect_.of_frame) return fmt::format("{}, column {}", place(row), excerpt(names_[column]));
  const bool named = !names_.empty() && !names_[column].empty();
  return fmt::format("{}, column {}{}", place(row), column + 1,
                     named ? " (" + excerpt(names_[column]) + ")" : "");
}

}  // namespace fairk::io::detail
