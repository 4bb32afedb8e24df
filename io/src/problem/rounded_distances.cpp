#include "problem/rounded_distances.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "fairk/io/error.hpp"
#include "readers/distances.hpp"

namespace fairk::io::detail {
namespace {

class DistanceRounder {
 public:
  DistanceRounder(const TypedPoints& points, DistanceRounding rule)
      : dimension_(points.dimension),
        nearest_(points.coordinates.nearest()),
        exact_(points.coordinates.exact()),
        to_nearest_(rule == DistanceRounding::nearest) {}

  void push(Numbers& entries, std::size_t v, std::size_t u) const {
    if (const std::optional<double> quick = in_doubles(v, u)) return entries.push_double(*quick);
    const Integer whole = exactly(v, u);
    if (whole < largest_plain) return entries.push_double(whole.convert_to<double>());
    try {
      entries.push_back(whole.str());
    } catch (const std::invalid_argument& error) {
      refuse("the distance between points {} and {}: {}", v, u, error.what());
    }
  }

 private:
  /// Below this a whole number is a double, and is that double's shortest decimal.
  static constexpr std::int64_t largest_plain = std::int64_t{1} << 53;

  /// Empty if doubles leave a doubt. With e = 2^-52 and D axes, the coordinates' own rounding moves
  /// the distance d by at most e times the sum of their sizes, which is at least d. Measuring it
  /// and adding 1/2 move it by at most (D + 4) e (d + 1), underflow included. The margin is over
  /// twice the sum of the two. An overflow gives a NaN or an infinity, and so a doubt.
  [[nodiscard]] std::optional<double> in_doubles(std::size_t v, std::size_t u) const {
    double square = 0;
    double size = 1;
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      const double a = nearest_[v * dimension_ + axis];
      const double b = nearest_[u * dimension_ + axis];
      square += (a - b) * (a - b);
      size += std::abs(a) + std::abs(b);
    }
    const double shifted = std::sqrt(square) + (to_nearest_ ? 0.5 : 0);
    const double margin =
        4 * static_cast<double>(dimension_ + 4) * std::numeric_limits<double>::epsilon() * size;
    const double whole = std::floor(shifted + margin);
    const bool is_sure = whole < largest_plain && (whole == 0 || whole <= shifted - margin);
    return is_sure ? std::optional(whole) : std::nullopt;
  }

  /// floor(2 d) is the whole root of floor(4 d^2), and it decides both floor(d) and floor(d + 1/2).
  [[nodiscard]] Integer exactly(std::size_t v, std::size_t u) const {
    Rational square;
    Rational gap;
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      gap = exact_[v * dimension_ + axis];
      gap -= exact_[u * dimension_ + axis];
      gap *= gap;
      fairk::detail::require_room_to_add("the rounded distances", square, gap);
      square += gap;
    }
    const Integer halves = sqrt(Integer(4 * numerator(square) / denominator(square)));
    return (halves + (to_nearest_ ? 1 : 0)) / 2;
  }

  std::size_t dimension_;
  const std::vector<double>& nearest_;
  std::vector<Rational> exact_;
  bool to_nearest_;
};

}  // namespace

void round_distances(DistanceRounding rule, Input& input) {
  auto* points = std::get_if<TypedPoints>(&input.data);
  if (points == nullptr) refuse("--round applies only to points, and this input has distances");
  if (points->metric != Metric::euclidean) {
    refuse("--round applies only to the euclidean metric, not to {}", name_of(points->metric));
  }
  const std::size_t n = input.size();
  if (n > max_rounded_points) {
    refuse("--round makes a table of all distances, so it takes at most {} points; there are {}",
           max_rounded_points, n);
  }
  fairk::detail::require_room("the rounded distances", static_cast<double>(n * n * sizeof(double)));
  const DistanceRounder rounder(*points, rule);
  TypedMatrix matrix =
      mirrored(n, [&](Numbers& entries, auto v, auto u) { rounder.push(entries, v, u); });
  input.rounded = {std::move(*points), rule};
  input.data = std::move(matrix);
}

}  // namespace fairk::io::detail
