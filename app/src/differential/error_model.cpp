#include "differential/error_model.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "fairk/app/differential.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "fairk/proofs/enclosure.hpp"
#include "fairk/reference/fair_round.hpp"

namespace fairk::app::detail {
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

/// In kilometres. Doubles measure chords, which say little of an arc between near antipodes.
double great_circle_error(const Instance& instance) {
  return std::ranges::max(instance.distances().entries) < 19'000 ? 1e-9 : 2e-3;
}

}  // namespace

long double wide_root(const Rational& x, unsigned p) {
  const double narrow = root(x, p);
  if (x == 0 || std::isnormal(narrow)) return narrow;
  const Rational exact = enclose_root(x, p).low;
  const int exponent =
      static_cast<int>(msb(numerator(exact))) - static_cast<int>(msb(denominator(exact)));
  return std::ldexp(
      static_cast<long double>(to_double(exact / Rational(std::ldexp(1.0L, exponent)))), exponent);
}

long double stated_norm(double narrow, std::optional<long double> wide) {
  const long double size = wide.value_or(0);
  const bool fits = size == 0 || (std::numeric_limits<double>::min() <= size &&
                                  size <= std::numeric_limits<double>::max());
  return fits ? narrow : size;
}

ErrorModel::ErrorModel(const Problem& problem, const Instance& instance) : instance_(instance) {
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    coordinate_error_ = points->metric == Metric::haversine ? great_circle_error(instance)
                                                            : coordinate_error(*points);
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
  fairk::detail::allow_interruption();
  Blurred cost;
  for (const Share& share : shares) {
    const Blurred part = distance_pow(v, share.from).times(share.amount);
    cost.value += part.value;
    cost.error += part.error;
  }
  cost.error += Rational(rounding_error) * instance_.distance_pow(v, shares.back().from);
  return cost;
}

double ErrorModel::length_error(double length) const {
  return rounding_error * length + coordinate_error_;
}

long double ErrorModel::norm_error(long double norm) const {
  const Rational weight = instance_.p_is_infinite
                              ? 1
                              : weighted_sum(instance_, std::vector<Rational>(instance_.size(), 1));
  return rounding_error * norm + coordinate_error_ * wide_root(weight, instance_.p);
}

std::optional<std::string> ErrorModel::near_tie_in_filter(
    const std::vector<std::optional<Blurred>>& radii) const {
  std::vector<RadiusPow> exact;
  exact.reserve(radii.size());
  for (const auto& radius : radii)
    exact.push_back(radius ? RadiusPow(radius->value) : std::nullopt);
  std::vector<Group> uncovered = reference::filter(instance_, exact);
  std::erase_if(uncovered, [&](const Group& group) { return !exact[group.representative]; });
  std::ranges::stable_sort(
      uncovered, {}, [&](const Group& group) -> auto& { return *exact[group.representative]; });

  const Rational doubling = power(2, instance_.p);
  for (; !uncovered.empty(); uncovered.erase(uncovered.begin())) {
    const std::size_t u = uncovered.front().representative;
    for (const Group& group : uncovered) {
      for (const std::size_t v : group.members) {
        if (v == u || !radii[v] || radii[v]->value == 0) continue;
        if (near_tie(*radii[u], *radii[v]))
          return fmt::format("R({}) and R({}) are nearly tied", u, v);
        if (near_tie(distance_pow(u, v), radii[v]->times(doubling))) {
          return fmt::format("d({0},{1}) and 2 R({1}) are nearly tied", u, v);
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string> ErrorModel::near_tie_in_filter(
    const std::vector<RadiusPow>& radii) const {
  std::vector<std::optional<Blurred>> blurred(radii.size());
  for (std::size_t v = 0; v < radii.size(); ++v) {
    if (radii[v]) blurred[v] = length_pow(*radii[v]);
  }
  return near_tie_in_filter(blurred);
}

std::optional<std::string> ErrorModel::nearly_tied_distances() const {
  std::vector<Rational> lengths;
  for (std::size_t v = 0; v < instance_.size(); ++v) {
    for (std::size_t u = 0; u < v; ++u) {
      if (instance_.distance_pow(v, u) > 0) lengths.push_back(instance_.distance_pow(v, u));
    }
  }
  std::ranges::sort(lengths);
  const auto tied = std::ranges::adjacent_find(lengths, [&](const Rational& a, const Rational& b) {
    return near_tie(length_pow(a), length_pow(b));
  });
  if (tied == lengths.end()) return std::nullopt;
  return fmt::format("two distances are nearly tied at {}", root(*tied, instance_.p));
}

}  // namespace fairk::app::detail
