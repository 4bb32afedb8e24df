#include "validate.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/metrics.hpp"
#include "methods/methods.hpp"
#include "require.hpp"

namespace fairk::fast::detail {
namespace {

/// Weights further apart than this have no common unit in which each is a normal double and their
/// products with distances stay finite.
constexpr long double widest_weight_ratio = 1e330L;

/// A phrase such as "the method best takes", or "the methods tuned and mv take".
template <class Chosen>
std::string methods_that(const std::string& verb, const Chosen& chosen) {
  std::vector<std::string> names;
  for (int i = 0; const std::optional<MethodRules> rules = find_rules(static_cast<Method>(i));
       ++i) {
    if (chosen(*rules)) names.emplace_back(rules->name);
  }
  if (names.size() == 1) return "the method " + names.front() + " " + verb + "s";
  std::string phrase = "the methods ";
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) phrase += i + 1 < names.size() ? ", " : " and ";
    phrase += names[i];
  }
  return phrase + " " + verb;
}

void validate_data(const Points& points) {
  require(points.dimension > 0, "points need at least one coordinate");
  require(points.coordinates.size() % points.dimension == 0, points.coordinates.size(),
          " coordinates do not make whole points of dimension ", points.dimension);
  for (std::size_t i = 0; i < points.coordinates.size(); ++i) {
    require(std::isfinite(points.coordinates[i]), "coordinate ", i % points.dimension, " of point ",
            i / points.dimension, " is ", points.coordinates[i]);
  }
  validate_metric(points);
}

void validate_data(const Distances& distances) {
  const std::size_t n = distances.n;
  const std::size_t count = distances.entries.size();
  require(n == 0 || (count % n == 0 && count / n == n), count, " distances do not make a ", n,
          " by ", n, " matrix");
  for (std::size_t v = 0; v < n; ++v) {
    for (std::size_t u = 0; u < n; ++u) {
      const double d = distances.entries[v * n + u];
      const double back = distances.entries[u * n + v];
      require(std::isfinite(d) && d >= 0, "d(", v, ",", u, ") is ", d,
              "; a distance must be finite and not negative");
      require(v != u || d == 0, "d(", v, ",", v, ") is ", d, ", not 0");
      require(u > v || d == back, "d(", v, ",", u, ") is ", d, " but d(", u, ",", v, ") is ", back);
    }
  }
}

void require_one_each(const Values& values, std::size_t n, const char* name) {
  require(values.size() == n, "there are ", n, " points but ", values.size(), " ", name);
}

void require_ascending_points(const Indices& points, std::size_t n, const char* name) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    require(points[i] < n && (i == 0 || points[i - 1] < points[i]), name, " has point ", points[i],
            " at position ", i, "; it must ascend, and stay below ", n);
  }
}

void validate_weights(const Values& weights, std::size_t n) {
  if (weights.empty()) return;
  require_one_each(weights, n, "weights");
  for (std::size_t v = 0; v < n; ++v) {
    require(std::isfinite(weights[v]) && weights[v] >= 0, "the weight of point ", v, " is ",
            weights[v], "; it must be finite and not negative");
  }
  const double most = std::ranges::max(weights);
  require(most > 0, "every weight is 0; at least one must be positive");
  for (const double weight : weights) {
    require(weight == 0 || most / widest_weight_ratio <= weight, "weights ", weight, " and ", most,
            " are more than a factor ", widest_weight_ratio, " apart");
  }
}

