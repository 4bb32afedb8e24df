#include "error_model.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "fuzz/differential.hpp"

namespace fairk::fuzz::detail {
namespace {

/// The widest extent of the points along an axis.
Rational widest_extent(const Points& points) {
  Rational widest;
  for (std::size_t axis = 0; axis < points.dimension; ++axis) {
    Rational least = points.coordinates[axis];
    Rational most = least;
    for (std::size_t i = axis; i < points.coordinates.size(); i += points.dimension) {
      least = std::min(least, points.coordinates[i]);
      most = std::max(most, points.coordinates[i]);
    }
    widest = std::max(widest, most - least);
  }
  return widest;
}

/// Coordinates on one decimal grid of 15 digits subtract exactly. Any others are each off by up to
/// half a unit in their last place, however near to one another they are. But where doubles cannot
/// hold them, an offset of over 16 times their extent is taken off first, and excuses nothing.
double coordinate_error(const Points& points) {
  Rational largest;
  for (const Rational& x : points.coordinates) largest = std::max(largest, abs(x));
  double size = to_double(largest);
  if (size == 0 || std::isinf(size)) return 0;
  const int leading_digit = static_cast<int>(std::floor(std::log10(size)));
  const Rational step = parse_rational("1e" + std::to_string(leading_digit - 14));
  const auto on_grid = [&](const Rational& x) { return denominator(x / step) == 1; };
  if (std::ranges::all_of(points.coordinates, on_grid)) return 0;
  const auto held = [](const Rational& x) { return shortest_decimal(to_double(x)) == x; };
  if (!std::ranges::all_of(points.coordinates, held)) {
    size = std::min(size, 17 * to_double(widest_extent(points)));
  }
  return size * std::numeric_limits<double>::epsilon() * static_cast<double>(points.dimension);
}

}  // namespace

ErrorModel::ErrorModel(const Problem& problem, const Instance& instance) : instance_(instance) {
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    coordinate_error_ = coordinate_error(*points);
  }
}

Blurred ErrorModel::length_pow(const Rational& exact) const {
  if (exact == 0) return {};
  const double length = std::max(root(exact, instance_.p), std::numeric_limits<double>::min());
  const double relative = rounding_error + coordinate_error_ / length;
  const double in_power = std::expm1(instance_.p * std::log1p(relative));
  return {exact, exact * Rational(std::min(in_power, std::numeric_limits<double>::max()))};
}

Blurred ErrorModel::cost_share(std::size_t v, const std::vector<Share>& shares) const {
  Blurred cost;
  for (const Share& share : shares) {
    const Blurred part = distance_pow(v, share.from).times(share.amount);
    cost.value += part.value;
    cost.error += part.error;
  }
  cost.error += Rational(rounding_error) * instance_.distance_pow(v, shares.back().from);
  return cost;
}

double ErrorModel::norm_error(double norm) const {
  const Rational weight = weighted_sum(instance_, std::vector<Rational>(instance_.size(), 1));
  return rounding_error * norm + coordinate_error_ * root(weight, instance_.p);
}

std::optional<std::string> ErrorModel::blurred_ball() const {
  for (std::size_t v = 0; v < instance_.size(); ++v) {
    if (!instance_.radius_pow(v)) continue;
    const Blurred radius = length_pow(*instance_.radius_pow(v));
    const Rational edge = radius.value + radius.error;
    for (std::size_t u = 0; u < instance_.size(); ++u) {
      if (!instance_.in_ball(v, u) && instance_.distance_pow(v, u) <= edge) {
        return fmt::format("d({0},{1}) exceeds r({0}) by less than rounding error", v, u);
      }
    }
  }
  return std::nullopt;
}

}  // namespace fairk::fuzz::detail
