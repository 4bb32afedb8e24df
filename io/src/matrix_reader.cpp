// A distance matrix, with or without labels, and the mistakes that are usually made with one.

#include <algorithm>
#include <cmath>

#include "io/error.hpp"
#include "readers.hpp"
#include "table.hpp"

namespace fairk::io::detail {
namespace {

/// d(v,u) and d(u,v) may differ by this share, as they do when computed in single precision.
constexpr double symmetry_noise = 1e-6;
/// d(v,v) may be this share of the largest distance.
constexpr double diagonal_noise = 1e-12;

struct Margins {
  bool top = false;
  bool left = false;
  bool right = false;  ///< An empty column, where every row ends with a delimiter.
};

/// Labels may be numbers, so the shape decides: what remains must be square.
Margins find_margins(const Table& table) {
  std::vector<std::string_view> top;
  std::vector<std::string_view> left;
  bool right = table.width() > 1;
  Census last_column;
  table.for_each_row([&](const Row& row) {
    if (left.empty()) top.assign(row.cells.begin(), row.cells.begin() + table.width());
    left.push_back(row.cells[0]);
    right = right && row.cells[table.width() - 1].empty();
    last_column.count(row.cells[table.width() - 1]);
  });
  const std::size_t height = left.size();
  const std::size_t width = table.width() - (right ? 1 : 0);
  top.resize(width);
  if (height == 0) refuse("there are no rows of numbers");
  if (width > 1 && last_column.words > 1 && last_column.numbers == 0) {
    refuse("column {} holds text, but only the first column of a matrix may hold labels", width);
  }
  if (height != width && height > 1 && width > 1 && is_word(top.back()) && is_word(left.back())) {
    refuse("a distance matrix must be square, but inside its labels this has {} rows of {} cells",
           height - 1, width - 1);
  }
  if (height == width) {
    const bool labelled = width > 1 && (top[0].empty() || is_word(top[0]));
    if (labelled && !std::equal(top.begin() + 1, top.end(), left.begin() + 1) &&
        std::is_permutation(top.begin() + 1, top.end(), left.begin() + 1)) {
      refuse("the rows and the columns have their labels in different orders");
    }
    return {labelled, labelled, right};
  }
  if (height == width + 1 && are_labels(top)) return {.top = true, .right = right};
  if (height + 1 == width && (are_labels(left) || !table.names().empty())) {
    return {.left = true, .right = right};
  }
  refuse("a distance matrix must be square, but this has {} rows of {} cells", height, width);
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
  if (labels.empty()) refuse("--id needs labels, and this matrix has none");
  if (margins.left && margins.top) labels.erase(labels.begin());
  labels.resize(n);
  return labels;
}

void check_diagonal(const TypedMatrix& matrix) {
  const std::vector<double>& d = matrix.entries.nearest();
  std::size_t ones = 0;
  for (std::size_t v = 0; v < matrix.n; ++v) {
    ones += std::abs(d[v * matrix.n + v] - 1) <= symmetry_noise ? 1 : 0;
  }
  if (ones == matrix.n) {
    refuse("the diagonal is all ones, so these look like similarities; distances are needed");
  }
  const double largest = *std::ranges::max_element(d);
  for (std::size_t v = 0; v < matrix.n; ++v) {
    if (std::abs(d[v * matrix.n + v]) > diagonal_noise * largest) {
      refuse("d({0},{0}) is {1}, not 0", v, excerpt(matrix.entries.typed(v * matrix.n + v)));
    }
  }
}

/// Whether d(v,u) and d(u,v) are exactly equal. Refuses if they are not nearly so.
bool check_pair(const TypedMatrix& matrix, std::size_t v, std::size_t u) {
  const double there = matrix.entries.nearest()[v * matrix.n + u];
  const double back = matrix.entries.nearest()[u * matrix.n + v];
  const std::string_view there_typed = matrix.entries.typed(v * matrix.n + u);
  const std::string_view back_typed = matrix.entries.typed(u * matrix.n + v);
  if (there < 0) refuse("d({},{}) is {}; a distance cannot be negative", v, u, there);
  if (std::abs(there - back) > symmetry_noise * there) {
    refuse("d({0},{1}) is {2} but d({1},{0}) is {3}; distances must be symmetric", v, u, there,
           back);
  }
  return there_typed == back_typed ||
         (there == back && parse_rational(there_typed) == parse_rational(back_typed));
}

}  // namespace

TypedMatrix checked_matrix(TypedMatrix matrix, std::vector<std::string>& notes) {
  check_diagonal(matrix);
  const std::size_t n = matrix.n;
  std::size_t noisy = 0;
  for (std::size_t v = 0; v < n; ++v) {
    noisy += matrix.entries.nearest()[v * n + v] == 0 ? 0 : 1;
    for (std::size_t u = v + 1; u < n; ++u) noisy += check_pair(matrix, v, u) ? 0 : 1;
  }
  if (noisy == 0) return matrix;

  notes.push_back(
      fmt::format("the matrix is symmetric with a zero diagonal only up to its last "
                  "digits (entries affected: {}); using its upper triangle",
                  noisy));
  TypedMatrix even{.n = n};
  for (std::size_t v = 0; v < n; ++v) {
    for (std::size_t u = 0; u < n; ++u) {
      even.entries.push_back(v == u ? "0"
                                    : matrix.entries.typed(std::min(v, u) * n + std::max(v, u)));
    }
  }
  return even;
}

Input read_matrix(std::string_view text, const Request& request) {
  if (request.id_column.value_or("1") != "1") refuse("the labels of a matrix are --id 1");
  Input input;
  Dialect dialect = request.dialect;
  dialect.header = dialect.header.value_or(false);
  Table table(text, dialect, input.notes);
  const Margins margins = find_margins(table);
  const std::size_t first_column = margins.left ? 1 : 0;
  const std::size_t end_column = table.width() - (margins.right ? 1 : 0);
  const auto for_each_entry = [&](auto visit) {
    bool is_label_row = margins.top;
    table.for_each_row([&](const Row& row) {
      if (std::exchange(is_label_row, false)) return;
      for (std::size_t c = first_column; c < end_column; ++c) visit(row, c);
    });
  };

  Census cells;
  for_each_entry([&](const Row& row, std::size_t c) { cells.count(row.cells[c]); });
  table.settle_decimal_mark(cells);
  TypedMatrix matrix{.n = end_column - first_column};
  for_each_entry([&](const Row& row, std::size_t c) { table.read(row, c, matrix.entries); });
  if (request.id_column) input.rows.ids = matrix_labels(table, margins, matrix.n);
  input.data = checked_matrix(std::move(matrix), input.notes);
  return input;
}

}  // namespace fairk::io::detail
