// A client's ball in order of distance: the order in which it takes openings or looks for a centre.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "fairk/proofs/instance.hpp"

namespace fairk::reference::detail {

/// Ties go to the lowest index.
inline std::vector<std::size_t> ball_nearest_first(const Instance& instance, std::size_t v) {
  std::vector<std::size_t> ball;
  for (std::size_t u = 0; u < instance.size(); ++u) {
    if (instance.in_ball(v, u)) ball.push_back(u);
  }
  std::stable_sort(ball.begin(), ball.end(), [&](std::size_t a, std::size_t b) {
    return instance.distance_pow(v, a) < instance.distance_pow(v, b);
  });
  return ball;
}

}  // namespace fairk::reference::detail
