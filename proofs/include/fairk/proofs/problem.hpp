// The problem exactly as its author stated it. It takes no more room than the input did: the
// n-by-n table that the lemmas speak of is an Instance, made from this.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "fairk/proofs/rational.hpp"

namespace fairk {

/// The largest finite p. A p-th power has p times the digits of its base.
inline constexpr unsigned max_exact_p = 1000;
/// As p, it makes the cost the largest distance of a point of positive weight.
inline constexpr unsigned infinite_p = std::numeric_limits<unsigned>::max();

/// For `haversine`, a point is a latitude and a longitude in degrees, and distances are kilometres
/// on a sphere of radius 6,371, rounded up to a multiple of 2^-60.
enum class Metric { euclidean, manhattan, chebyshev, haversine };

struct MetricInfo {
  Metric metric;
  std::string_view name;  ///< As it is typed.
  std::string_view help;
  std::string_view units;  ///< Of distances. Empty if they are those of the coordinates.
};

/// Every metric, in the order of the enum.
inline constexpr std::array metrics = {
    MetricInfo{Metric::euclidean, "euclidean", "the straight line", ""},
    MetricInfo{Metric::manhattan, "manhattan", "the sum of the gaps on each axis", ""},
    MetricInfo{Metric::chebyshev, "chebyshev", "the largest gap on any axis", ""},
    MetricInfo{Metric::haversine, "haversine", "km, from latitude,longitude", "km"}};

[[nodiscard]] constexpr const MetricInfo& info_of(Metric metric) {
  return metrics.at(static_cast<std::size_t>(metric));
}

/// Coordinates, one point after another.
struct Points {
  std::size_t dimension = 0;
  std::vector<Rational> coordinates{};
  Metric metric = Metric::euclidean;
};

/// A non-negative n-by-n matrix, one row after another. Whether it is a metric is for a check.
struct Distances {
  std::size_t n = 0;
  std::vector<Rational> entries{};
};

struct Edge {
  std::size_t from = 0;
  std::size_t to = 0;
  Rational length{};
};

/// A connected undirected graph, measured by shortest paths. Of parallel edges the shortest counts.
struct Graph {
  std::size_t n = 0;
  std::vector<Edge> edges{};
};

enum class RadiusRule {
  by_rank,  ///< The smallest closed ball that holds enough weight, the point's own included.
  given,    ///< `Problem::radii`.
  none,     ///< Every radius is infinite: plain k-median, k-medoids and so on.
};

/// A seeded draw of points, the same on every machine.
struct RadiusSample {
  std::size_t count = 1;  ///< At least 1.
  std::uint64_t seed = 0;

  /// min(count, n) of the points 0 to n - 1, ascending.
  [[nodiscard]] std::vector<std::size_t> points(std::size_t n) const;
};

struct Problem {
  std::variant<Points, Distances, Graph> data{};
  std::size_t k = 1;
  unsigned p = 2;
  /// Not negative, nor all 0. Empty means all 1. Weight 0 has no cost, and no radius by rank.
  std::vector<Rational> weights{};

  RadiusRule radius_rule = RadiusRule::by_rank;
  /// Under `given`, one for each point and not negative. Empty under the other rules.
  std::vector<Rational> radii{};
  /// Under `by_rank`, the weight that a ball must hold. Empty means 1/k of the total.
  std::optional<std::size_t> radius_rank{};
  /// Multiplies every finite radius. Not negative.
  Rational radius_scale = 1;
  /// Under `by_rank`, balls count only these points, and hold their usual share of that weight.
  std::optional<RadiusSample> radius_sample{};
  /// Empty, or for each of `radii` whether it is infinite. Its number is then ignored.
  std::vector<bool> infinite_radii{};

  /// The number of points.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool has_infinite_radius(std::size_t v) const {
    return v < infinite_radii.size() && infinite_radii[v];
  }
};

/// Throws std::invalid_argument, naming the value, unless the problem is as described above.
void validate(const Problem& problem);

/// Throws std::invalid_argument on a bad edge, or if some point cannot be reached.
[[nodiscard]] Distances shortest_paths(const Graph& graph);

}  // namespace fairk
