// From the problem as stated to tables of p-th powers: measure, find the radii on the true
// distances, take square roots if p is odd, and raise to the power.
#include "fairk/proofs/instance.hpp"

#include <utility>

#include "../problem/globe.hpp"
#include "../problem/metric_rules.hpp"
#include "../problem/rank_rule.hpp"
#include "../problem/whole_numbers.hpp"
#include "fairk/proofs/detail/instance_memory.hpp"
#include "fairk/proofs/detail/nearest_first.hpp"

namespace fairk {
namespace {

template <class Distance>
DistanceTable symmetric_table(std::size_t n, bool squared, const Distance& between) {
  DistanceTable table{n, std::vector<Rational>(n * n), squared};
  for (std::size_t v = 0; v < n; ++v) {
    detail::allow_interruption();
    for (std::size_t u = 0; u < v; ++u) {
      table.entries[u * n + v] = table.entries[v * n + u] = between(v, u);
    }
  }
  return table;
}

DistanceTable measure(const Points& points) {
  const std::size_t dimension = points.dimension;
  const std::size_t n = points.coordinates.size() / dimension;
  detail::MetricRules rules = detail::rules_of(points.metric);
  if (rules.on_globe) {
    constexpr double distance_bytes = 32;
    detail::require_room_for_numbers("the distances", 1.0 * n * n, distance_bytes);
    const detail::Globe globe(points);
    return symmetric_table(n, false, [&](auto v, auto u) { return globe.distance(v, u); });
  }
  // On a line the distance is the one gap, which is rational itself.
  if (dimension == 1) rules.degree = 1;
  const Integer scale = detail::common_denominator(points.coordinates);
  const std::vector<Integer> at = detail::as_integers(points.coordinates, scale);

  const bool squared = rules.degree == 2;
  const Integer divisor = squared ? scale * scale : scale;
  std::vector<double> top_bytes(n);
  for (std::size_t i = 0; i < at.size(); ++i) {
    double& widest = top_bytes[i / dimension];
    widest = std::max(widest, (squared ? 2 : 1) * detail::digit_bytes(at[i]));
  }
  detail::require_room_for_table(std::move(top_bytes), divisor);
  return symmetric_table(n, squared, [&](std::size_t v, std::size_t u) {
    return Rational(detail::key_between(rules, &at[v * dimension], &at[u * dimension], dimension),
                    divisor);
  });
}

DistanceTable measure(const Distances& distances) {
  detail::require_room("the distances", detail::copy_bytes(distances.entries));
  return {distances.n, distances.entries};
}

DistanceTable measure(const Graph& graph) { return {graph.n, shortest_paths(graph).entries}; }

DistanceTable raised_to(unsigned exponent, const DistanceTable& table) {
  double bytes = 0;
  for (const Rational& entry : table.entries) {
    bytes += detail::rational_bytes + exponent * detail::digit_bytes(entry);
  }
  detail::require_room("the p-th powers of the distances", bytes);
  DistanceTable powers{table.n};
  powers.entries.reserve(table.entries.size());
  for (const Rational& entry : table.entries) powers.entries.push_back(power(entry, exponent));
  return powers;
}

/// By point, in the terms of the table's entries. Empty means infinite.
using Radii = std::vector<std::optional<Rational>>;

/// For each point of positive weight, the least entry of its row whose closed ball holds enough.
Radii radii_by_rank(const Problem& problem, const DistanceTable& table,
                    const std::vector<Rational>& weights) {
  const auto [counted, wanted] = detail::rank_rule(problem);
  Radii radii(table.n);
  for (std::size_t v = 0; v < table.n; ++v) {
    if (weights[v] == 0) continue;
    detail::NearestFirst outwards(table, v, counted);
    std::size_t last = v;
    for (Rational held; held < wanted; held += weights[last]) last = outwards.next();
    detail::require_room_for_numbers("the radii", 1, detail::digit_bytes(table(v, last)));
    radii[v] = table(v, last);
  }
  return radii;
}

/// The scaled radii, squared if the table is.
Radii scaled_radii(const Problem& problem, const DistanceTable& table,
                   const std::vector<Rational>& weights) {
  const unsigned degree = table.squared ? 2 : 1;
  Radii radii(table.n);
  if (problem.radius_rule == RadiusRule::by_rank) radii = radii_by_rank(problem, table, weights);
  for (std::size_t v = 0; v < problem.radii.size(); ++v) {
    if (!problem.has_infinite_radius(v)) radii[v] = power(problem.radii[v], degree);
  }
  for (std::optional<Rational>& radius : radii) {
    if (radius) *radius *= power(problem.radius_scale, degree);
  }
  return radii;
}

/// Square roots, rounded up to one grid for all distances and radii.
///
/// With q a common denominator of the problem's numbers, each length is sqrt(N) / q for a whole N.
/// Two different ones, the smaller a distance, are over 1 / (2 q sqrt(M + 1)) apart, where M is the
/// largest N of a distance. The grid is finer than that, so their order survives, and with it every
/// ball. It divides 1 / q, so a rational length is on it already.
class RootGrid {
 public:
  RootGrid(const Problem& problem, const DistanceTable& squares) {
    const Integer q = lcm(detail::common_denominator(std::get<Points>(problem.data).coordinates),
                          detail::common_denominator(problem.radii)) *
                      denominator(problem.radius_scale);
    const Rational& widest = *std::max_element(squares.entries.begin(), squares.entries.end());
    const unsigned separating_bits = msb(detail::as_integer(widest, q * q) + 1) / 2 + 2;
    steps_ = q << std::max(Instance::rounding_bits, separating_bits);
    // A root has about the digits of the steps above and below, and those of its length.
    const double root_bytes = 2 * detail::digit_bytes(steps_) + separating_bits / 8.0;
    detail::require_room("the distances",
                         (squares.entries.size() + detail::scratch_factor) * root_bytes);
    steps_squared_ = steps_ * steps_;
  }

