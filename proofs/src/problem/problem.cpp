// What makes a problem well posed, its radius sample, and the distances of a graph.
#include "fairk/proofs/problem.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <queue>
#include <stdexcept>
#include <string>
#include <utility>

#include "fairk/proofs/detail/arguments.hpp"
#include "metric_rules.hpp"
#include "rank_rule.hpp"
#include "whole_numbers.hpp"

namespace fairk {
namespace {

[[noreturn]] void refuse(const std::string& reason) { throw std::invalid_argument(reason); }

[[noreturn]] void refuse_value(const std::string& what, const Rational& value,
                               const char* rule = "not be negative") {
  refuse(what + " is " + to_short_string(value) + ", but must " + rule);
}

/// One value for each point, and none negative.
void validate_by_point(const Problem& problem, const std::vector<Rational>& values,
                       const char* plural, const std::string& name) {
  detail::require_length(plural, values, problem.size());
  for (std::size_t v = 0; v < values.size(); ++v) {
    if (values[v] < 0) refuse_value(name + " of point " + std::to_string(v), values[v]);
  }
}

std::string pair_name(std::size_t v, std::size_t u) {
  return "(" + std::to_string(v) + "," + std::to_string(u) + ")";
}

void validate_data(const Points& points) {
  if (points.coordinates.size() % points.dimension != 0) {
    refuse(std::to_string(points.coordinates.size()) + " coordinates do not make points of " +
           std::to_string(points.dimension) + " dimensions");
  }
  if (!detail::rules_of(points.metric).on_globe) return;
  if (points.dimension != 2) {
    refuse("the haversine metric needs 2 coordinates, latitude and then longitude, but there are " +
           std::to_string(points.dimension));
  }
  for (std::size_t v = 0; v < points.coordinates.size() / 2; ++v) {
    const auto name = [v](const char* what) { return what + (" of point " + std::to_string(v)); };
    const Rational* at = &points.coordinates[2 * v];
    if (abs(at[0]) > 90) refuse_value(name("the latitude"), at[0], "lie between -90 and 90");
    if (abs(at[1]) > 180) refuse_value(name("the longitude"), at[1], "lie between -180 and 180");
  }
}

void validate_data(const Distances& distances) {
  const std::size_t n = distances.n;
  const std::size_t entries = distances.entries.size();
  if (entries / n != n || entries % n != 0) {
    refuse(std::to_string(entries) + " distances do not make a square matrix of " +
           std::to_string(n) + " rows");
  }
  const auto negative = std::ranges::find_if(distances.entries, [](auto& d) { return d < 0; });
  const std::size_t i = negative - distances.entries.begin();
  if (i < entries) refuse_value("distance d" + pair_name(i / n, i % n), *negative);
}

void require_connected(const Graph& graph) {
  // Count the edges first, so that a huge n with few edges allocates nothing.
  if (graph.edges.size() + 1 < graph.n) {
    refuse("the graph is not connected: " + std::to_string(graph.edges.size()) +
           " edges cannot join " + std::to_string(graph.n) + " points");
  }
  std::vector<std::size_t> parent(graph.n);
  std::iota(parent.begin(), parent.end(), 0);
  const auto component = [&](std::size_t v) {
    while (parent[v] != v) v = parent[v] = parent[parent[v]];
    return v;
  };
  for (const Edge& edge : graph.edges) parent[component(edge.from)] = component(edge.to);
  for (std::size_t v = 1; v < graph.n; ++v) {
    if (component(v) != component(0)) {
      refuse("the graph is not connected: no path joins points 0 and " + std::to_string(v));
    }
  }
}

void validate_data(const Graph& graph) {
  if (graph.n == 0) refuse("there are no points");
  for (const auto& [from, to, length] : graph.edges) {
    detail::require_point("edge end", from, graph.n);
    detail::require_point("edge end", to, graph.n);
    if (length < 0) refuse_value("the length of edge " + pair_name(from, to), length);
  }
  require_connected(graph);
}

void validate_ranking(const Problem& problem) {
  const auto& rank = problem.radius_rank;
  if (problem.radius_rule != RadiusRule::by_rank) {
    refuse(std::string(rank ? "a radius rank" : "a radius sample") +
           " cannot be combined with given radii, or with none");
  }
  if (const Rational total = detail::total_weight(problem); rank && (*rank == 0 || *rank > total)) {
    refuse("the radius rank is " + std::to_string(*rank) +
           ", but must lie between 1 and the total weight, " + to_short_string(total));
  }
  if (!problem.radius_sample) return;
  if (problem.radius_sample->count == 0) refuse("the radius sample is empty, but needs a point");
  if (detail::rank_rule(problem).counted.empty()) {
    refuse("every point of the radius sample has weight 0; take a larger sample, or another seed");
  }
}

void validate_radii(const Problem& problem) {
  const bool given = problem.radius_rule == RadiusRule::given;
  if (given) validate_by_point(problem, problem.radii, "radii", "the radius");
  if (!given && !problem.radii.empty()) refuse("radii are listed, but their rule ignores them");
  const std::vector<bool>& marks = problem.infinite_radii;
  if (!marks.empty()) detail::require_length("infinite_radii", marks, problem.radii.size());
  if (problem.radius_scale < 0) refuse_value("the radius scale", problem.radius_scale);
  if (problem.radius_rank || problem.radius_sample) validate_ranking(problem);
}

template <class Length>
using Arc = std::pair<Length, std::size_t>;

/// Dijkstra's algorithm.
template <class Length>
std::vector<std::optional<Length>> paths_from(
    std::size_t source, const std::vector<std::vector<Arc<Length>>>& arcs_at) {
  std::vector<std::optional<Length>> distance(arcs_at.size());
  std::priority_queue<Arc<Length>, std::vector<Arc<Length>>, std::greater<>> frontier;
  frontier.emplace(distance[source].emplace(0), source);
  while (!frontier.empty()) {
    const auto [so_far, v] = frontier.top();
    frontier.pop();
    if (so_far > *distance[v]) continue;
    for (const auto& [length, u] : arcs_at[v]) {
      Length through = so_far + length;
      if (!distance[u] || through < *distance[u]) frontier.emplace(distance[u].emplace(through), u);
    }
  }
  return distance;
}

/// With the edges' lengths counted in whole units of 1 / `common`.
template <class Length>
Distances all_paths(const Graph& graph, const std::vector<Integer>& lengths,
                    const Integer& common) {
  std::vector<std::vector<Arc<Length>>> arcs_at(graph.n);
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const Edge& edge = graph.edges[i];
    arcs_at[edge.from].emplace_back(static_cast<Length>(lengths[i]), edge.to);
    arcs_at[edge.to].emplace_back(static_cast<Length>(lengths[i]), edge.from);
  }
  std::vector<double> top_bytes;  // No path is longer than the detour through point 0.
  for (const auto& units : paths_from(0, arcs_at))
    top_bytes.push_back(detail::digit_bytes(Integer(*units)));
  detail::require_room_for_table(std::move(top_bytes), common);

