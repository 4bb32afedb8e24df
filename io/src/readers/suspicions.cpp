#include "readers/suspicions.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "tables/column_names.hpp"

namespace fairk::io::detail {
namespace {

/// In fewer rows than this, a pattern is too often chance.
constexpr std::size_t fewest_rows = 5;

std::size_t row_count(const TypedPoints& points) {
  return points.coordinates.size() / points.dimension;
}

/// By coordinate, over the first n points. The wider type holds the square of any double.
template <class Term>
std::vector<long double> column_sums(const TypedPoints& points, std::size_t n, Term term) {
  std::vector<long double> sums(points.dimension);
  const double* x = points.coordinates.nearest().data();
  for (std::size_t v = 0; v < n; ++v) {
    for (std::size_t axis = 0; axis < points.dimension; ++axis) sums[axis] += term(*x++, axis);
  }
  return sums;
}

}  // namespace

bool counts_rows(const TypedPoints& points, const RowNames& rows, std::size_t axis) {
  const std::vector<double>& x = points.coordinates.nearest();
  for (std::size_t v = 1; v < row_count(points); ++v) {
    const auto steps = static_cast<double>(rows.number(v) - rows.number(0));
    if (x[v * points.dimension + axis] - x[axis] != steps) return false;
  }
  return points.dimension > 1 && row_count(points) >= fewest_rows;
}

std::optional<Dominance> dominant_axis(const TypedPoints& points) {
  constexpr long double least_ratio = 10;
  const std::size_t n = row_count(points);
  if (points.dimension < 2 || n < fewest_rows) return {};
  // Measured from the first point, a constant coordinate has a spread of exactly 0.
  const std::vector<double>& first = points.coordinates.nearest();
  const auto offset = [&](long double x, std::size_t axis) { return x - first[axis]; };
  const std::vector<long double> sums = column_sums(points, n, offset);
  std::vector<long double> squares = column_sums(points, n, [&](double x, std::size_t axis) {
    const long double deviation = offset(x, axis) - sums[axis] / n;
    return deviation * deviation;
  });
  const std::size_t axis = std::ranges::max_element(squares) - squares.begin();
  const long double widest = std::exchange(squares[axis], 0);
  const long double next = *std::ranges::max_element(squares);
  if (next == 0 || widest < least_ratio * least_ratio * next) return {};
  return Dominance{axis, std::sqrt(widest / next)};
}

bool starts_with_count(const TypedPoints& points, std::size_t rows) {
  const auto first = std::span(points.coordinates.nearest()).first(points.dimension);
  return rows >= fewest_rows && first[0] == static_cast<double>(rows) &&
         std::ranges::all_of(first, [](double x) { return x > 0 && x == std::floor(x); });
}

bool ends_with_totals(const TypedPoints& points, const Row& row) {
  constexpr long double shown_digits = 1e-6;
  if (std::ranges::any_of(row.cells, names_a_total)) return true;
  const std::size_t above = row_count(points) - 1;
  const std::vector<long double> sums =
      column_sums(points, above, [](double x, std::size_t) { return x; });
  const double* last = &points.coordinates.nearest()[above * points.dimension];
  for (std::size_t axis = 0; axis < points.dimension; ++axis) {
    if (std::abs(last[axis] - sums[axis]) >= shown_digits * std::abs(sums[axis])) return false;
  }
  return above >= fewest_rows;
}

void EmptyRows::pass(const Row& row) {
  if (!of_empty_cells_ && row.empty_line_above > 0 && (last_ || !table_.names().empty())) {
    of_empty_cells_ = row.empty_line_above;
  }
  if (last_ && row.line == *last_ + 1) {
    single_spaced_ = true;
  } else if (last_ && !blank_) {
    blank_ = *last_ + 1;
  }
  last_ = row.line;
}

std::optional<std::size_t> EmptyRows::first_line() const {
  return !of_empty_cells_ && table_.width() == 1 && single_spaced_ ? blank_ : of_empty_cells_;
}

}  // namespace fairk::io::detail
