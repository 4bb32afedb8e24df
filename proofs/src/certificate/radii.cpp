// A radius by rank is a weighted quantile of distances. The bounds on a distance grow with its
// estimate, so the bounds on the quantile of the estimates hold the true radius. Only the places
// whose own bounds meet that interval need exact keys.
#include <span>

#include "../problem/rank_rule.hpp"
#include "../problem/whole_numbers.hpp"
#include "method.hpp"

namespace fairk::detail {
namespace {

template <class Length>
struct Neighbour {
  Length length;
  std::size_t place;
};

/// The least length within which the weight reaches `wanted`, for 0 < wanted <= the whole weight.
template <class Length>
Length weighted_quantile(std::span<Neighbour<Length>> rest, const std::vector<Integer>& weights,
                         Integer wanted) {
  while (rest.size() > 1) {
    const std::size_t half = rest.size() / 2;
    std::ranges::nth_element(rest, rest.begin() + half, {}, &Neighbour<Length>::length);
    Integer nearer;
    for (const auto& neighbour : rest.first(half)) nearer += weights[neighbour.place];
    rest = nearer >= wanted ? rest.first(half) : rest.subspan(half);
    if (nearer < wanted) wanted -= nearer;
  }
  return rest.front().length;
}

Ranking ranking_of(const Problem& problem, const Places& places) {
  const RankRule rule = rank_rule(problem);
  require_room("the radii", 4 * rational_bytes * problem.size() + 2 * copy_bytes(problem.weights));
  std::vector<Rational> weights(places.size());
  for (const std::size_t v : rule.counted)
    weights[places.place_of(v)] += weight_of_point(problem, v);
  const Integer multiple = lcm(common_denominator(weights), denominator(rule.wanted));
  Ranking ranking{as_integers(weights, multiple), as_integer(rule.wanted, multiple)};
  for (std::size_t u = 0; u < places.size(); ++u) {
    if (weights[u] > 0) ranking.counted.push_back(u);
  }
  return ranking;
}

}  // namespace

RadiusKeys radii_from_all_pairs(const Places& places, const Ranking& ranking) {
  RadiusKeys radii(places.size());
  for (std::size_t v = 0; v < places.size(); ++v) {
    if (places.weights()[v] == 0) continue;
    std::vector<Neighbour<double>> row;
    for (const std::size_t u : ranking.counted) row.push_back({places.estimate(v, u), u});
    const auto radius = weighted_quantile<double>(row, ranking.weights, ranking.wanted);
    Integer missing = ranking.wanted;
    std::vector<Neighbour<Rational>> unsure;
    for (const auto& [estimate, u] : row) {
      if (places.at_most(v, estimate) < places.at_least(v, radius)) {
        missing -= ranking.weights[u];
      } else if (places.at_least(v, estimate) <= places.at_most(v, radius)) {
        unsure.push_back({places.key(v, u), u});
      }
    }
    radii[v] = weighted_quantile<Rational>(unsure, ranking.weights, missing);
  }
  return radii;
}

RadiusKeys radius_keys(const Problem& problem, const Places& places, RankedRadii* ranked_radii) {
  RadiusKeys radii = problem.radius_rule == RadiusRule::by_rank
                         ? ranked_radii(places, ranking_of(problem, places))
                         : RadiusKeys(places.size());
  for (std::size_t point = 0; point < problem.radii.size(); ++point) {
    if (problem.has_infinite_radius(point)) continue;
    const Rational given = power(problem.radii[point], places.degree());
    std::optional<Rational>& radius = radii[places.place_of(point)];
    if (!radius || given < *radius) radius = given;
  }
  const Rational scale = power(problem.radius_scale, places.degree());
  require_room_for_numbers("the radii", places.size(), digit_bytes(scale));
  for (std::optional<Rational>& radius : radii) {
    if (radius) *radius *= scale;
  }
  return radii;
}

}  // namespace fairk::detail
