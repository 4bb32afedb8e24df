// A distance matrix, with or without labels, and the mistakes that are usually made with one.

#include <algorithm>
#include <set>
#include <utility>

#include "fairk/io/error.hpp"
#include "readers/distances.hpp"
#include "readers/matrix_labels.hpp"
#include "readers/phylip.hpp"
#include "readers/readers.hpp"
#include "readers/triangle.hpp"
#include "tables/column_names.hpp"
#include "tables/unit_columns.hpp"
#include "tables/units.hpp"

namespace fairk::io::detail {
namespace {

struct Margins {
  bool top = false;
  bool left = false;
  std::size_t right = 0;  ///< The empty columns, where every row ends with delimiters.
  bool blank_diagonal = false;
  /// Whether the rows and the columns have the same labels, and those do more than count.
  bool same_names = false;
  bool reordered = false;  ///< They have the same labels, in another order.
};

/// What the user has said of margins that hold numbers.
enum class Labels { unsaid, present, absent };

bool could_be_ids(const std::vector<std::string_view>& cells) {
  return std::ranges::all_of(cells, [](auto cell) { return plain_decimals(cell) == 0U; }) &&
         std::set(cells.begin(), cells.end()).size() == cells.size();
}

bool has_blank_diagonal(const Table& table, const Margins& margins) {
  std::size_t height = 0;
  return table.all_rows([&](const Row& row) {
    if (height++ == 0 && margins.top) return true;
    return is_blank_entry(row.cells[height - 1 - (margins.top ? 1 : 0) + (margins.left ? 1 : 0)]);
  });
}

/// For as many rows as columns: there are labels on both sides, or on neither.
Margins square_margins(const Table& table, const std::vector<std::string_view>& top,
                       const std::vector<std::string_view>& left, Labels said) {
  if (top.size() == 1 || is_number(top[0]) || (is_missing(top[0]) && !is_blank_entry(top[0])))
    return {};
  const std::vector<std::string_view> names(top.begin() + 1, top.end());
  if (std::ranges::all_of(names, is_number) && has_blank_diagonal(table, {})) {
    if (said == Labels::unsaid) {
      refuse(
          "the diagonal is blank, so the first row and column could hold labels or distances; pass "
          "--id 1 for labels, or --header no");
    }
    return {.top = said == Labels::present, .left = said == Labels::present};
  }
  if (!top[0].empty() && !is_word(top[0])) return {};
  const bool same = std::equal(names.begin(), names.end(), left.begin() + 1);
  const bool counts = are_labels(names) && is_number(names[0]);
  return {.top = true,
          .left = true,
          .same_names = same && names.size() > 1 && !counts,
          .reordered = !same && std::is_permutation(names.begin(), names.end(), left.begin() + 1)};
}

/// Labels may be numbers, so the shape decides: what remains must be square.
Margins find_margins(const Table& table, Labels said) {
  std::vector<std::string_view> top;
  std::vector<std::string_view> left;
  std::size_t width = 1;  // Up to the last column that is not empty.
  Census last_column;
  table.for_each_row([&](const Row& row) {
    if (left.empty()) top.assign(row.cells.begin(), row.cells.begin() + table.width());
    left.push_back(row.cells[0]);
    for (std::size_t c = width; c < table.width(); ++c) {
      if (!row.cells[c].empty()) width = c + 1;
    }
    last_column.count(row.cells[table.width() - 1]);
  });
  const std::size_t height = left.size();
  top.resize(width);
  if (height == 0) refuse("there are no rows of numbers");
  if (width > 1 && last_column.words > 1 && last_column.numbers == 0) {
    refuse("column {} holds text, but only the first column of a matrix may hold labels", width);
  }
  if (height != width && height > 1 && width > 1 && is_word(top.back()) && is_word(left.back())) {
    refuse("a distance matrix must be square, but inside its labels this has {} rows of {} cells",
           height - 1, width - 1);
  }
  const auto hold_labels = [&](const std::vector<std::string_view>& cells) {
    return are_labels(cells) || (said == Labels::present && could_be_ids(cells));
  };
  Margins margins;
  if (height == width) {
    margins = square_margins(table, top, left, said);
  } else if (height == width + 1 && hold_labels(top)) {
    margins.top = true;
  } else if (height + 1 == width && (hold_labels(left) || !table.names().empty())) {
    margins.left = true;
  } else {
    const bool ids =
        (height == width + 1 && could_be_ids(top)) || (height + 1 == width && could_be_ids(left));
    refuse("a distance matrix must be square, but this has {} rows of {} cells{}", height, width,
           height > 1 && std::ranges::all_of(left, &std::string_view::empty)
               ? "; delete the empty columns on its left"
           : ids ? "; if its labels are numbers, pass --id 1"
                 : "");
  }
  margins.right = table.width() - width;
  margins.blank_diagonal = width > 2 && has_blank_diagonal(table, margins);
  return margins;
}

/// The labels of the rows or, if they have none, of the columns.
std::vector<std::string> matrix_labels(const Table& table, const Margins& margins, std::size_t n) {
  std::vector<std::string> labels = margins.left ? std::vector<std::string>() : table.names();
  table.for_each_row([&](const Row& row) {
    if (margins.left) {
      labels.push_back(unquoted(row.cells[0]));
    } else if (margins.top && labels.empty()) {
      for (const std::string_view cell : row.cells) labels.push_back(unquoted(cell));
    }
  });
  if (labels.empty()) return labels;
  if (margins.left && margins.top) labels.erase(labels.begin());
  labels.resize(n);
  return labels;
}

/// The labels above the entries, for a matrix that has labels on its left. Empty if there are none.
std::vector<std::string> column_labels(const Table& table, const Margins& margins, std::size_t n) {
  std::vector<std::string> labels = table.names();
  if (margins.top) {
    labels.clear();
    table.all_rows([&](const Row& row) {
      for (const std::string_view cell : row.cells) labels.push_back(unquoted(cell));
      return false;
    });
  }
  if (labels.empty()) return labels;
  labels.erase(labels.begin());
  labels.resize(n);
  return labels;
}

/// Calls `visit(row, column, is_on_diagonal)` inside the margins, row by row. Returns n.
template <class Visit>
std::size_t for_each_entry(const Table& table, const Margins& margins, Visit visit) {
  const std::size_t first = margins.left ? 1 : 0;
  const std::size_t end = table.width() - margins.right;
  bool is_label_row = margins.top;
  std::size_t diagonal = first;
  table.for_each_row([&](const Row& row) {
    if (std::exchange(is_label_row, false)) return;
    for (std::size_t c = first; c < end; ++c) visit(row, c, c == diagonal);
    ++diagonal;
  });
  return end - first;
}

/// A row of labels is a margin like the column, unless the user calls it a header.
Dialect without_header(Dialect dialect) {
  dialect.header = dialect.header.value_or(false);
  return dialect;
}

/// If the second row has units, has the table leave them out. They must all be the same.
void take_the_unit(Table& table, std::vector<std::string>& notes) {
  std::size_t rows = 0;
  bool measured = false;
  table.all_rows([&](const Row& row) {
    measured = std::any_of(row.cells.begin() + 1, row.cells.end(),
                           [](auto cell) { return measure_of(cell).has_value(); });
    return ++rows < 2;
  });
  if (!measured) return;
  Survey survey = table.survey();
  std::vector<std::string> unused;
  const Units units =
      take_units(table, survey, columns_where(table, [](auto) { return true; }), unused);
  std::set<std::string> distinct(units.begin(), units.end());
  distinct.erase("");
  if (distinct.size() > 1) {
    refuse("the distances are in {} and in {}; convert them to one unit",
           excerpt(*distinct.begin()), excerpt(*distinct.rbegin()));
  }
  if (!distinct.empty()) notes.push_back("the distances are in " + excerpt(*distinct.begin()));
}

Input read_square(std::string_view text, const Request& request) try {
  Input input;
  Table table(text, without_header(request.dialect), input.notes, request.id_column.has_value());
  take_the_unit(table, input.notes);
  const Labels said = request.id_column                 ? Labels::present
                      : request.dialect.header == false ? Labels::absent
                                                        : Labels::unsaid;
  const Margins margins = find_margins(table, said);
  if (margins.reordered) refuse("the rows and the columns have their labels in different orders");
  Census cells;
  TypedMatrix matrix;
  matrix.n = for_each_entry(
      table, margins, [&](const Row& row, std::size_t c, bool) { cells.count(row.cells[c]); });
  table.settle_decimal_mark(cells);
  for_each_entry(table, margins, [&](const Row& row, std::size_t c, bool is_on_diagonal) {
    if (is_on_diagonal && margins.blank_diagonal) return matrix.entries.push_back("0");
    table.read(row, c, matrix.entries);
  });
  if (margins.left && !request.dialect.literal) {
    if (const auto columns = column_labels(table, margins, matrix.n); !columns.empty()) {
      check_same_places(matrix_labels(table, margins, matrix.n), columns, has_zero_diagonal(matrix),
                        input.notes);
    }
  }
  if (request.id_column) input.rows.ids = matrix_labels(table, margins, matrix.n);
  input.data = std::move(matrix);
  return input;
} catch (const fairk::detail::NoRoom&) {
  throw;
} catch (const std::invalid_argument& error) {
  const std::optional<std::size_t> n = count_on_first_line(text);
  if (!n) throw;
  refuse(
      "if the first line counts the places, as in PHYLIP, then the rest is no square or triangle "
      "of "
      "{} with 0 on its diagonal; otherwise, {}",
      *n, error.what());
}

}  // namespace

Input read_matrix(std::string_view text, const Request& request) {
  if (request.id_column.value_or("1") != "1") refuse("the labels of a matrix are --id 1");
  std::optional<Input> triangle =
      request.dialect.literal ? std::nullopt : read_triangle(text, request);
  Input input = triangle ? std::move(*triangle) : read_square(text, request);
  if (request.id_column && input.rows.ids.empty()) {
    refuse("--id needs labels, and this matrix has none");
  }
  auto& matrix = std::get<TypedMatrix>(input.data);
  matrix = checked_matrix(std::move(matrix), request.symmetrize, input.notes);
  return input;
}

bool looks_like_matrix(std::string_view text, const Dialect& dialect) {
  if (is_triangle(text, dialect)) return true;
  try {
    std::vector<std::string> unused;
    const Table table(text, without_header(dialect), unused);
    const Margins margins = find_margins(table, Labels::present);
    if (margins.same_names || margins.reordered) return true;
    std::vector<double> entries;
    std::size_t words = 0;
    const std::size_t n = for_each_entry(table, margins, [&](const Row& row, std::size_t c, bool) {
      const std::string_view cell = row.cells[c];
      entries.push_back(approximately(cell));
      words += is_word(cell) && !is_blank_entry(cell) && !measure_of(cell) ? 1 : 0;
    });
    if (words >= n) return false;  // A column of text would pass for blanks.
    return !are_named_as_axes(matrix_labels(table, margins, n)) && look_like_distances(n, entries);
  } catch (const std::invalid_argument&) {
    return false;  // It is not even square.
  }
}

}  // namespace fairk::io::detail
