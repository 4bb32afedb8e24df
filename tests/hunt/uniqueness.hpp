// Proves that the LP has one optimum only, by complementary slackness.
//
// The bound of multipliers m rests on a chain of inequalities, and openings are optimal only if
// each is an equation. With L the k-th largest gain, that asks:
//   - y(u) = 1 where gain(u) > L, and y(u) = 0 where gain(u) < L;
//   - v takes all of each opening that costs it less than m(v), and none that costs it more. So if
//     no point that may open costs it exactly m(v), the cheaper ones sum to 1.
// If these equations and the budget have full rank, they have one solution at most.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "fairk/proofs/bounds.hpp"

namespace fairk::testing {

inline std::size_t rank_of(std::vector<std::vector<Rational>> rows) {
  std::size_t rank = 0;
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    const auto pivot = std::find_if(rows.begin() + rank, rows.end(),
                                    [&](const auto& row) { return row[column] != 0; });
    if (pivot == rows.end()) continue;
    std::iter_swap(pivot, rows.begin() + rank);
    const std::vector<Rational>& top = rows[rank++];
    for (std::size_t i = rank; i < rows.size(); ++i) {
      const Rational factor = rows[i][column] / top[column];
      for (std::size_t j = column; j < top.size(); ++j) rows[i][j] -= factor * top[j];
    }
  }
  return rank;
}

/// False means only that these multipliers do not prove it.
inline bool proves_unique_optimum(const Instance& instance, const std::vector<Rational>& openings,
                                  const std::vector<Rational>& m) {
  if (lp_value_pow(instance, openings) != lower_bound_pow(instance, m)) return false;
  const std::size_t n = instance.size();
  const auto saving = [&](std::size_t v, std::size_t u) {
    if (!instance.in_ball(v, u)) return Rational(-1);
    return m[v] - instance.weight(v) * instance.distance_pow(v, u);
  };
  std::vector<Rational> gains(n);
  for (std::size_t u = 0; u < n; ++u) {
    for (std::size_t v = 0; v < n; ++v) gains[u] += std::max(Rational(0), saving(v, u));
  }
  std::vector<Rational> descending = gains;
  std::sort(descending.begin(), descending.end(), std::greater<>());
  const Rational level = descending[instance.budget() - 1];

  std::vector<std::vector<Rational>> equations{std::vector<Rational>(n, 1)};
  for (std::size_t v = 0; v < n; ++v) {
    if (gains[v] != level) equations.emplace_back(n)[v] = 1;
    std::vector<Rational> cheaper(n);
    bool indifferent = false;
    for (std::size_t u = 0; u < n; ++u) {
      if (saving(v, u) > 0) cheaper[u] = 1;
      if (saving(v, u) == 0 && gains[u] >= level) indifferent = true;
    }
    if (!indifferent) equations.push_back(cheaper);
  }
  return rank_of(equations) == n;
}

}  // namespace fairk::testing
