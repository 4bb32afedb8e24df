// Two traces of Fair-Round on the same openings, stage by stage. Numbers must match within the
// error model. A choice may differ only if every comparison that went the other way is a near-tie.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "differential/error_model.hpp"
#include "fairk/app/differential.hpp"
#include "fairk/app/fast_problem.hpp"
#include "fairk/proofs/checks.hpp"

namespace fairk::app {
namespace {

using detail::Blurred;
using PointList = std::vector<std::size_t>;

/// The fast library documents that values within this factor are tied.
constexpr double tie_factor = 1 + 1e-12;

/// How a stage differs, if it does.
struct Difference {
  Agreement outcome;
  std::string detail;
};
using Finding = std::optional<Difference>;

Finding fault(std::string detail) { return Difference{Agreement::differs, std::move(detail)}; }
Finding excuse(std::string detail) { return Difference{Agreement::excused, std::move(detail)}; }

Blurred blurred_mass(const Rational& mass) { return {mass, Rational(rounding_error)}; }

class Stages {
 public:
  Stages(const Problem& problem, const Instance& instance, const Trace& exact,
         const fast::Trace& fast)
      : instance_(instance),
        errors_(problem, instance),
        exact_(exact),
        fast_(fast),
        unit_pow_(power(Rational(fast.unit), instance.p)),
        chosen_(representatives(exact.groups)),
        everyone_(instance.size()) {
    std::iota(everyone_.begin(), everyone_.end(), 0);
  }

  Finding cost_shares() const {
    return values(everyone_, fast_.cost_shares, unit_pow_, [&](auto v) { return cost_share(v); });
  }

  /// Two searches may part only where Filter, at the beta they were trying, has a near-tie.
  Finding beta() const {
    if (!(0 < fast_.beta && fast_.beta <= 2)) return fault(fmt::format("it is {}", fast_.beta));
    if (Rational(fast_.beta) == exact_.beta) return std::nullopt;
    const Rational parting =
        exact_.rounding || !fast_.gathered.empty()
            ? 2
            : detail::parting_of_bisections(0, 2, exact_.beta, Rational(fast_.beta));
    std::vector<std::optional<Blurred>> radii(instance_.size());
    for (const std::size_t v : everyone_) radii[v] = radius_at(parting, v);
    const std::string detail = fmt::format("it is {}, not {}", to_double(exact_.beta), fast_.beta);
    const std::optional<std::string> tie = errors_.near_tie_in_filter(radii);
    return tie ? excuse(detail + ", but " + *tie) : fault(detail);
  }

  Finding filter_radii() const {
    return values(everyone_, fast_.filter_radii_pow, unit_pow_, [&](auto v) { return radius(v); });
  }

  /// Follows the fast run's own choices, and holds each against the exact values.
  Finding groups() const {
    if (fast_.representative_of.size() != instance_.size()) return fault("a point has no group");
    if (same_groups()) return std::nullopt;
    Finding finding = fault("the groups differ, though no comparison does");
    PointList picked;
    for (PointList uncovered = everyone_; !uncovered.empty();) {
      const std::size_t u = picked.emplace_back(fast_pick(uncovered));
      if (fast_.representative_of[u] != u) return fault(fmt::format("{} was passed over", u));
      const std::size_t first = *std::ranges::min_element(
          uncovered, {}, [&](std::size_t v) -> auto& { return exact_.filter_radii_pow[v]; });
      if (u != first) {
        if (!radius(u).overlaps(radius(first))) {
          return fault(fmt::format("{} was taken before {}", u, first));
        }
        finding = excuse(fmt::format("R({}) and R({}) are nearly tied", u, first));
      }
      for (const std::size_t v : uncovered) {
        if (Finding cover = covering(u, v)) {
          if (cover->outcome == Agreement::differs) return cover;
          finding = std::move(cover);
        }
      }
      std::erase_if(uncovered, [&](std::size_t v) { return fast_.representative_of[v] == u; });
    }
    std::ranges::sort(picked);
    return picked == fast_.representatives ? finding : fault("S does not match the groups");
  }

  Finding early_return() const {
    const bool fast_went_on = !fast_.gathered.empty();
    if (fast_went_on == exact_.rounding.has_value()) return std::nullopt;
    return fault("only one of the two returns after step 1");
  }

  Finding gathered() const {
    const std::vector<Rational>& y = exact_.rounding->gathered;
    Finding finding = masses(y, fast_.gathered);
    if (!finding) return finding;
    const std::vector<Rational> doubtful = doubtful_mass();
    const auto widened = [&](auto i) { return Blurred{y[i], doubtful[i] + rounding_error}; };
    if (values(chosen_, fast_.gathered, 1, widened)) return finding;
    return excuse("an opening is nearly as close to a second representative");
  }