  Distances distances{.n = graph.n};
  distances.entries.reserve(graph.n * graph.n);
  for (std::size_t source = 0; source < graph.n; ++source) {
    for (const auto& units : paths_from(source, arcs_at))
      distances.entries.emplace_back(Integer(*units), common);
  }
  return distances;
}

/// The i-th output of SplitMix64, counting from 1. Arithmetic is modulo 2^64.
std::uint64_t split_mix(std::uint64_t seed, std::uint64_t i) {
  const std::uint64_t a = seed + i * 0x9e3779b97f4a7c15;
  const std::uint64_t b = (a ^ a >> 30) * 0xbf58476d1ce4e5b9;
  const std::uint64_t c = (b ^ b >> 27) * 0x94d049bb133111eb;
  return c ^ c >> 31;
}

}  // namespace

std::vector<std::size_t> RadiusSample::points(std::size_t n) const {
  const std::size_t m = std::min(count, n);
  std::vector<bool> drawn(n);
  for (std::size_t i = 1; i <= m; ++i) {
    const std::size_t range = n - m + i;
    const std::size_t t = split_mix(seed, i) % range;
    drawn[drawn[t] ? range - 1 : t] = true;
  }
  std::vector<std::size_t> ascending;
  for (std::size_t v = 0; v < n; ++v) {
    if (drawn[v]) ascending.push_back(v);
  }
  return ascending;
}

std::size_t Problem::size() const {
  if (const auto* points = std::get_if<Points>(&data)) {
    return points->dimension == 0 ? 0 : points->coordinates.size() / points->dimension;
  }
  if (const auto* distances = std::get_if<Distances>(&data)) return distances->n;
  return std::get<Graph>(data).n;
}

void validate(const Problem& problem) {
  if (problem.size() == 0) refuse("there are no points");
  if (problem.k == 0) refuse("k is 0, but must be at least 1");
  if (problem.p == 0 || (problem.p > max_exact_p && problem.p != infinite_p)) {
    refuse("p is " + std::to_string(problem.p) + ", but must lie between 1 and " +
           std::to_string(max_exact_p) + ", or be infinite");
  }
  std::visit([](const auto& data) { validate_data(data); }, problem.data);
  const std::vector<Rational>& weights = problem.weights;
  if (!weights.empty()) validate_by_point(problem, weights, "weights", "the weight");
  if (std::cmp_equal(std::ranges::count(weights, 0), problem.size())) {
    refuse("every weight is 0, but at least one must be positive");
  }
  validate_radii(problem);
}

Distances shortest_paths(const Graph& graph) {
  validate_data(graph);
  std::vector<Rational> lengths;
  for (const Edge& edge : graph.edges) {
    detail::require_room_for_numbers("the edges", 1, detail::digit_bytes(edge.length));
    lengths.push_back(edge.length);
  }
  const Integer common = detail::common_denominator(lengths);
  const std::vector<Integer> units = detail::as_integers(lengths, common);
  // No sum formed is longer than every edge taken twice.
  const Integer longest = 2 * std::accumulate(units.begin(), units.end(), Integer());
  detail::require_room_for_numbers("the shortest paths", 2.0 * (units.size() + graph.n),
                                   detail::digit_bytes(longest));
  return longest < std::numeric_limits<long>::max() ? all_paths<long>(graph, units, common)
                                                    : all_paths<Integer>(graph, units, common);
}

}  // namespace fairk
