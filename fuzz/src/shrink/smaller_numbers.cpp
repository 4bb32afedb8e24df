// Fewer features and plainer numbers, on the same points.

#include <algorithm>

#include "cases/arithmetic.hpp"
#include "shrink/moves.hpp"

namespace fairk::fuzz::detail {
namespace {

/// Replaces the numbers that `lengths_of` gives. Points and graphs are a metric whatever their
/// numbers; a table is made one by taking its shortest paths.
void set_lengths(Problem& problem, const std::vector<Rational>& lengths) {
  if (auto* points = std::get_if<Points>(&problem.data)) {
    points->coordinates = lengths;
  } else if (auto* graph = std::get_if<Graph>(&problem.data)) {
    for (std::size_t e = 0; e < lengths.size(); ++e) graph->edges[e].length = lengths[e];
  } else {
    Graph complete{problem.size()};
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      complete.edges.push_back({i / complete.n, i % complete.n, lengths[i]});
    }
    problem.data = shortest_paths(complete);
  }
}

/// Counts every length and radius in whole units, rounding up. With 0 `steps` the unit divides
/// them all; otherwise the longest becomes that many.
void count_in_units(Case& drawn, unsigned steps) {
  std::vector<Rational> lengths = lengths_of(drawn.problem);
  Rational unit = common_unit(lengths);
  if (steps > 0 && !lengths.empty()) unit = std::max(unit, std::ranges::max(lengths) / steps);
  for (Rational& length : lengths) length = ceiling(length / unit);
  for (Rational& radius : drawn.problem.radii) radius = ceiling(radius / unit);
  set_lengths(drawn.problem, lengths);
}

/// Rounds the running sums down to multiples of 1 / parts, which keeps the total.
void coarsen_openings(std::vector<Rational>& openings, unsigned parts) {
  Rational sum;
  for (Rational& y : openings) {
    const Integer before = whole_part(sum * parts);
    sum += y;
    y = Rational(whole_part(sum * parts) - before, parts);
  }
}

void start_axis_at_zero(Points& points, std::size_t axis) {
  std::vector<Rational>& xs = points.coordinates;
  Rational least = xs[axis];
  for (std::size_t i = axis; i < xs.size(); i += points.dimension) least = std::min(least, xs[i]);
  for (std::size_t i = axis; i < xs.size(); i += points.dimension) xs[i] -= least;
}

void drop_axis(Points& points, std::size_t axis) {
  std::vector<Rational> rest;
  for (std::size_t i = 0; i < points.coordinates.size(); ++i) {
    if (i % points.dimension != axis) rest.push_back(points.coordinates[i]);
  }
  points = {points.dimension - 1, std::move(rest), points.metric};
}

void add_feature_moves(std::vector<Move>& moves) {
  moves.insert(moves.end(),
               {[](Case& drawn) { drawn.problem.k = 1; }, [](Case& drawn) { drawn.problem.k /= 2; },
                [](Case& drawn) { drawn.problem.k -= 1; }, [](Case& drawn) { drawn.problem.p = 1; },
                [](Case& drawn) { drawn.problem.p = 2; }, [](Case& drawn) { drawn.problem.p -= 1; },
                [](Case& drawn) { drawn.openings.reset(); },
                [](Case& drawn) { drawn.problem.weights.clear(); },
                [](Case& drawn) { drawn.problem.radius_rank.reset(); },
                [](Case& drawn) { drawn.problem.radius_scale = 1; }});
  for (const RadiusRule rule : {RadiusRule::none, RadiusRule::by_rank}) {
    moves.emplace_back([=](Case& drawn) {
      drawn.problem.radius_rule = rule;
      drawn.problem.radii.clear();
      drawn.problem.infinite_radii.clear();
    });
  }
}

void add_shape_moves(const Problem& problem, std::vector<Move>& moves) {
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    for (std::size_t axis = 0; axis < points->dimension; ++axis) {
      for (const auto change : {drop_axis, start_axis_at_zero}) {
        moves.emplace_back(
            [=](Case& drawn) { change(std::get<Points>(drawn.problem.data), axis); });
      }
    }
  } else if (const auto* graph = std::get_if<Graph>(&problem.data)) {
    for (std::size_t e = 0; e < graph->edges.size(); ++e) {
      moves.emplace_back([=](Case& drawn) {
        std::vector<Edge>& edges = std::get<Graph>(drawn.problem.data).edges;
        edges.erase(edges.begin() + e);
      });
    }
  }
}

/// For each of `values`, moves that lower it to `least`, to a half and to seven eighths, in whole
/// numbers.
template <class Set>
void add_lowerings(const std::vector<Rational>& values, int least, std::vector<Move>& moves,
                   Set set) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    Rational tried = values[i];
    for (const int eighths : {0, 4, 7}) {
      const Rational lower = std::max<Integer>(least, whole_part(abs(values[i]) * eighths / 8));
      if (std::exchange(tried, lower) == lower) continue;
      moves.emplace_back([=](Case& drawn) { set(drawn.problem, i, lower); });
    }
  }
}

}  // namespace

std::vector<Rational> lengths_of(const Problem& problem) {
  if (const auto* points = std::get_if<Points>(&problem.data)) return points->coordinates;
  if (const auto* table = std::get_if<Distances>(&problem.data)) return table->entries;
  std::vector<Rational> lengths;
  for (const Edge& edge : std::get<Graph>(problem.data).edges) lengths.push_back(edge.length);
  return lengths;
}

void add_number_moves(const Case& original, std::vector<Move>& moves) {
  add_feature_moves(moves);
  add_shape_moves(original.problem, moves);
  for (const unsigned steps : {1, 2, 4, 10, 30, 100, 1000, 1'000'000, 0}) {
    moves.emplace_back([=](Case& drawn) { count_in_units(drawn, steps); });
  }
  for (const unsigned parts : {1, 2, 3, 4, 5, 6, 10, 12, 60, 1000}) {
    if (!original.openings) break;
    moves.emplace_back([=](Case& drawn) { coarsen_openings(drawn.openings.value(), parts); });
  }

  const Problem& problem = original.problem;
  add_lowerings(problem.weights, 1, moves,
                [](Problem& changed, std::size_t v, const Rational& x) { changed.weights[v] = x; });
  add_lowerings(problem.radii, 0, moves,
                [](Problem& changed, std::size_t v, const Rational& x) { changed.radii[v] = x; });
  add_lowerings(lengths_of(problem), 0, moves,
                [](Problem& changed, std::size_t i, const Rational& x) {
                  std::vector<Rational> lengths = lengths_of(changed);
                  lengths[i] = x;
                  set_lengths(changed, lengths);
                });
}

}  // namespace fairk::fuzz::detail