void validate_radii(const Problem& problem, std::size_t n) {
  if (!problem.radii.empty()) require_one_each(problem.radii, n, "radii");
  for (std::size_t v = 0; v < problem.radii.size(); ++v) {
    require(problem.radii[v] >= 0, "the radius of point ", v, " is ", problem.radii[v],
            "; it must not be negative");
  }
  require(std::isfinite(problem.radius_scale) && problem.radius_scale > 0, "the radius scale is ",
          problem.radius_scale, "; it must be positive and finite");
  const Indices& sample = problem.radius_sample;
  require(sample.empty() || problem.radii.empty(),
          "a radius sample applies to default radii, but radii were given");
  require_ascending_points(sample, n, "the radius sample");
  const auto has_weight = [&](std::size_t v) { return problem.weights[v] > 0; };
  require(sample.empty() || problem.weights.empty() || std::ranges::any_of(sample, has_weight),
          "every point of the radius sample has weight 0; take a larger sample, or another seed");
  require(!problem.radius_rank || problem.radii.empty(),
          "a radius rank applies to default radii, but radii were given");
}

}  // namespace

std::size_t point_count(const Problem& problem) {
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    return points->coordinates.size() / points->dimension;
  }
  return std::get<Distances>(problem.data).n;
}

void validate(const Problem& problem) {
  std::visit([](const auto& data) { validate_data(data); }, problem.data);
  const std::size_t n = point_count(problem);
  require(n > 0, "there are no points");
  require(problem.k >= 1, "k is 0; it must be at least 1");
  require((problem.p >= 1 && problem.p <= max_p) || problem.p == infinite_p, "p is ", problem.p,
          "; it must be from 1 to ", max_p, ", or infinite");
  validate_weights(problem.weights, n);
  validate_radii(problem, n);
}

void validate(const Problem& problem, const Options& options) {
  const MethodRules method = rules_of(options.method);
  const auto needs_finite_p = [](const MethodRules& rules) {
    return rules.solve_at_infinite_p == nullptr;
  };
  require(problem.p != infinite_p || !needs_finite_p(method), methods_that("need", needs_finite_p),
          " a finite p");
  const auto* points = std::get_if<Points>(&problem.data);
  require(!method.takes_means || (points != nullptr && has_means(points->metric)), "the method ",
          method.name, " takes means, so it needs points with the Euclidean metric");
  require(std::isfinite(options.delta) && options.delta > 0, "delta is ", options.delta,
          "; it must be positive and finite");
  if (options.no_bound) {
    require(options.method == Method::best && problem.p != infinite_p,
            "only the method best, at a finite p, can leave out the bound");
    require(!options.gap && !options.prove, "a gap or a proof needs the bound");
  }
  if (options.max_violation) {
    require(method.takes_max_violation, "only ",
            methods_that("take", std::mem_fn(&MethodRules::takes_max_violation)),
            " a largest violation");
    require(*options.max_violation > 0, "the largest violation is ", *options.max_violation,
            "; it must be positive");
  }
  if (options.time_limit) {
    require(*options.time_limit >= 0, "the time limit is ", *options.time_limit,
            "; it must not be negative");
  }
  if (options.gap) {
    require(*options.gap >= 0, "the gap is ", *options.gap, "; it must not be negative");
  }
}

void validate_centers(const Problem& problem, const Indices& centers) {
  require(!centers.empty() && centers.size() <= problem.k, "there are ", centers.size(),
          " centres; there must be from 1 to ", problem.k);
  require_ascending_points(centers, point_count(problem), "the list of centres");
}

void validate_rounding(const Problem& problem, const Values& openings, Method method) {
  require(problem.p != infinite_p, "openings can be rounded only at a finite p");
  const auto rounds = [](const MethodRules& rules) { return rules.round != nullptr; };
  require(rounds(rules_of(method)), "only ", methods_that("round", rounds), " given openings");
  const std::size_t n = point_count(problem);
  require_one_each(openings, n, "openings");
  for (std::size_t u = 0; u < n; ++u) {
    require(openings[u] >= 0 && openings[u] <= 1 + opening_slack, "the opening of point ", u,
            " is ", openings[u], "; it must be from 0 to 1");
  }
  const auto budget = static_cast<double>(std::min(problem.k, n));
  require(std::abs(sum(openings) - budget) <= opening_slack * budget, "the openings sum to ",
          sum(openings), ", not ", budget);
}

}  // namespace fairk::fast::detail
