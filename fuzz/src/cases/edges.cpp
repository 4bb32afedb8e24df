// Cases that doubles cannot decide: a ball just short of its weight, a point just outside its ball,
// and a cluster so far from the origin that its distances round away.

#include <fmt/format.h>
#include <cmath>

#include "cases/families.hpp"
#include "fairk/proofs/instance.hpp"

namespace fairk::fuzz::detail {
namespace {

Case small_case(Random& random, Space space) {
  Case drawn{{.data = std::move(space), .p = random_p(random)}};
  drawn.problem.k = random.between(1, drawn.problem.size() / 2 + 1);
  return drawn;
}

Metric mostly_euclidean_norm(Random& random) {
  return random.pick({Metric::euclidean, Metric::euclidean, Metric::manhattan, Metric::chebyshev});
}

/// As a program would print it: to 15 digits, or to a few more than a double holds.
Rational printed(Random& random, long double x) {
  return parse_rational(fmt::format("{:.{}g}", x, random.pick({15, 15, 15, 16, 17, 19})));
}

/// Multiples of a third, a sixth or a seventh, rounded, so that their sums just miss one another.
std::vector<Rational> nearly_equal_sums(Random& random, std::size_t n) {
  const int parts = random.pick({3, 3, 6, 7});
  std::vector<Rational> multiples;
  for (int count = 1; count <= 3; ++count)
    multiples.push_back(printed(random, 1.0L * count / parts));
  multiples.insert(multiples.end(), {multiples.front(), 1});
  if (random.one_in(4)) multiples.emplace_back(1, parts);
  std::vector<Rational> weights(n);
  for (Rational& weight : weights) weight = multiples[random.below(multiples.size())];
  return weights;
}

/// Each radius is one of its point's distances, rounded. The wider of two keeps many feasible.
void give_rounded_radii(Random& random, Problem& problem) {
  const Instance squares({.data = problem.data, .p = 2, .radius_rule = RadiusRule::none});
  const std::size_t n = squares.size();
  problem.radius_rule = RadiusRule::given;
  for (std::size_t v = 0; v < n; ++v) {
    const Rational square = std::max(
        {squares.distance_pow(v, random.below(n)), squares.distance_pow(v, random.below(n))});
    problem.radii.push_back(printed(random, std::sqrt(square.convert_to<long double>())));
  }
}

/// Adds weights whose sums nearly tie, at times. Then it gives rounded radii, or keeps the default
/// ones, at times with a rounded scale such as 2/3.
Case with_any_radii(Random& random, Case drawn) {
  Problem& problem = drawn.problem;
  if (random.one_in(3)) problem.weights = nearly_equal_sums(random, problem.size());
  if (random.one_in(2)) {
    give_rounded_radii(random, problem);
  } else if (random.one_in(3)) {
    problem.radius_scale =
        printed(random, random.pick({std::sqrt(2.0L), 2.0L / 3, 4.0L / 3, 2.0L}));
  }
  return drawn;
}

Points whole_points(Random& random, std::size_t most) {
  Points points{.dimension = random.between(1, 3), .metric = mostly_euclidean_norm(random)};
  points.coordinates.resize(random.between(2, 12) * points.dimension);
  for (Rational& x : points.coordinates) x = random.between(0, most);
  return points;
}

}  // namespace

Case near_thirds(Random& random) {
  const std::size_t n = random.between(3, 12);
  Case drawn = small_case(random, random_space(random, n));
  Problem& problem = drawn.problem;
  problem.weights = nearly_equal_sums(random, n);
  if (random.one_in(3)) {
    problem.weights.front() = 1;
    problem.radius_rank = 1;
  }
  return drawn;
}

Case rounded_radii(Random& random) {
  Case drawn = small_case(random, whole_points(random, random.pick<std::size_t>({4, 9, 1000})));
  if (random.one_in(3)) drawn = scaled(std::move(drawn), Rational(1, random.pick({3, 7, 10})));
  give_rounded_radii(random, drawn.problem);
  return drawn;
}

/// A cluster far from the origin. A point or two stay near it, so that no shift of the coordinates
/// can restore their digits.
Case far_cluster(Random& random) {
  Points points = whole_points(random, 30);
  const Rational step(1, random.pick({1, 10, 100, 1000}));
  const Rational offset = parse_rational(random.pick({"1e9", "1e13", "999999999999990", "1e18"}));
  const std::size_t near = random.between(1, 2) * points.dimension;
  for (std::size_t i = 0; i < points.coordinates.size(); ++i) {
    Rational& x = points.coordinates[i];
    x = i < near ? x / 100 : offset + step * x;
  }
  return with_any_radii(random, small_case(random, std::move(points)));
}

/// Multiples of a step as doubles compute them, such as 0.30000000000000004: ties that are not
/// quite.
Case computed_grid(Random& random) {
  Points points = whole_points(random, 7);
  const double step = random.pick({0.1, 0.7, 1.0 / 3});
  const double origin = random.pick({0.0, 0.0, -0.3, 100.0});
  for (Rational& x : points.coordinates) {
    const volatile double product = step * to_double(x);  // so that no machine fuses the two steps
    x = shortest_decimal(origin + product);
  }
  return with_any_radii(random, small_case(random, std::move(points)));
}

/// On a grid, for the ties: over the whole globe, across the date line, in a town, or in a room.
Case globe(Random& random) {
  const auto step =
      random.pick<Rational>({30, Rational(7, 10), Rational(1, 1000), Rational(1, 100'000'000)});
  Points points{.dimension = 2, .metric = Metric::haversine};
  for (std::size_t n = random.between(2, 10); n > 0; --n) {
    const Rational east = 180 - 6 * step + step * random.below(13);
    points.coordinates.push_back((step == 30 ? -90 : 50) + step * random.below(7));
    points.coordinates.push_back(east > 180 ? east - 360 : east);
  }
  return with_any_radii(random, small_case(random, std::move(points)));
}

Case sampled_radii(Random& random) {
  Case drawn = random.pick({near_thirds, near_thirds, computed_grid, far_cluster, globe})(random);
  Problem& problem = drawn.problem;
  problem.radius_rule = RadiusRule::by_rank;
  problem.radii.clear();
  problem.radius_sample = {random.between(1, problem.size()), random.below(1000)};
  return drawn;
}

/// Another case with some weights set to 0. Those points are only candidates, unless they are given
/// radii.
Case zero_weights(Random& random) {
  Case drawn = random.pick(
      {default_radii, arbitrary_radii, duplicates, rings, random_openings, star, forest})(random);
  Problem& problem = drawn.problem;
  problem.weights.resize(problem.size(), 1);
  problem.radius_rank.reset();
  const std::size_t kept = random.below(problem.size());
  const auto odds = random.pick<std::size_t>({1, 2, 2, 4});
  for (std::size_t v = 0; v < problem.size(); ++v) {
    if (v != kept && random.one_in(odds)) problem.weights[v] = 0;
  }
  return drawn;
}

}  // namespace fairk::fuzz::detail
