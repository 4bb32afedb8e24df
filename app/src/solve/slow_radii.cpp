#include "solve/slow_radii.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <string_view>

namespace fairk::app {
namespace {

/// Pairs of points times coordinates.
constexpr double slow_radius_work = 1e11;
/// With this many sampled points in a ball, its share of the weight is off by about a tenth.
constexpr std::size_t sampled_per_ball = 100;

/// By hashes of their bytes, which is near enough for advice.
std::size_t distinct_points(const fast::Points& points) {
  std::vector<std::size_t> hashes;
  for (std::size_t i = 0; i < points.coordinates.size(); i += points.dimension) {
    hashes.push_back(
        std::hash<std::string_view>()({reinterpret_cast<const char*>(&points.coordinates[i]),
                                       points.dimension * sizeof(double)}));
  }
  std::ranges::sort(hashes);
  return std::unique(hashes.begin(), hashes.end()) - hashes.begin();
}

}  // namespace

std::optional<std::string> advice_on_slow_radii(const fast::Problem& problem) {
  const auto* points = std::get_if<fast::Points>(&problem.data);
  if (points == nullptr || !problem.radii.empty() || !problem.radius_sample.empty()) return {};
  const std::size_t sample = sampled_per_ball * std::max<std::size_t>(problem.k, 10);
  const auto worth_sampling = [&](std::size_t n) {
    return n > 2 * sample && static_cast<double>(n) * n * points->dimension > slow_radius_work;
  };
  if (!worth_sampling(points->coordinates.size() / points->dimension)) return {};
  if (!worth_sampling(distinct_points(*points))) return {};
  return fmt::format(
      "exact radii for so many points can take minutes or hours, whatever the time limit; "
      "--radius-sample {} estimates them",
      sample);
}

}  // namespace fairk::app