  Finding capped() const { return masses(exact_.rounding->capped, fast_.capped); }

  Finding neighbours() const {
    if (fast_.neighbours.size() != chosen_.size()) return fault("the lengths differ");
    Finding finding;
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      const std::size_t u = chosen_[i];
      const std::size_t ours = exact_.rounding->neighbours[i];
      const std::size_t theirs = fast_.neighbours[i];
      if (ours == theirs) continue;
      if (!std::ranges::binary_search(chosen_, theirs) || !nearly_as_close(u, ours, theirs)) {
        return fault(fmt::format("the neighbour of {} is {}, not {}", u, ours, theirs));
      }
      finding = excuse(fmt::format("d({0},{1}) and d({0},{2}) are nearly tied", u, ours, theirs));
    }
    return finding;
  }

  Finding prices() const {
    return values(chosen_, fast_.prices, unit_pow_, [&](auto i) { return price(i); });
  }

  /// Each representative that only the fast run lifts must have displaced one for a reason.
  Finding half_integral() const {
    const Rounding& rounding = *exact_.rounding;
    if (fast_.half_integral.size() != chosen_.size()) return fault("the lengths differ");
    PointList lifted;
    PointList dropped;
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      const double y = fast_.half_integral[i];
      if (y != 1 && y != 0.5) return fault(fmt::format("y({}) is {}", chosen_[i], y));
      if (y != to_double(rounding.half_integral[i])) (y == 1 ? lifted : dropped).push_back(i);
    }
    if (lifted.size() != dropped.size()) return fault("the total mass differs");
    Finding finding;
    for (const std::size_t i : lifted) {
      const auto displaced = std::ranges::find_if(dropped, [&](std::size_t j) {
        return rounding.capped[j] < 1 &&
               (fast_.capped[i] == 1 || errors_.near_tie(price(i), price(j)));
      });
      if (displaced == dropped.end()) return fault(fmt::format("y({}) is 1, not 1/2", chosen_[i]));
      finding =
          excuse(fast_.capped[i] == 1 ? fmt::format("y({}) is nearly 1 after step 3", chosen_[i])
                                      : fmt::format("the prices of {} and {} are nearly tied",
                                                    chosen_[i], chosen_[*displaced]));
      dropped.erase(displaced);
    }
    return finding;
  }

  Finding centers() const {
    if (fast_.centers == exact_.centers) return std::nullopt;
    return fault(fmt::format("they are {}, not {}", fmt::join(exact_.centers, ","),
                             fmt::join(fast_.centers, ",")));
  }