  void take_root(Rational& square) {
    Integer remainder;
    Integer steps = sqrt(detail::as_integer(square, steps_squared_), remainder);
    if (remainder != 0) {
      ++steps;
      rounded_ = true;
    }
    square = Rational(steps, steps_);
  }

  [[nodiscard]] bool rounded() const { return rounded_; }

 private:
  Integer steps_;  // in a length of 1
  Integer steps_squared_;
  bool rounded_ = false;
};

}  // namespace

Instance::Instance(const Problem& problem)
    : k(problem.k),
      p(problem.p == infinite_p ? 1 : problem.p),
      p_is_infinite(problem.p == infinite_p) {
  validate(problem);
  DistanceTable table = std::visit([](const auto& data) { return measure(data); }, problem.data);
  const std::size_t n = table.n;
  detail::require_room("the weights", detail::copy_bytes(problem.weights));
  set_weights(problem.weights.empty() ? std::vector<Rational>(n, 1) : problem.weights);
  Radii radii = scaled_radii(problem, table, weights_);

  if (table.squared && p % 2 == 1) {
    RootGrid grid(problem, table);
    for (Rational& entry : table.entries) {
      detail::allow_interruption();
      grid.take_root(entry);
    }
    for (std::optional<Rational>& radius : radii) {
      if (radius) grid.take_root(*radius);
    }
    table.squared = false;
    rounded_up_ = grid.rounded();
  }

  const unsigned exponent = table.squared ? p / 2 : p;
  table_ = std::make_shared<DistanceTable>(std::move(table));
  powers_ = exponent == 1 ? table_ : std::make_shared<DistanceTable>(raised_to(exponent, *table_));
  distance_bytes_ = exponent * detail::sum_bytes(table_->entries, n);
  std::vector<RadiusPow> radii_pow(n);
  in_ball_.assign(n * n, true);
  for (std::size_t v = 0; v < n; ++v) {
    if (!radii[v]) continue;
    radii_pow[v] = power(*radii[v], exponent);
    for (std::size_t u = 0; u < n; ++u) in_ball_[v * n + u] = (*table_)(v, u) <= *radii[v];
  }
  set_radii(std::move(radii_pow));
}

void Instance::set_weights(std::vector<Rational> weights) {
  weight_bytes_ = detail::sum_bytes(weights, weights.size());
  weights_ = std::move(weights);
}

void Instance::set_radii(std::vector<RadiusPow> radii_pow) {
  radius_bytes_ = 0;
  for (const RadiusPow& radius : radii_pow) {
    if (radius) radius_bytes_ = std::max(radius_bytes_, detail::digit_bytes(*radius));
  }
  radii_pow_ = std::move(radii_pow);
}

}  // namespace fairk
