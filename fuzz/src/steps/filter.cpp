// Step 1. A set is a result of Filter if none of its points covers a later one, and each other
// point is covered by one that can come before it.

#include <fmt/format.h>
#include <algorithm>

#include "steps/step.hpp"

namespace fairk::fuzz::detail {
namespace {

/// What v pays for this much of its nearest openings.
Rational cost_of_mass(const Instance& instance, const Masses& openings,
                      const PointList& nearest_first, std::size_t v, Rational mass) {
  Rational cost;
  for (const std::size_t u : nearest_first) {
    const Rational taken = std::min(mass, openings[u]);
    cost += taken * instance.distance_pow(v, u);
    if ((mass -= taken) == 0) break;
  }
  return cost;
}

}  // namespace

FilterRules::FilterRules(const Instance& posed, const Trace& reference, Ties wanted,
                         Arithmetic kind)
    : instance(posed),
      ties(wanted),
      arithmetic(kind),
      given_(posed.size(), true),
      sole_factor_(posed.size()) {
  const Rational doubling = power(2, instance.p);
  for (const Rational& radius : reference.filter_radii_pow) reach_.push_back(doubling * radius);
  least_reach_ = most_reach_ = reach_;
  if (arithmetic == Arithmetic::exact) return;

  const Masses& y = reference.openings;
  PointList open;
  for (std::size_t u = 0; u < y.size(); ++u) {
    if (y[u] > 0) open.push_back(u);
  }
  const Rational below = 1 - tolerance();
  const Rational above = 1 + tolerance();
  for (std::size_t v = 0; v < instance.size(); ++v) {
    if (y[v] == 1) continue;  // Its share is 0 in any arithmetic.
    std::ranges::sort(open, [&](std::size_t a, std::size_t b) {
      return instance.distance_pow(v, a) < instance.distance_pow(v, b);
    });
    // A sum of openings that is a hair short takes that hair from far away.
    const Rational least = 2 * cost_of_mass(instance, y, open, v, below) * below;
    const Rational most = 2 * cost_of_mass(instance, y, open, v, above) * above;
    const Rational& cap = instance.radius_pow(v).value();
    given_[v] = cap <= least || most == 0;
    const auto distance = [&](std::size_t i) { return instance.distance_pow(v, open[i]); };
    if (open.size() > 2 && open[0] == v && y[v] + y[open[1]] >= 1 && distance(1) < distance(2) &&
        most < cap) {
      sole_factor_[v] = y[v];
    }
    // A square root gives back r(v) from its power. Higher roots need not.
    const bool rooted = instance.p > 2;
    least_reach_[v] = doubling * std::min(least, rooted ? cap * below : cap);
    most_reach_[v] = doubling * std::min(most, rooted ? cap * above : cap);
  }
}

bool FilterRules::precedes(std::size_t u, std::size_t v) const {
  if (most_reach_[u] < least_reach_[v]) return true;
  if (ties == Ties::free || u >= v || reach_[u] != reach_[v]) return false;
  return (given_[u] && given_[v]) || (sole_factor_[u] && sole_factor_[u] == sole_factor_[v]);
}

bool FilterRules::may_cover(std::size_t u, std::size_t v) const {
  return instance.distance_pow(u, v) <= most_reach_[v];
}

bool FilterRules::must_cover(std::size_t u, std::size_t v) const {
  return instance.distance_pow(u, v) <= least_reach_[v];
}

double FilterRules::radius(std::size_t v) const { return root(reach_[v], instance.p) / 2; }

Fault filter_fault(const FilterRules& rules, const PointList& chosen) {
  const Instance& instance = rules.instance;
  for (const std::size_t u : chosen) {
    for (const std::size_t v : chosen) {
      // Whichever came second has the larger R, so neither may cover the other.
      if (u == v || !rules.must_cover(u, v)) continue;
      return fmt::format(
          "{0} and {1} are both representatives, but d({0},{1}) = {2:.10g} <= 2 R({1}) = {3:.10g}",
          u, v, root(instance.distance_pow(u, v), instance.p), 2 * rules.radius(v));
    }
  }
  for (std::size_t v = 0; v < instance.size(); ++v) {
    const auto covers_in_time = [&](std::size_t u) {
      return rules.may_cover(u, v) && !rules.precedes(v, u);
    };
    if (std::ranges::any_of(chosen, covers_in_time)) continue;
    return fmt::format(
        "{0} is no representative, but none that comes before it lies within 2 R({0}) = {1:.10g}",
        v, 2 * rules.radius(v));
  }
  return {};
}

bool is_only_filter_result(const FilterRules& rules, const PointList& chosen) {
  for (std::size_t v = 0; v < rules.instance.size(); ++v) {
    const auto may_cover = [&](std::size_t u) { return u != v && rules.may_cover(u, v); };
    const auto covers_first = [&](std::size_t u) {
      return rules.must_cover(u, v) && rules.precedes(u, v);
    };
    const bool settled = std::ranges::binary_search(chosen, v)
                             ? std::ranges::none_of(chosen, may_cover)
                             : std::ranges::any_of(chosen, covers_first);
    if (!settled) return false;
  }
  return true;
}

std::vector<Group> groups_in_order(const FilterRules& rules, const PointList& chosen,
                                   const std::vector<std::size_t>& order) {
  std::vector<Group> groups;
  groups.reserve(chosen.size());
  for (const std::size_t u : chosen) groups.push_back({u});
  for (std::size_t v = 0; v < rules.instance.size(); ++v) {
    const bool is_chosen = std::ranges::binary_search(chosen, v);
    const auto first = std::ranges::find_if(order, [&](std::size_t i) {
      return is_chosen ? chosen[i] == v : rules.may_cover(chosen[i], v);
    });
    if (first != order.end()) groups[*first].members.push_back(v);
  }
  return groups;
}

std::vector<std::size_t> allowed_nearest(const Instance& instance, Ties ties, std::size_t v,
                                         const PointList& candidates,
                                         std::optional<std::size_t> but) {
  const DistanceTable& d = instance.distances();
  std::vector<std::size_t> nearest;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (candidates[i] == but) continue;
    const int order =
        nearest.empty() ? -1 : d(v, candidates[i]).compare(d(v, candidates[nearest[0]]));
    if (order < 0) nearest.clear();
    if (order < 0 || (order == 0 && ties == Ties::free)) nearest.push_back(i);
  }
  return nearest;
}

}  // namespace fairk::fuzz::detail
