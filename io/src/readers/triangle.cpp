// Each way of taking the text (delimiter, lines above the matrix, labels or none) is tried until
// the rows form a staircase, each one entry longer or shorter than the last.

#include "readers/triangle.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "fairk/io/error.hpp"
#include "readers/phylip.hpp"
#include "tables/headings.hpp"
#include "tables/table.hpp"

namespace fairk::io::detail {
namespace {

constexpr std::size_t most_headings = 25;

enum class Shape { lower, upper, square };

/// A row without its label and the blanks round its entries.
struct Step {
  std::size_t line = 0;
  std::size_t column = 0;  ///< Of the first entry.
  std::string_view label{};
  std::span<const std::string_view> entries{};
};

struct Staircase {
  std::vector<Step> steps{};
  Shape shape = Shape::lower;
  bool labelled = false;
  bool diagonal = false;
  std::size_t n = 0;
  std::vector<std::string_view> labels{};
  /// The lines above the steps, and how many of them are not a header or a count.
  std::size_t headings = 0;
  std::size_t titles = 0;
};

struct Layout {
  char delimiter = ',';
  std::vector<Row> rows{};
  Staircase stairs{};  ///< It refers to the rows.
};

std::size_t filled_cells(const Row& row) {
  return row.cells.size() - std::ranges::count_if(row.cells, is_blank_entry);
}

/// The number of points, if the row states it and nothing else.
std::optional<double> stated_count(const Row& row) {
  if (filled_cells(row) != 1 || plain_decimals(row.cells[0]) != 0U) return {};
  return approximately(row.cells[0]);
}

/// PHYLIP's labels may hold spaces, and its rows may go on over several lines.
void add_phylip_line(Row row, std::vector<Row>& rows) {
  std::vector<std::string_view>& cells = row.cells;
  if (is_number(cells[0])) {
    rows.back().cells.insert(rows.back().cells.end(), cells.begin(), cells.end());
    return;
  }
  while (cells.size() > 1 && is_word(cells[1]) && !is_blank_entry(cells[1])) {
    cells[0] = {cells[0].data(), cells[1].data() + cells[1].size()};
    cells.erase(cells.begin() + 1);
  }
  rows.push_back(std::move(row));
}

/// None, as soon as it is clear that they are no staircase.
std::vector<Row> rows_if_stairs(std::string_view text, char delimiter) {
  std::vector<Row> rows;
  std::size_t widest = 0;
  bool counted = false;
  Rows source(text, delimiter);
  for (Row row; source.next(row);) {
    if (!rows.empty() && is_plain_comment(row) && !is_plain_comment(rows[0])) continue;
    if (rows.empty()) counted = stated_count(row).has_value();
    if (counted && delimiter == ' ' && !rows.empty() &&
        is_word((rows.size() > 1 ? rows[1] : row).cells[0])) {
      add_phylip_line(row, rows);
    } else if (rows.size() > most_headings && !counted &&
               filled_cells(row) == filled_cells(rows.back())) {
      return {};
    } else {
      rows.push_back(row);
    }
    widest = std::max(widest, rows.back().cells.size());
    if (rows.size() > widest + most_headings) return {};
  }
  return rows;
}

Step step_of(const Row& row, bool labelled) {
  const auto first =
      std::find_if_not(row.cells.begin() + (labelled ? 1 : 0), row.cells.end(), is_blank_entry);
  auto last = row.cells.end();
  while (last != first && is_blank_entry(*(last - 1))) --last;
  return {row.line,
          static_cast<std::size_t>(first - row.cells.begin()),
          labelled ? row.cells[0] : "",
          {first, last}};
}

/// The steps and their shape, if the rows have one. `counted` allows a square.
std::optional<Staircase> staircase_of(std::span<const Row> rows, bool labelled, bool counted) {
  Staircase stairs{.labelled = labelled};
  for (const Row& row : rows) stairs.steps.push_back(step_of(row, labelled));
  const std::vector<Step>& steps = stairs.steps;
  const auto length = [&](std::size_t i) { return std::ssize(steps[i].entries); };
  const std::ptrdiff_t rise = length(1) - length(0);
  const std::ptrdiff_t shortest = std::min(length(0), length(steps.size() - 1));
  if (rise == 0 ? !counted || shortest != std::ssize(steps) : std::abs(rise) > 1 || shortest > 1) {
    return {};
  }
  stairs.shape = rise == 0 ? Shape::square : rise > 0 ? Shape::lower : Shape::upper;
  const std::size_t margin = labelled ? 1 : 0;
  const bool indented = stairs.shape == Shape::upper && length(1) > 0 && steps[1].column > margin;
  std::ptrdiff_t bad_entries = 0;
  std::ptrdiff_t entries = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    if (length(i) != length(0) + rise * static_cast<std::ptrdiff_t>(i)) return {};
    if (labelled && step.label.empty()) return {};
    if (length(i) > 0 && step.column != (indented ? steps[0].column + i : margin)) return {};
    bad_entries += std::ssize(step.entries) - std::ranges::count_if(step.entries, is_number);
    // One below the first row is a mistake, to be reported with its place.
    if (bad_entries > (i > 0 ? 1 : 0)) return {};
    entries += length(i);
  }
  // Without a number, these are rows cut up by the wrong delimiter.
  if (bad_entries == entries) return {};
  return stairs;
}

/// Whether the slanting edge is mostly zeros; or all ones, above similarities.
bool edge_is_diagonal(const Staircase& stairs) {
  constexpr double noise = 1e-5;
  std::vector<double> edge;
  std::vector<double> far_side;
  for (const Step& step : stairs.steps) {
    if (step.entries.empty()) continue;
    const bool lower = stairs.shape == Shape::lower;
    edge.push_back(approximately(lower ? step.entries.back() : step.entries.front()));
    far_side.push_back(approximately(lower ? step.entries.front() : step.entries.back()));
  }
  if (std::ranges::any_of(far_side, [](double x) { return std::isnan(x); })) return false;
  std::ranges::sort(far_side);
  const double typical = far_side[far_side.size() / 2];
  const auto is_zero = [&](double x) { return std::abs(x) <= noise * typical; };
  if (2 * std::ranges::count_if(edge, is_zero) > std::ssize(edge)) return true;
  return std::ranges::count(edge, 1) == std::ssize(edge) && far_side[0] < 1 && far_side.back() <= 1;
}

/// Where the cells hold the run. Empty if they do not.
std::span<const std::string_view> find_run(std::span<const std::string_view> cells,
                                           std::span<const std::string_view> run) {
  const auto first = std::search(cells.begin(), cells.end(), run.begin(), run.end());
  return {first, first == cells.end() ? 0 : run.size()};
}

/// Where the header repeats the row labels, if it lacks at most one of them.
std::optional<std::span<const std::string_view>> repeated_labels(const Row& header,
                                                                 const Staircase& stairs) {
  const std::span<const std::string_view> labels = stairs.labels;
  for (const auto run : {labels, labels.first(labels.size() - 1), labels.subspan(1)}) {
    if (const auto found = find_run(header.cells, run); !found.empty()) return found;
  }
  return {};
}

/// R prints no row for the point that has no entries, so only the header names it.
bool add_label_from_header(const Row& header, std::span<const std::string_view> repeated,
                           char delimiter, Staircase& stairs) {
  const std::ptrdiff_t first = repeated.data() - header.cells.data();
  const bool lower = stairs.shape == Shape::lower;
  const std::ptrdiff_t at = lower ? first - 1 : first + std::ssize(repeated);
  const std::ptrdiff_t corner = delimiter == ' ' ? -1 : 0;
  if (at <= corner || at >= std::ssize(header.cells) || header.cells[at].empty()) return false;
  stairs.labels.insert(lower ? stairs.labels.begin() : stairs.labels.end(), header.cells[at]);
  return true;
}

bool could_be_title(const Row& row) {
  return std::ranges::none_of(row.cells, is_number) || row.cells[0].starts_with('#') ||
         (is_word(row.cells[0]) && is_dated(row));
}

/// Settles the diagonal, n and the labels. False if the lines `above` do not bear the stairs out.
bool settle(Staircase& stairs, std::span<const Row> above, char delimiter, bool ids_wanted) {
  const std::size_t rows = stairs.steps.size();
  const bool has_empty_row = stairs.steps[0].entries.empty() || stairs.steps.back().entries.empty();
  stairs.diagonal = stairs.shape == Shape::square || edge_is_diagonal(stairs);
  if (stairs.diagonal && has_empty_row) return false;

  const Row* const header = above.empty() ? nullptr : &above.back();
  bool confirmed = false;  // By the line above.
  if (stairs.labelled) {
    for (const Step& step : stairs.steps) stairs.labels.push_back(step.label);
    const auto repeated = header != nullptr ? repeated_labels(*header, stairs) : std::nullopt;
    confirmed = repeated.has_value();
    if (!stairs.diagonal && !has_empty_row) {
      stairs.diagonal = !repeated || !add_label_from_header(*header, *repeated, delimiter, stairs);
    }
  } else if (header != nullptr && filled_cells(*header) > 1) {
    const Step names = step_of(*header, false);
    const std::vector<std::string_view> labels(names.entries.begin(), names.entries.end());
    confirmed =
        are_labels(labels) && labels.size() == rows + (stairs.diagonal || has_empty_row ? 0 : 1);
    if (confirmed) stairs.labels = labels;
  }
  stairs.n = rows + (stairs.diagonal || has_empty_row ? 0 : 1);
  if (header != nullptr && stated_count(*header) == static_cast<double>(stairs.n)) confirmed = true;

  stairs.headings = above.size();
  stairs.titles = above.size() - (confirmed ? 1 : 0);
  if (!std::ranges::all_of(above.first(stairs.titles), could_be_title)) return false;
  // Labels that are numbers need something to tell them from entries.
  const bool zero_edge =
      stairs.diagonal && (stairs.shape == Shape::square || edge_is_diagonal(stairs));
  const bool ids_above = header != nullptr && filled_cells(*header) == rows + 1;
  return !stairs.labelled || confirmed || (ids_wanted && !ids_above) || zero_edge ||
         std::ranges::any_of(stairs.labels, is_word);
}

std::optional<Staircase> find_stairs(std::span<const Row> rows, char delimiter, bool ids_wanted) {
  for (std::size_t top = 0; top <= most_headings && top + 2 <= rows.size(); ++top) {
    const bool counted = top > 0 && stated_count(rows[top - 1]);
    for (const bool labelled : {true, false}) {
      std::optional<Staircase> stairs = staircase_of(rows.subspan(top), labelled, counted);
      if (!stairs || !settle(*stairs, rows.first(top), delimiter, ids_wanted)) continue;
      // A blank in a square of four is a missing number.
      if (stairs->n == 2 && !counted && rows[top].cells.size() == rows[top + 1].cells.size())
        continue;
      return stairs;
    }
    if (top > 0 && !could_be_title(rows[top - 1])) break;
  }
  return {};
}

std::optional<Layout> find_by_shape(std::string_view text, const Dialect& dialect,
                                    bool ids_wanted) {
  for (const char delimiter : delimiters) {
    if (dialect.delimiter.value_or(delimiter) != delimiter) continue;
    // Runs of spaces and tabs would swallow the blanks between tabs.
    if (delimiter == ' ' && !dialect.delimiter && text.find("\t\t") != text.npos) continue;
    Layout layout{delimiter};
    try {
      layout.rows = rows_if_stairs(text, delimiter);
    } catch (const std::invalid_argument&) {
      continue;  // Quotes need not pair up under the wrong delimiter.
    }
    if (auto stairs = find_stairs(layout.rows, delimiter, ids_wanted)) {
      layout.stairs = std::move(*stairs);
      return layout;
    }
  }
  return {};
}

std::optional<Layout> find_by_count(std::string_view text, std::size_t n) try {
  Layout layout{' ', phylip_rows(text, n)};
  if (layout.rows.empty()) return {};
  const std::span<const Row> rows = layout.rows;
  std::optional<Staircase> stairs = staircase_of(rows.subspan(1), true, true);
  if (!stairs || !settle(*stairs, rows.first(1), ' ', true)) return {};
  layout.stairs = std::move(*stairs);
  return layout;
} catch (const std::invalid_argument&) {
  return {};  // Its quotes do not pair up.
}

/// The shape decides, unless it does not bear out a count on the first line: then numbers in the
/// names may have passed for entries.
std::optional<Layout> find_layout(std::string_view text, const Dialect& dialect, bool ids_wanted) {
  std::optional<Layout> layout = find_by_shape(text, dialect, ids_wanted);
  const std::optional<std::size_t> n = count_on_first_line(text);
  if (!n || dialect.second_release || dialect.delimiter.value_or(' ') != ' ') return layout;
  if (layout && layout->stairs.headings > 0 && layout->stairs.n == *n &&
      (layout->stairs.shape == Shape::square || !layout->stairs.diagonal ||
       edge_is_diagonal(layout->stairs))) {
    return layout;
  }
  std::optional<Layout> counted = find_by_count(text, *n);
  return counted ? std::move(counted) : std::move(layout);
}

/// Refuses the layouts whose labels may be other than they seem.
void check_labels(const Layout& layout, const Dialect& dialect) {
  const Staircase& stairs = layout.stairs;
  if (stairs.labelled && stairs.headings == 0 && !dialect.second_release &&
      stated_count(layout.rows[0]) &&
      std::all_of(stairs.labels.begin() + 1, stairs.labels.end(), is_word)) {
    refuse(
        "line {} could be the number of places or the name of one, and a number after each name "
        "could be part of it; write the names without spaces, or with 0 on the diagonal",
        layout.rows[0].line);
  }
  if (stairs.labelled && stairs.headings > 0) {
    const std::vector<std::string_view>& above = layout.rows[stairs.headings - 1].cells;
    const auto is_above = [&](std::string_view label) {
      return std::ranges::count(above, label) > 0;
    };
    if (std::ranges::all_of(stairs.labels, is_above) && find_run(above, stairs.labels).empty()) {
      refuse("the rows and the columns have their labels in different orders");
    }
  }
  if (!stairs.labels.empty() || stairs.diagonal || stairs.n < 4 || dialect.header == false) return;
  for (std::size_t i = 1; i < stairs.steps.size(); ++i) {
    const auto first = [&](std::size_t row) { return stairs.steps[row].entries; };
    if (first(i).empty() || first(i - 1).empty() ||
        approximately(first(i)[0]) != approximately(first(i - 1)[0]) + 1) {
      return;
    }
  }
  refuse(
      "the first column counts up, so it could hold labels or distances; pass --id 1 for labels, "
      "or --header no");
}

TypedMatrix matrix_of(const Staircase& stairs, char decimal_mark) {
  TypedMatrix matrix{.n = stairs.n};
  const auto append = [&](std::size_t row, std::size_t index) {
    const Step& step = stairs.steps[row];
    try {
      append_number(step.entries[index], decimal_mark, matrix.entries);
    } catch (const std::invalid_argument& error) {
      refuse("line {}, column {}: {}", step.line, step.column + index + 1, error.what());
    }
  };
  for (std::size_t v = 0; v < stairs.n; ++v) {
    for (std::size_t u = 0; u < stairs.n; ++u) {
      const auto [low, high] = std::minmax(v, u);
      if (stairs.shape == Shape::square) {
        append(v, u);
      } else if (v == u && !stairs.diagonal) {
        matrix.entries.push_back("0");
      } else if (stairs.shape == Shape::lower) {
        append(high - (stairs.n - stairs.steps.size()), low);
      } else {
        append(low, high - low - (stairs.diagonal ? 0 : 1));
      }
    }
  }
  return matrix;
}

}  // namespace

