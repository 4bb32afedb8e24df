// Changes to a case that keep its metric and its feasible openings.

#include "fairk/proofs/instance.hpp"
#include "fuzz/cases.hpp"

namespace fairk::fuzz {
namespace {

using Labels = std::vector<std::size_t>;

void scale_all(std::vector<Rational>& lengths, const Rational& factor) {
  for (Rational& length : lengths) length *= factor;
}

void scale(Points& points, const Rational& factor) { scale_all(points.coordinates, factor); }
void scale(Distances& table, const Rational& factor) { scale_all(table.entries, factor); }
void scale(Graph& graph, const Rational& factor) {
  for (Edge& edge : graph.edges) edge.length *= factor;
}

/// `values` holds an equal run for each point, which may be empty.
template <class Value>
void relabel_rows(std::vector<Value>& values, const Labels& label) {
  const std::size_t width = values.size() / label.size();
  const std::vector<Value> before = values;
  for (std::size_t i = 0; i < before.size(); ++i) {
    values[label[i / width] * width + i % width] = before[i];
  }
}

void relabel(Points& points, const Labels& label) { relabel_rows(points.coordinates, label); }
void relabel(Distances& table, const Labels& label) {
  const std::size_t n = table.n;
  const std::vector<Rational> before = table.entries;
  for (std::size_t i = 0; i < n * n; ++i)
    table.entries[label[i / n] * n + label[i % n]] = before[i];
}
void relabel(Graph& graph, const Labels& label) {
  for (Edge& edge : graph.edges) edge = {label[edge.from], label[edge.to], edge.length};
}

void add_copy(Points& points, std::size_t v) {
  for (std::size_t axis = 0; axis < points.dimension; ++axis) {
    points.coordinates.push_back(points.coordinates[v * points.dimension + axis]);
  }
}
void add_copy(Distances& table, std::size_t v) {
  const auto source = [&](std::size_t u) { return u == table.n ? v : u; };
  Distances grown{table.n + 1};
  for (std::size_t i = 0; i < grown.n * grown.n; ++i) {
    grown.entries.push_back(table.entries[source(i / grown.n) * table.n + source(i % grown.n)]);
  }
  table = std::move(grown);
}
void add_copy(Graph& graph, std::size_t v) { graph.edges.push_back({v, graph.n++, 0}); }

}  // namespace

Problem with_copy(Problem original, std::size_t v) {
  std::visit([&](auto& data) { add_copy(data, v); }, original.data);
  if (!original.weights.empty()) original.weights.push_back(original.weights[v]);
  if (!original.radii.empty()) original.radii.push_back(original.radii[v]);
  if (!original.infinite_radii.empty()) {
    original.infinite_radii.push_back(original.has_infinite_radius(v));
  }
  return original;
}

Case scaled(Case original, const Rational& factor) {
  const auto* points = std::get_if<Points>(&original.problem.data);
  if (points != nullptr && points->metric == Metric::haversine) {  // The globe has one size.
    const Instance lengths({.data = *points, .p = 1, .radius_rule = RadiusRule::none});
    original.problem.data = Distances{lengths.size(), lengths.distances().entries};
  }
  std::visit([&](auto& data) { scale(data, factor); }, original.problem.data);
  scale_all(original.problem.radii, factor);
  return original;
}

Case relabelled(Case original, const Labels& label) {
  std::visit([&](auto& data) { relabel(data, label); }, original.problem.data);
  relabel_rows(original.problem.weights, label);
  relabel_rows(original.problem.radii, label);
  relabel_rows(original.problem.infinite_radii, label);
  if (original.openings) relabel_rows(*original.openings, label);
  return original;
}

}  // namespace fairk::fuzz
