// The few types, constants and small sums that the whole library shares.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "platform.hpp"

namespace fairk::fast::detail {

using Values = std::vector<double>;
using Indices = std::vector<std::size_t>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double largest_double = std::numeric_limits<double>::max();
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Quantities this close, relative to their size, are tied; an opening mass this small is none.
inline constexpr double tie_tolerance = 1e-12;

/// a < b by more than rounding could explain, for a, b >= 0.
inline bool clearly_less(double a, double b) { return a * (1 + tie_tolerance) < b; }

template <class Real>
Real whole_power(Real base, unsigned exponent) {
  Real result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result *= base;
    if (exponent > 1) base *= base;
  }
  return result;
}

/// Bounds on a number that is not known exactly.
template <class Real>
struct Interval {
  Real least;
  Real most;

  [[nodiscard]] bool holds(Real x) const { return least <= x && x <= most; }
};

inline double sum(const Values& values) {
  return static_cast<double>(std::accumulate(values.begin(), values.end(), 0.0L));
}

/// In the same proportions, with this sum.
inline Values scaled_to(Values values, double total) {
  const double factor = total / sum(values);
  for (double& value : values) value *= factor;
  return values;
}

inline double dot(const Values& a, const Values& b) {
  std::array<double, 8> parts{};  // so that each addition need not wait for the last
  const std::size_t whole = a.size() / parts.size() * parts.size();
  for (std::size_t i = 0; i < whole; i += parts.size()) {
    for (std::size_t j = 0; j < parts.size(); ++j) parts[j] += a[i + j] * b[i + j];
  }
  for (std::size_t i = whole; i < a.size(); ++i) parts[0] += a[i] * b[i];
  return std::accumulate(parts.begin(), parts.end(), 0.0);
}

/// 0, 1, ..., count - 1.
inline Indices first_indices(std::size_t count) {
  Indices indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// values[i] for each i of `indices`.
template <class Value>
std::vector<Value> select(const std::vector<Value>& values, const Indices& indices) {
  std::vector<Value> selected;
  selected.reserve(indices.size());
  for (const std::size_t i : indices) selected.push_back(values[i]);
  return selected;
}

/// The inverse of `select`: `size` values, with values[i] at indices[i] and 0 elsewhere.
inline Values scatter(const Values& values, const Indices& indices, std::size_t size) {
  Values scattered(size, 0.0);
  for (std::size_t i = 0; i < indices.size(); ++i) scattered[indices[i]] = values[i];
  return scattered;
}

/// `size` values: 1 at these indices, and 0 elsewhere.
inline Values indicator(const Indices& indices, std::size_t size) {
  return scatter(Values(indices.size(), 1.0), indices, size);
}

inline std::size_t position_in(const Indices& ascending, std::size_t index) {
  return std::ranges::lower_bound(ascending, index) - ascending.begin();
}

template <class Value>
std::vector<Value> sorted_distinct(std::vector<Value> values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

/// The positions of the bits that are 1, ascending.
inline Indices set_bits(std::span<const std::uint64_t> words) {
  Indices positions;
  for (std::size_t i = 0; i < words.size(); ++i) {
    for (std::uint64_t word = words[i]; word != 0; word &= word - 1) {
      positions.push_back(64 * i + std::countr_zero(word));
    }
  }
  return positions;
}

}  // namespace fairk::fast::detail
