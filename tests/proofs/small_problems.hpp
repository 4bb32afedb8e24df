// Problems small enough to work out on paper, for the tests of the exact code.
#pragma once

#include <sstream>
#include <string>
#include <vector>

#include "fairk/proofs/problem.hpp"

namespace fairk::testing {

using Indices = std::vector<std::size_t>;

/// From text such as "1 0.5 2/3".
inline std::vector<Rational> numbers(const std::string& text) {
  std::istringstream words(text);
  std::vector<Rational> values;
  for (std::string word; words >> word;) values.push_back(parse_rational(word));
  return values;
}

inline Problem on_line(const std::string& positions, std::size_t k, unsigned p) {
  return {.data = Points{1, numbers(positions)}, .k = k, .p = p};
}

inline Problem with_radii(Problem problem, const std::string& radii) {
  problem.radius_rule = RadiusRule::given;
  problem.radii = numbers(radii);
  return problem;
}

inline Problem without_radii(Problem problem) {
  problem.radius_rule = RadiusRule::none;
  return problem;
}

/// Point 0 is the hub, and point i hangs from it by the i-th arm.
inline Problem star(const std::string& arms, std::size_t k, unsigned p) {
  Graph graph{.n = 1};
  for (const Rational& arm : numbers(arms)) graph.edges.push_back({0, graph.n++, arm});
  return {.data = graph, .k = k, .p = p};
}

}  // namespace fairk::testing
