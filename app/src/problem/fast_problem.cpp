#include "fairk/app/fast_problem.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "fairk/io/error.hpp"
#include "problem/whole_paths.hpp"

namespace fairk::app {
namespace {

using io::Input;
using io::nearest_double;
using io::Numbers;

const std::vector<double>& doubles(const Numbers& numbers) { return numbers.nearest(); }

std::vector<double> doubles(const std::vector<Rational>& numbers) {
  std::vector<double> nearest;
  nearest.reserve(numbers.size());
  for (const Rational& x : numbers) nearest.push_back(nearest_double(x));
  return nearest;
}

bool doubles_suffice(const Numbers& numbers) { return numbers.doubles_suffice(); }

bool doubles_suffice(const std::vector<Rational>& numbers) {
  return std::all_of(numbers.begin(), numbers.end(),
                     [](const Rational& x) { return x == shortest_decimal(nearest_double(x)); });
}

fast::Metric fast_metric(Metric metric) {
  switch (metric) {
    case Metric::euclidean:
      return fast::Metric::euclidean;
    case Metric::manhattan:
      return fast::Metric::manhattan;
    case Metric::chebyshev:
      return fast::Metric::chebyshev;
    case Metric::haversine:
      return fast::Metric::haversine;
  }
  io::refuse("unknown metric");
}

Rational exact_at(const Numbers& numbers, std::size_t i) { return parse_rational(numbers.text(i)); }
const Rational& exact_at(const std::vector<Rational>& numbers, std::size_t i) { return numbers[i]; }

/// A column far from 0 spends its digits on the offset. Taking that off before rounding keeps them.
template <class Data>
std::vector<Rational> large_offsets(const Data& points) {
  std::vector<Rational> offsets(points.dimension);
  if (points.metric == Metric::haversine || doubles_suffice(points.coordinates)) return offsets;
  const auto& rounded = doubles(points.coordinates);
  for (std::size_t column = 0; column < points.dimension; ++column) {
    double spread = 0;
    for (std::size_t i = column; i < rounded.size(); i += points.dimension) {
      spread = std::max(spread, std::abs(rounded[i] - rounded[column]));
    }
    if (std::abs(rounded[column]) >= 16 * spread)
      offsets[column] = exact_at(points.coordinates, column);
  }
  return offsets;
}

std::string text_at(const Numbers& numbers, std::size_t i) { return numbers.text(i); }
std::string text_at(const std::vector<Rational>& numbers, std::size_t i) {
  return to_string(numbers[i]);
}

/// Empty if the doubles say it all. Otherwise it keeps a copy, so that it can outlive the input.
template <class List>
fast::ExactList exact_list(const List& numbers) {
  if (doubles_suffice(numbers)) return {};
  return
      [kept = std::make_shared<const List>(numbers)](std::size_t i) { return text_at(*kept, i); };
}

template <class Data>
void set_points(const Data& data, fast::Problem& problem) {
  fast::ExactList& exact = problem.exact.data = exact_list(data.coordinates);
  auto& points = problem.data.emplace<fast::Points>(
      fast::Points{data.dimension, doubles(data.coordinates), fast_metric(data.metric),
                   static_cast<bool>(exact)});
  if (!exact) return;
  const std::vector<Rational> offsets = large_offsets(data);
  if (std::ranges::count(offsets, 0) == std::ssize(offsets)) return;
  for (std::size_t i = 0; i < points.coordinates.size(); ++i) {
    const Rational& offset = offsets[i % offsets.size()];
    if (offset == 0) continue;
    const Rational moved = exact_at(data.coordinates, i) - offset;
    const double nearest = to_double(moved);
    points.coordinates[i] =
        nearest != 0 ? nearest : moved.sign() * std::numeric_limits<double>::denorm_min();
  }
  exact = [typed = exact, offsets](std::size_t i) {
    const Rational& offset = offsets[i % offsets.size()];
    return offset == 0 ? typed(i) : to_string(parse_rational(typed(i)) - offset);
  };
}

void set_paths(detail::WholePaths paths, fast::Problem& problem) {
  if (!paths.doubles_suffice()) {
    const auto nearest = std::make_shared<const std::vector<double>>(paths.nearest.entries);
    problem.exact.data = [nearest, parts = paths.parts](std::size_t i) {
      return fmt::format("{}/{}", std::llround(static_cast<long double>((*nearest)[i]) * parts),
                         parts);
    };
  }
  problem.data = std::move(paths.nearest);
}

template <class Data>
void set_data(const Data& data, fast::Problem& problem) {
  if constexpr (requires { data.coordinates; }) {
    set_points(data, problem);
  } else if constexpr (requires { data.entries; }) {
    problem.data = fast::Distances{data.n, doubles(data.entries)};
    problem.exact.data = exact_list(data.entries);
  } else if (auto paths = detail::whole_number_paths(data)) {
    set_paths(std::move(*paths), problem);
  } else {
    set_data(shortest_paths(data), problem);
  }
}

constexpr double no_radius = std::numeric_limits<double>::infinity();

std::vector<double> given_radii(const Input& input) { return input.radii.nearest(); }

std::vector<double> given_radii(const Problem& problem) {
  std::vector<double> radii(problem.radii.size(), no_radius);
  for (std::size_t v = 0; v < radii.size(); ++v) {
    if (!problem.has_infinite_radius(v)) radii[v] = nearest_double(problem.radii[v]);
  }
  return radii;
}

/// An Input and a Problem differ only in how they hold their lists.
template <class Stated>
fast::Problem fast_problem(const Stated& stated) {
  fast::Problem problem{.k = stated.k,
                        .p = stated.p == infinite_p ? fast::infinite_p : stated.p,
                        .weights = doubles(stated.weights),
                        .exact = {.weights = exact_list(stated.weights)}};
  std::visit([&](const auto& data) { set_data(data, problem); }, stated.data);
  if (stated.radius_rule == RadiusRule::none) {
    problem.radii.assign(stated.size(), no_radius);
  } else if (stated.radius_scale == 0) {  // The fast library takes only positive scales.
    problem.radii = given_radii(stated);
    problem.radii.resize(stated.size());
    std::ranges::replace_if(
        problem.radii, [](double r) { return r < no_radius; }, 0);
    for (std::size_t v = 0; v < problem.weights.size(); ++v) {
      if (problem.weights[v] == 0 && stated.radius_rule == RadiusRule::by_rank)
        problem.radii[v] = no_radius;
    }
  } else {
    problem.radii = given_radii(stated);
    problem.exact.radii = exact_list(stated.radii);
    problem.radius_rank = stated.radius_rank;
    problem.radius_scale = nearest_double(stated.radius_scale);
    if (stated.radius_scale != shortest_decimal(problem.radius_scale)) {
      problem.exact.radius_scale = to_string(stated.radius_scale);
    }
    if (const auto& sample = stated.radius_sample) {
      problem.radius_sample = fast::sample_points(stated.size(), sample->count, sample->seed);
    }
  }
  return problem;
}

}  // namespace

fast::Problem to_fast(const Input& input) { return fast_problem(input); }
fast::Problem to_fast(const Problem& problem) {
  // Naming every member makes the compiler stop here when a new one has not been converted.
  [[maybe_unused]] const auto& [data, k, p, weights, radius_rule, radii, radius_rank, radius_scale,
                                radius_sample, infinite_radii] = problem;
  return fast_problem(problem);
}

ProofTree to_exact(const fast::Tree& tree) {
  static_assert(
      fast::most_tree_points <= max_tree_places && fast::most_tree_nodes <= max_tree_nodes &&
      fast::most_tree_multipliers <= max_tree_changes && fast::most_tree_depth <= max_tree_depth);
  ProofTree exact{.within = shortest_decimal(tree.within), .unit = shortest_decimal(tree.unit)};
  if (std::isfinite(tree.bound)) exact.bound = shortest_decimal(tree.bound);
  for (const auto& [points, multipliers, children, ball] : tree.nodes) {
    exact.nodes.push_back({points, multipliers, children, ball});
  }
  return exact;
}

std::vector<Rational> fast_origin(const Input& input) {
  return large_offsets(std::get<io::TypedPoints>(input.data));
}
std::vector<Rational> fast_origin(const Problem& problem) {
  return large_offsets(std::get<Points>(problem.data));
}

}  // namespace fairk::app
