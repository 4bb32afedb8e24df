#include "exact/typed_problem.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/metrics.hpp"
#include "numbers.hpp"

namespace fairk::fast::detail {
namespace {

/// Reads the text, and throws unless it rounds to `nearest`.
/// Every error bound of the library rests on the double being the nearest to the text.
Fraction read_exactly(const std::string& text, double nearest, const char* what, std::size_t i) {
  const std::optional<Fraction> number = Fraction::of_text(text);
  const long double half_step = std::max<long double>(std::abs(nearest) * (0.501L * epsilon),
                                                      std::numeric_limits<double>::denorm_min());
  if (number && std::abs(number->value() - nearest) <= half_step &&
      number->is_zero() == (nearest == 0)) {
    return *number;
  }
  throw std::invalid_argument("exact " + std::string(what) + " " + std::to_string(i) + " is \"" +
                              text + "\", which is not a number that rounds to its double");
}

Fraction entry(const ExactList& exact, std::span<const double> nearest, const char* what,
               std::size_t i) {
  return exact ? read_exactly(exact(i), nearest[i], what, i) : Fraction::of_decimal(nearest[i]);
}

}  // namespace

TypedProblem::TypedProblem(const Problem& problem)
    : problem_(&problem),
      points_(std::get_if<Points>(&problem.data)),
      data_(points_ != nullptr ? points_->coordinates : std::get<Distances>(problem.data).entries),
      width_(points_ != nullptr ? points_->dimension : std::get<Distances>(problem.data).n),
      radius_scale_(problem.exact.radius_scale.empty()
                        ? Fraction::of_decimal(problem.radius_scale)
                        : read_exactly(problem.exact.radius_scale, problem.radius_scale,
                                       "radius scale", 0)) {}

bool TypedProblem::knows_distances() const {
  return points_ == nullptr || !points_->rounded || problem_->exact.data;
}

Fraction TypedProblem::datum(std::size_t i) const {
  return entry(problem_->exact.data, data_, "datum", i);
}

std::vector<Fraction> TypedProblem::row(std::size_t v) const {
  std::vector<Fraction> row;
  row.reserve(width_);
  for (std::size_t i = 0; i < width_; ++i) row.push_back(datum(v * width_ + i));
  if (points_ != nullptr) make_canonical(points_->metric, row);
  return row;
}

bool TypedProblem::same_place(std::size_t v, std::size_t u) const {
  const ExactList& exact = problem_->exact.data;
  for (std::size_t i = v * width_, j = u * width_; i < (v + 1) * width_; ++i, ++j) {
    if (data_[i] != data_[j] || (exact && exact(i) != exact(j))) return row(v) == row(u);
  }
  return true;
}

Fraction TypedProblem::squared_distance(std::size_t v, std::size_t u) const {
  return points_ == nullptr ? datum(v * width_ + u).squared() : squared_distance(row(v), row(u));
}

Fraction TypedProblem::squared_distance(std::span<const Fraction> a,
                                        std::span<const Fraction> b) const {
  return exact_squared_distance(points_->metric, a, b);
}

Fraction TypedProblem::weight(std::size_t v) const {
  if (problem_->weights.empty()) return Fraction(1);
  return entry(problem_->exact.weights, problem_->weights, "weight", v);
}

long double TypedProblem::wide_weight(std::size_t v) const {
  const double nearest = problem_->weights.empty() ? 1 : problem_->weights[v];
  return std::fpclassify(nearest) == FP_SUBNORMAL ? weight(v).value() : nearest;
}

Fraction TypedProblem::radius(std::size_t v) const {
  return entry(problem_->exact.radii, problem_->radii, "radius", v);
}

}  // namespace fairk::fast::detail
