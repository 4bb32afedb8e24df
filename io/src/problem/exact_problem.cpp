// From numbers as typed to rationals.

#include <algorithm>
#include <cmath>

#include "fairk/io/input.hpp"
#include "problem/settings.hpp"

namespace fairk::io {
namespace {

using ExactData = decltype(Problem::data);

ExactData exact_data(const TypedPoints& points) {
  return Points{points.dimension, points.coordinates.exact(), points.metric};
}
ExactData exact_data(const TypedMatrix& matrix) {
  return Distances{matrix.n, matrix.entries.exact()};
}
ExactData exact_data(const Graph& graph) { return graph; }

}  // namespace

Problem to_exact(const Input& input) {
  Problem problem{.data = std::visit([](const auto& data) { return exact_data(data); }, input.data),
                  .k = input.k,
                  .p = input.p,
                  .weights = input.weights.exact(),
                  .radius_rule = input.radius_rule,
                  .radii = input.radii.exact()};
  const std::vector<double>& radii = input.radii.nearest();
  if (!radii.empty() && std::isinf(std::ranges::max(radii))) {
    for (const double radius : radii) problem.infinite_radii.push_back(std::isinf(radius));
  }
  for (const detail::Setting& setting : detail::settings()) {
    if (const auto value = setting.typed.get(input)) setting.exact.set(problem, *value);
  }
  return problem;
}

}  // namespace fairk::io