 private:
  /// Entry i of `found` belongs to points[i], and is measured in `unit`.
  template <class Expected>
  static Finding values(const PointList& points, const std::vector<double>& found,
                        const Rational& unit, Expected expected) {
    if (found.size() != points.size()) return fault("the lengths differ");
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Blurred wanted = expected(i);
      if (std::isfinite(found[i]) && wanted.admits(Rational(found[i]) * unit)) continue;
      return fault(fmt::format("at point {} the value is {}, not {}", points[i],
                               to_double(wanted.value / unit), found[i]));
    }
    return std::nullopt;
  }

  Finding masses(const std::vector<Rational>& y, const std::vector<double>& found) const {
    return values(chosen_, found, 1, [&](auto i) { return blurred_mass(y[i]); });
  }

  Blurred cost_share(std::size_t v) const { return errors_.cost_share(v, exact_.assignment[v]); }

  /// R(v)^p = min(r(v)^p, beta C(v)).
  Blurred radius_at(const Rational& beta, std::size_t v) const {
    const Blurred by_cost = cost_share(v).times(beta);
    const Blurred least = errors_.length_pow(
        std::min(instance_.radius_pow(v).value_or(by_cost.value), by_cost.value));
    return {least.value, std::max(least.error, by_cost.error)};
  }
  Blurred radius(std::size_t v) const { return radius_at(exact_.beta, v); }

  Blurred price(std::size_t i) const {
    const Blurred distance = errors_.distance_pow(chosen_[i], exact_.rounding->neighbours[i]);
    return distance.times(exact_.rounding->prices[i] / distance.value);
  }

  bool same_groups() const {
    return fast_.representatives == chosen_ &&
           std::ranges::all_of(exact_.groups, [&](const Group& group) {
             return std::ranges::all_of(group.members, [&](std::size_t v) {
               return fast_.representative_of[v] == group.representative;
             });
           });
  }

  /// The lowest point whose fast R is tied with the least.
  std::size_t fast_pick(const PointList& uncovered) const {
    const auto size = [&](std::size_t v) { return fast_.filter_radii_pow[v]; };
    const double least = size(*std::ranges::min_element(uncovered, {}, size));
    return *std::ranges::find_if(uncovered, [&](auto v) { return size(v) <= least * tie_factor; });
  }

  /// Whether d(u,v) <= 2 R(v) went the same way in both runs.
  Finding covering(std::size_t u, std::size_t v) const {
    const Rational doubling = power(2, instance_.p);
    const bool covers = instance_.distance_pow(u, v) <= doubling * exact_.filter_radii_pow[v];
    if (covers == (fast_.representative_of[v] == u)) return std::nullopt;
    const Blurred distance = errors_.distance_pow(u, v);
    const Blurred reach = radius(v).times(doubling);
    // Cancellation in C(v) can break even an exact tie.
    const bool strayed =
        Rational(fast_.filter_radii_pow[v] * tie_factor) * unit_pow_ < exact_.filter_radii_pow[v];
    if (errors_.near_tie(distance, reach) || (strayed && distance.overlaps(reach))) {
      return excuse(fmt::format("d({0},{1}) and 2 R({1}) are nearly tied", u, v));
    }
    return fault(fmt::format("{} {} cover {}", u, covers ? "must" : "must not", v));
  }

  bool nearly_as_close(std::size_t v, std::size_t closest, std::size_t rival) const {
    return errors_.near_tie(errors_.distance_pow(v, closest), errors_.distance_pow(v, rival));
  }

  /// By representative, the mass that a near-tie could bring to it or take from it.
  std::vector<Rational> doubtful_mass() const {
    std::vector<Rational> mass(chosen_.size());
    for (const std::size_t v : everyone_) {
      const std::size_t closest = nearest(instance_, v, chosen_);
      const auto is_rival = [&](auto u) { return u != closest && nearly_as_close(v, closest, u); };
      if (std::ranges::none_of(chosen_, is_rival)) continue;
      for (std::size_t i = 0; i < chosen_.size(); ++i) {
        if (chosen_[i] == closest || is_rival(chosen_[i])) mass[i] += exact_.openings[v];
      }
    }
    return mass;
  }

  const Instance& instance_;
  detail::ErrorModel errors_;
  const Trace& exact_;
  const fast::Trace& fast_;
  Rational unit_pow_;
  PointList chosen_;
  PointList everyone_;
};

struct Stage {
  std::string_view name;
  Finding (Stages::*compare)() const;
  bool after_filter = false;
};

constexpr std::array<Stage, 11> stages_in_order{{{"cost shares", &Stages::cost_shares},
                                                 {"beta", &Stages::beta},
                                                 {"filter radii", &Stages::filter_radii},
                                                 {"groups", &Stages::groups},
                                                 {"early return", &Stages::early_return},
                                                 {"gather", &Stages::gathered, true},
                                                 {"cap", &Stages::capped, true},
                                                 {"neighbours", &Stages::neighbours, true},
                                                 {"prices", &Stages::prices, true},
                                                 {"half-integral", &Stages::half_integral, true},
                                                 {"centres", &Stages::centers}}};

/// An excuse stands only if the fast centres keep every guarantee exactly.
Comparison with_guarantees(Comparison excused, const Instance& instance, Trace trace,
                           const PointList& centers) {
  if (std::ranges::any_of(centers, [&](std::size_t u) { return u >= instance.size(); })) {
    return {Agreement::differs, "guarantees", "a centre is not a point"};
  }
  trace.centers = centers;
  for (const auto check : {checks::size_k, checks::fairness_8, checks::cost_proved}) {
    if (const Verdict verdict = check(instance, trace); verdict.status != Status::holds) {
      return {Agreement::differs, "guarantees", verdict.detail};
    }
  }
  excused.detail += "; the fast centres keep size, fairness and cost exactly";
  return excused;
}

}  // namespace

fast::Trace round_fast(const Problem& problem, const std::vector<Rational>& openings,
                       fast::Method method) {
  std::vector<double> nearest_doubles(openings.size());
  std::ranges::transform(openings, nearest_doubles.begin(), to_double);
  return fast::round_openings(to_fast(problem), nearest_doubles, method);
}

Comparison compare_roundings(const Problem& problem, const Instance& instance, const Trace& exact,
                             const fast::Trace& fast) {
  const Stages stages(problem, instance, exact, fast);
  for (const Stage& stage : stages_in_order) {
    if (stage.after_filter && !exact.rounding) continue;
    if (const Finding finding = (stages.*stage.compare)()) {
      Comparison comparison{finding->outcome, stage.name, finding->detail};
      if (comparison.outcome == Agreement::differs) return comparison;
      return with_guarantees(std::move(comparison), instance, exact, fast.centers);
    }
  }
  return {Agreement::agrees, "", "every stage matches on the same openings"};
}

}  // namespace fairk::app