std::optional<Input> read_triangle(std::string_view text, const Request& request) {
  const auto layout = find_layout(text, request.dialect, request.id_column.has_value());
  if (!layout) return {};
  check_labels(*layout, request.dialect);
  const Staircase& stairs = layout->stairs;
  Input input;
  if (stairs.titles > 0) {
    input.notes.push_back(note_on_titles(std::span(layout->rows).first(stairs.titles)));
  }
  if (stairs.shape != Shape::square) {
    input.notes.push_back(
        fmt::format("read the {} triangle of a matrix of {} points, {} its diagonal",
                    stairs.shape == Shape::lower ? "lower" : "upper", stairs.n,
                    stairs.diagonal ? "with" : "without"));
  }
  Census cells;
  for (const Step& step : stairs.steps) {
    for (const std::string_view entry : step.entries) cells.count(entry);
  }
  input.data =
      matrix_of(stairs, decimal_mark_of(cells, request.dialect, layout->delimiter, input.notes));
  if (request.id_column) {
    for (const std::string_view label : stairs.labels) input.rows.ids.push_back(unquoted(label));
  }
  return input;
}

bool is_triangle(std::string_view text, const Dialect& dialect) {
  const auto layout = find_layout(text, dialect, false);
  return layout && layout->stairs.n >= 3;
}

}  // namespace fairk::io::detail
