// Small problems for the fast library's tests, and the definitions computed the slow way.
#pragma once

#include <algorithm>
#include <cmath>
#include <random>

#include "fairk/fast.hpp"

namespace fairk::fast::testing {

inline constexpr double no_radius = std::numeric_limits<double>::infinity();
inline const Options rounding{.method = Method::fair_round};

inline Problem on_a_line(std::vector<double> positions, std::size_t k, unsigned p = 1) {
  return {.data = Points{1, std::move(positions)}, .k = k, .p = p};
}

/// Whole coordinates with a heavy tail, so that there are duplicates, ties and outliers.
inline Problem skewed(std::size_t n, std::size_t dimension, std::size_t k, unsigned p,
                      unsigned seed, double spread = 20) {
  std::mt19937 random(seed);
  Points points{dimension};
  for (std::size_t i = 0; i < n * dimension; ++i) {
    const double uniform = (static_cast<double>(random()) + 1) / 0x1p32;
    points.coordinates.push_back(std::floor(spread * std::pow(-std::log(uniform), 1.5)));
  }
  return {.data = points, .k = k, .p = p};
}

inline double distance(const Problem& problem, std::size_t v, std::size_t u) {
  if (const auto* matrix = std::get_if<Distances>(&problem.data)) {
    return matrix->entries[v * matrix->n + u];
  }
  const auto& points = std::get<Points>(problem.data);
  double squares = 0;
  double total = 0;
  double most = 0;
  for (std::size_t i = 0; i < points.dimension; ++i) {
    const double gap = std::abs(points.coordinates[v * points.dimension + i] -
                                points.coordinates[u * points.dimension + i]);
    squares += gap * gap;
    total += gap;
    most = std::max(most, gap);
  }
  if (points.metric == Metric::manhattan) return total;
  return points.metric == Metric::chebyshev ? most : std::sqrt(squares);
}

inline Distances matrix_of(const Problem& problem, std::size_t n) {
  Distances matrix{n};
  for (std::size_t i = 0; i < n * n; ++i) matrix.entries.push_back(distance(problem, i / n, i % n));
  return matrix;
}

inline double weight(const Problem& problem, std::size_t v) {
  return problem.weights.empty() ? 1 : problem.weights[v];
}

inline bool in_ball(const Problem& problem, const Result& result, std::size_t v, std::size_t u) {
  return distance(problem, v, u) <= result.radii[v] * (1 + 1e-14);
}

/// F of the result's openings, or infinity if they leave a ball short.
inline double value_of_openings(const Problem& problem, const Result& result) {
  const std::size_t n = result.radii.size();
  double total = 0;
  for (std::size_t v = 0; v < n; ++v) {
    std::vector<std::pair<double, double>> ball;
    for (std::size_t u = 0; u < n; ++u) {
      if (result.openings[u] > 0 && in_ball(problem, result, v, u)) {
        ball.emplace_back(distance(problem, v, u), result.openings[u]);
      }
    }
    std::sort(ball.begin(), ball.end());
    double rest = 1;
    for (const auto& [d, opening] : ball) {
      if (rest <= 2e-12) break;
      total += weight(problem, v) * std::min(rest, opening) * std::pow(d, problem.p);
      rest -= opening;
    }
    if (rest > 1e-10) return no_radius;
  }
  return std::pow(total, 1.0 / problem.p);
}

/// The bound that the result's multipliers prove.
inline double bound_of_multipliers(const Problem& problem, const Result& result) {
  const std::size_t n = result.radii.size();
  std::vector<long double> gains(n);
  long double total = 0;
  for (std::size_t v = 0; v < n; ++v) {
    total += result.multipliers[v];
    for (std::size_t u = 0; u < n; ++u) {
      if (!in_ball(problem, result, v, u)) continue;
      const double cost = std::pow(distance(problem, v, u) / result.multiplier_unit, problem.p);
      gains[u] += std::max(0.0, result.multipliers[v] - weight(problem, v) * cost);
    }
  }
  std::sort(gains.rbegin(), gains.rend());
  for (std::size_t i = 0; i < std::min(n, problem.k); ++i) total -= gains[i];
  return std::pow(std::max(0.0, static_cast<double>(total)), 1.0 / problem.p) *
         result.multiplier_unit;
}

}  // namespace fairk::fast::testing
