#include "sites.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/true_table.hpp"

namespace fairk::fast::detail {
namespace {

/// For each point, the first that is equal to it, under an order in which equal points tie.
template <class Before>
Indices first_equals(std::size_t count, const Before& before) {
  Indices order = first_indices(count);
  std::ranges::stable_sort(order, before);
  Indices first(count);
  for (std::size_t i = 0; i < count; ++i) {
    first[order[i]] = i == 0 || before(order[i - 1], order[i]) ? order[i] : first[order[i - 1]];
  }
  return first;
}

/// Splits each class of `first` by a finer order, which is slow and seldom splits any.
template <class Same, class Before>
void refine(Indices& first, const Same& same, const Before& before) {
  Indices moved = first_indices(first.size());
  std::erase_if(moved, [&](std::size_t v) { return first[v] == v || same(v, first[v]); });
  const Indices among_moved = first_equals(moved.size(), [&](std::size_t i, std::size_t j) {
    const std::size_t a = moved[i];
    const std::size_t b = moved[j];
    return first[a] != first[b] ? first[a] < first[b] : before(a, b);
  });
  for (std::size_t i = 0; i < moved.size(); ++i) first[moved[i]] = moved[among_moved[i]];
}

/// For each point, the first at its place.
Indices first_at_places(const Space& space, const TypedProblem& typed) {
  Indices first = first_equals(space.size(), [&](std::size_t a, std::size_t b) {
    return std::ranges::lexicographical_compare(space.row(a), space.row(b));
  });
  if (space.has_faithful_rows()) return first;
  refine(
      first, [&](std::size_t a, std::size_t b) { return typed.same_place(a, b); },
      [&](std::size_t a, std::size_t b) { return typed.row(a) < typed.row(b); });
  return first;
}

/// For each point, the first at its place that has its radius, and a weight if it has one.
Indices first_copies(Indices first, const TypedProblem& typed) {
  const Problem& problem = typed.in_doubles();
  const auto kind = [&](std::size_t v) {
    return std::pair{problem.radii.empty() ? infinity : problem.radii[v],
                     problem.weights.empty() || problem.weights[v] > 0};
  };
  const auto before = [&](std::size_t a, std::size_t b) {
    const bool needs_digits = problem.exact.radii && kind(a) == kind(b) && kind(a).first < infinity;
    return needs_digits ? typed.radius(a) < typed.radius(b) : kind(a) < kind(b);
  };
  refine(
      first, [&](std::size_t a, std::size_t b) { return !before(a, b) && !before(b, a); }, before);
  return first;
}

Merging merge_duplicates(const Space& space, const TypedProblem& typed) {
  const Indices first_at_place = first_at_places(space, typed);
  const Indices first_copy = first_copies(first_at_place, typed);
  Merging merging;
  for (std::size_t v = 0; v < space.size(); ++v) {
    if (first_copy[v] != v) {
      merging.site_of.push_back(merging.site_of[first_copy[v]]);
      continue;
    }
    merging.site_of.push_back(merging.first_point.size());
    merging.first_point.push_back(v);
    merging.place_of.push_back(merging.site_of[first_at_place[v]]);
    if (first_at_place[v] == v) merging.places.push_back(merging.site_of[v]);
  }
  return merging;
}

/// A power of two near the largest weight. It is smaller where the least positive weight would
/// otherwise be subnormal in it, and so lose the digits that every error bound counts on.
double unit_of_weights(const Values& weights) {
  constexpr int room_below_unit = 1000;
  int exponent = std::ilogb(std::ranges::max(weights));
  for (const double weight : weights) {
    if (weight > 0) exponent = std::min(exponent, std::ilogb(weight) + room_below_unit);
  }
  return std::ldexp(1.0, exponent);
}

Merging no_merging(std::size_t size) {
  const Indices each = first_indices(size);
  return {each, each, each, each};
}

}  // namespace

Sites::Sites(const Problem& problem, unsigned p, std::size_t table_sites, const Workers& workers)
    : Sites(space_of(problem, p), problem, table_sites, workers) {}

Sites::Sites(const Space& all_points, const Problem& problem, std::size_t table_sites,
             const Workers& workers)
    : typed(problem),
      merging(merge_duplicates(all_points, typed)),
      typed_point(merging.first_point),
      space(tabulated_if_imprecise(all_points.restricted_to(typed_point), typed,
                                   select(typed_point, merging.place_of), table_sites, workers)),
      cloud(space, first_indices(space.size())) {
  const Values& given = problem.weights;
  if (!given.empty()) weight_unit = unit_of_weights(given);
  const auto weigh = [&](const Indices& points) {
    std::vector<long double> totals(space.size());
    for (const std::size_t v : points)
      totals[merging.site_of[v]] += typed.wide_weight(v) / weight_unit;
    return Values(totals.begin(), totals.end());
  };
  weights = weigh(first_indices(merging.site_of.size()));
  counted_weights = problem.radius_sample.empty() ? weights : weigh(problem.radius_sample);
}

Sites::Sites(const Sites& whole, const Indices& sites, const Values& new_weights,
             const Values& counted)
    : typed(whole.typed),
      merging(no_merging(sites.size())),
      typed_point(select(whole.typed_point, sites)),
      space(whole.space.restricted_to(sites)),
      cloud(space, first_indices(space.size())),
      weights(select(new_weights, sites)),
      counted_weights(select(counted, sites)),
      weight_unit(whole.weight_unit) {}

const FineDistances& Sites::fine_distances() const {
  std::call_once(fine_made_, [&] { fine_.emplace(typed, typed_point); });
  return fine_.value();
}

Interval<Fraction> Sites::squared_distance(std::size_t v, std::size_t u) const {
  if (merging.place_of[v] == merging.place_of[u]) return {Fraction(0), Fraction(0)};
  if (!typed.knows_distances()) return squared_length(space.lengths(v, space.key(v, u)));
  const Fraction square = typed.squared_distance(typed_point[v], typed_point[u]);
  return {square, square};
}

Interval<Fraction> Sites::squared_length(Interval<double> length) const {
  return {Fraction::of_binary(length.least * space.unit()).squared(),
          Fraction::of_binary(length.most * space.unit()).squared()};
}

}  // namespace fairk::fast::detail
