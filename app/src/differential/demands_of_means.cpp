// What a Result says of k-means++, whose centres are no data points.

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "differential/error_model.hpp"
#include "fairk/app/detail/demands.hpp"
#include "fairk/app/fast_problem.hpp"

namespace fairk::app::demands {
namespace {

/// The distance from point v to each mean, in the problem's own coordinates.
std::vector<double> distances_to_means(const Points& points, std::size_t v,
                                       const std::vector<Rational>& means) {
  std::vector<double> distances;
  for (std::size_t first = 0; first < means.size(); first += points.dimension) {
    Rational square;
    for (std::size_t axis = 0; axis < points.dimension; ++axis) {
      square += power(points.coordinates[v * points.dimension + axis] - means[first + axis], 2);
    }
    distances.push_back(root(square, 2));
  }
  return distances;
}

}  // namespace

Comparison true_means(const Evidence& seen, const fast::Result& result) {
  const Instance& instance = seen.instance;
  const auto& points = std::get<Points>(seen.problem.data);
  const std::size_t count = result.means.size() / points.dimension;
  if (!result.centers.empty() || count == 0 || count > instance.k ||
      !std::ranges::all_of(result.means, [](double x) { return std::isfinite(x); })) {
    return {Agreement::differs, "means", "there are not 1 to k means, and no centres"};
  }
  const std::vector<Rational> origin = fast_origin(seen.problem);
  std::vector<Rational> means;
  double largest = 0;
  for (const double x : result.means) {
    means.push_back(origin[means.size() % points.dimension] + Rational(x));
    largest = std::max(largest, std::abs(x));
  }
  // A mean is rounded once more when it is written as a double.
  const double written = largest * points.dimension * std::numeric_limits<double>::epsilon();

  const detail::ErrorModel errors(seen.problem, instance);
  std::vector<Rational> trips_pow;
  double worst = 0;
  for (std::size_t v = 0; v < instance.size(); ++v) {
    const std::vector<double> distances = distances_to_means(points, v, means);
    const double stated = result.distances.at(v);
    for (const double truth : {distances.at(result.labels.at(v)), std::ranges::min(distances)}) {
      if (std::abs(stated - truth) <= errors.length_error(truth) + written) continue;
      return {Agreement::differs, "distances",
              fmt::format("point {} is {} from its nearest mean, not {}", v, truth, stated)};
    }
    trips_pow.push_back(power(Rational(stated), instance.p));
    const RadiusPow& radius = instance.radius_pow(v);
    if (!radius) continue;
    if (!errors.length_pow(*radius).admits(power(Rational(result.radii.at(v)), instance.p))) {
      return {Agreement::differs, "radii", fmt::format("r({}) is not {}", v, result.radii[v])};
    }
    if (stated > 0) worst = std::max(worst, stated / result.radii[v]);
  }
  const double cost = root(weighted_sum(instance, trips_pow), instance.p);
  if (!(std::abs(result.cost - cost) <= rounding_error * cost)) {
    return {Agreement::differs, "cost", fmt::format("the cost is {}, not {}", cost, result.cost)};
  }
  if (result.max_violation != worst &&
      !(std::abs(result.max_violation / worst - 1) <= rounding_error)) {
    return {Agreement::differs, "violation",
            fmt::format("the violation is {}, not {}", worst, result.max_violation)};
  }
  if (result.full_fairness != fast::FullFairness::not_found) {
    return {Agreement::differs, "full fairness", "means say nothing of centres among the points"};
  }
  return {Agreement::agrees};
}

}  // namespace fairk::app::demands
