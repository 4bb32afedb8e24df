// Moves that remove points. Any subset of a metric is a metric, so no other distance changes.

#include <algorithm>

#include "shrink/moves.hpp"

namespace fairk::fuzz::detail {
namespace {

using Kept = std::vector<std::size_t>;

/// The rows of the kept points. `values` has a row of `width` for each point, or is empty.
template <class Value>
std::vector<Value> kept_rows(const std::vector<Value>& values, const Kept& kept,
                             std::size_t width = 1) {
  std::vector<Value> rows;
  if (values.empty()) return rows;
  for (const std::size_t v : kept) {
    rows.insert(rows.end(), values.begin() + v * width, values.begin() + (v + 1) * width);
  }
  return rows;
}

Points restricted(const Points& points, const Kept& kept) {
  return {points.dimension, kept_rows(points.coordinates, kept, points.dimension), points.metric};
}

Distances restricted(const Distances& table, const Kept& kept) {
  Distances part{kept.size()};
  for (const std::size_t v : kept) {
    for (const std::size_t u : kept) part.entries.push_back(table.entries[v * table.n + u]);
  }
  return part;
}

/// An edge for each distance that is not the sum of two shorter ones.
Graph restricted(const Graph& graph, const Kept& kept) {
  const Distances table = restricted(shortest_paths(graph), kept);
  const auto d = [&](std::size_t v, std::size_t u) -> auto& {
    return table.entries[v * table.n + u];
  };
  Graph part{table.n};
  for (std::size_t v = 0; v < table.n; ++v) {
    for (std::size_t u = 0; u < v; ++u) {
      bool implied = false;
      for (std::size_t w = 0; w < table.n && !implied; ++w) {
        implied = d(u, w) < d(u, v) && d(w, v) < d(u, v) && d(u, w) + d(w, v) == d(u, v);
      }
      if (!implied) part.edges.push_back({u, v, d(u, v)});
    }
  }
  return part;
}

/// Drops the points from `first` up to `last`, and `fewer` of the centres.
void drop_points(Case& drawn, std::size_t first, std::size_t last, std::size_t fewer) {
  Problem& problem = drawn.problem;
  Kept kept;
  for (std::size_t v = 0; v < problem.size(); ++v) {
    if (v < first || v >= last) kept.push_back(v);
  }
  std::visit([&](auto& data) { data = restricted(data, kept); }, problem.data);
  problem.weights = kept_rows(problem.weights, kept);
  problem.radii = kept_rows(problem.radii, kept);
  problem.infinite_radii = kept_rows(problem.infinite_radii, kept);
  problem.k -= std::min(fewer, problem.k - 1);
  if (drawn.openings) drawn.openings = kept_rows(*drawn.openings, kept);
}

/// Drops v, and hands its opening and its weight to the nearest other point.
void merge_point(Case& drawn, std::size_t v) {
  Problem& problem = drawn.problem;
  Kept others(problem.size());
  std::iota(others.begin(), others.end(), 0);
  std::erase(others, v);
  const std::size_t neighbour =
      nearest(Instance({.data = problem.data, .radius_rule = RadiusRule::none}), v, others);
  problem.weights.resize(problem.size(), 1);
  problem.weights[neighbour] += problem.weights[v];
  if (auto& y = drawn.openings) (*y)[neighbour] = std::min(Rational(1), (*y)[neighbour] + (*y)[v]);
  drop_points(drawn, v, v + 1, 0);
}

}  // namespace

void add_point_moves(const Case& original, std::vector<Move>& moves) {
  const std::size_t n = original.problem.size();
  if (n > 1)
    moves.emplace_back([](Case& drawn) {
      drawn = {{.data = Graph{1}}, {}, drawn.family, drawn.turn};
    });
  for (std::size_t length = n / 2; length > 0; length /= 2) {
    for (std::size_t first = 0; first < n; first += length) {
      const std::size_t last = std::min(first + length, n);
      moves.emplace_back([=](Case& drawn) { drop_points(drawn, first, last, 0); });
      if (original.problem.k == 1) continue;
      moves.emplace_back([=](Case& drawn) { drop_points(drawn, first, last, last - first); });
    }
  }
  for (std::size_t v = 0; n > 1 && v < n; ++v) {
    moves.emplace_back([=](Case& drawn) { merge_point(drawn, v); });
  }
}

}  // namespace fairk::fuzz::detail
