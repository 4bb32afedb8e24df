#include "geometry/sphere.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace fairk::fast::detail {
namespace {

/// The series of asin(x)^2 / x^2 in s = x^2. It is good to the last bit up to s = sin(22.5°)^2.
constexpr auto arc_series = [] {
  std::array<double, 18> terms{1};
  for (std::size_t i = 1; i < terms.size(); ++i) {
    const auto n = static_cast<double>(i);
    terms[i] = terms[i - 1] * 2 * n * n / ((n + 1) * (2 * n + 1));
  }
  return terms;
}();

/// sin(a / 2)^2 from sin(a)^2.
double of_half_the_angle(double s) { return s / (2 + 2 * std::sqrt(1 - s)); }

}  // namespace

Values on_the_sphere(const Values& degrees) {
  constexpr long double degree = std::numbers::pi_v<long double> / 180;
  Values table;
  table.reserve(degrees.size() / 2 * 3);
  for (std::size_t i = 0; i < degrees.size(); i += 2) {
    const long double latitude = degrees[i] * degree;
    const long double longitude = (degrees[i + 1] == -180 ? 180 : degrees[i + 1]) * degree;
    const long double across = std::abs(degrees[i]) == 90 ? 0 : std::cos(latitude);
    for (const long double x :
         {across * std::cos(longitude), across * std::sin(longitude), std::sin(latitude)}) {
      table.push_back(static_cast<double>(earth_radius * x));
    }
  }
  return table;
}

// A series, unlike std::asin, can be vectorised.
void square_arcs(double radius, std::span<const double> keys, double* out) {
  const double widest = 4 * radius * radius;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const double s = of_half_the_angle(of_half_the_angle(std::min(keys[i] / widest, 1.0)));
    double series = 0;
#pragma GCC unroll 18
    for (std::size_t n = 1; n <= arc_series.size(); ++n) {
      series = series * s + arc_series[arc_series.size() - n];
    }
    out[i] = std::max(keys[i], 16 * widest * s * series);
  }
}

double squared_chord(double radius, double arc) {
  if (arc > std::numbers::pi * radius) return arc * arc;
  return whole_power(2 * radius * std::sin(arc / (2 * radius)), 2);
}

}  // namespace fairk::fast::detail
