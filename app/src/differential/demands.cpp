#include "fairk/app/detail/demands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "differential/error_model.hpp"
#include "fairk/proofs/certificate.hpp"

namespace fairk::app::demands {
namespace {

using detail::Blurred;
using detail::ErrorModel;
using Centers = std::vector<std::size_t>;

/// The mass by which the fast library's openings may leave a ball short.
constexpr double allowed_shortfall = 1e-10;
/// The relative error that it allows itself in a figure that is no bound.
constexpr double stated_accuracy = 1e-9;

Comparison met() { return {Agreement::agrees}; }

Comparison unmet(std::string_view stage, std::string detail) {
  return {Agreement::differs, stage, std::move(detail)};
}

double exact_cost(const Instance& instance, const Centers& centers) {
  return root(cost_pow(instance, centers), instance.p);
}

/// d(v,T)^p and (factor r(v))^p, for each point that has a radius.
std::vector<std::pair<Blurred, Blurred>> trips_and_limits(const Evidence& seen,
                                                          const Centers& centers, double factor) {
  const Instance& instance = seen.instance;
  const ErrorModel errors(seen.problem, instance);
  const Rational factor_pow = power(Rational(factor), instance.p);
  std::vector<std::pair<Blurred, Blurred>> pairs;
  for (std::size_t v = 0; v < instance.size(); ++v) {
    if (!instance.radius_pow(v)) continue;
    pairs.emplace_back(errors.distance_pow(v, nearest(instance, v, centers)),
                       errors.length_pow(*instance.radius_pow(v)).times(factor_pow));
  }
  return pairs;
}

/// Whether the centres could be no less fair than `rivals`, given the rounding errors.
bool is_as_fair(const Evidence& seen, const Centers& centers, const Centers& rivals) {
  const Instance& instance = seen.instance;
  double most = 1;  // Within the radii, all are equally fair.
  for (const auto& [trip, limit] : trips_and_limits(seen, rivals, 1)) {
    if (trip.value == 0) continue;
    if (limit.value <= limit.error) return true;
    most =
        std::max(most, root((trip.value + trip.error) / (limit.value - limit.error), instance.p));
  }
  return std::ranges::all_of(trips_and_limits(seen, centers, most), [](const auto& pair) {
    return pair.first.value <= pair.second.value || pair.first.overlaps(pair.second);
  });
}

Comparison within_radii(const Evidence& seen, const Centers& centers, double factor) {
  for (const auto& [trip, limit] : trips_and_limits(seen, centers, factor)) {
    if (trip.value <= limit.value || trip.overlaps(limit)) continue;
    return unmet("promise", fmt::format("a point is beyond {} times its radius", factor));
  }
  return met();
}

/// The named checks of `judge_centers`, with this F^p.
Comparison passes(std::initializer_list<std::string_view> ids, const Evidence& seen,
                  const LpFacts& lp, const Centers& centers) {
  if (!seen.audit.lp.feasible()) return met();
  for (const Verdict& verdict : judge_centers(seen.instance, lp, centers)) {
    if (verdict.status == Status::violated && std::ranges::count(ids, verdict.id) > 0) {
      return unmet(verdict.id, verdict.detail);
    }
  }
  return met();
}

}  // namespace

Comparison true_figures(const Evidence& seen, const fast::Result& result) {
  if (Comparison claims = true_claims(seen, result); claims.outcome != Agreement::agrees)
    return claims;
  const long double cost =
      detail::wide_root(cost_pow(seen.instance, result.centers), seen.instance.p);
  const long double stated = detail::stated_norm(result.cost, result.wide.cost);
  const long double allowed =
      std::min(stated_accuracy * cost, ErrorModel(seen.problem, seen.instance).norm_error(cost));
  if (!(std::abs(stated - cost) <= allowed)) {
    return unmet("cost", fmt::format("the cost is {:.16g}, not {:.16g}", cost, stated));
  }
  // It is rounded up, so the double below must be too small.
  const auto square = evaluate(seen.problem, {result.centers}).max_violation_squared;
  const double below = std::nextafter(result.max_violation, 0.0);
  if (result.max_violation > 0 && square && *square <= power(shortest_decimal(below), 2)) {
    return unmet("violation", fmt::format("the violation is below {}", result.max_violation));
  }
  return met();
}

Comparison true_labels(const Evidence& seen, const fast::Result& result) {
  const Instance& instance = seen.instance;
  if (result.labels.size() != instance.size() || result.distances.size() != instance.size()) {
    return unmet("labels", "there is not one for each point");
  }
  const ErrorModel errors(seen.problem, instance);
  for (std::size_t v = 0; v < instance.size(); ++v) {
    const Blurred trip = errors.distance_pow(v, nearest(instance, v, result.centers));
    const std::size_t label = result.labels[v];
    if (label >= result.centers.size() ||
        !trip.overlaps(errors.distance_pow(v, result.centers[label]))) {
      return unmet("labels", fmt::format("label {} is no nearest centre of {}", label, v));
    }
    const double stated = result.distances[v];
    if (!std::isfinite(stated) || stated < 0 || !trip.admits(power(Rational(stated), instance.p))) {
      return unmet("labels", fmt::format("{} is not {} from its centre", v, stated));
    }
  }
  return met();
}

Comparison true_bounds(const Evidence& seen, const fast::Result& result) {
  return compare_lps(seen.problem, seen.instance, seen.audit.lp, {.result = result});
}

Comparison feasible_openings(const Evidence& seen, const fast::Result& result) {
  const Instance& instance = seen.instance;
  const std::vector<double>& y = result.openings;
  if (!result.lp_value || y.size() != instance.size()) return unmet("openings", "there are none");
  const double total = std::accumulate(y.begin(), y.end(), 0.0);
  if (!std::ranges::all_of(y, [](double mass) { return 0 <= mass && mass <= 1; }) ||
      std::abs(total - static_cast<double>(instance.budget())) > allowed_shortfall) {
    return unmet("openings",
                 fmt::format("they must lie in [0, 1] and sum to k, and sum to {}", total));
  }

  // Enlarged by the shortfall that is allowed, they must fill every ball.
  std::vector<Rational> enlarged;
  enlarged.reserve(y.size());
  for (const double mass : y) enlarged.emplace_back(mass * (1 + allowed_shortfall));
  const Assignment assignment = assign(instance, enlarged);
  const ErrorModel errors(seen.problem, instance);
  for (std::size_t v = 0; v < instance.size(); ++v) {
    Rational mass;
    for (const Share& share : assignment[v]) mass += share.amount;
    if (mass == 1) continue;
    return unmet("openings", fmt::format("the ball of {} holds {}", v, to_double(mass)));
  }
  const double value = root(weighted_sum(instance, cost_shares(instance, assignment)), instance.p);
  if (value <= *result.lp_value + errors.norm_error(value)) return met();
  return unmet("openings", fmt::format("they cost {}, not {}", value, *result.lp_value));
}

Comparison guarantees_at_optimum(const Evidence& seen, const fast::Result& result) {
  return passes({"size-k", "fairness-8", "cost-proved"}, seen, seen.audit.lp, result.centers);
}

Comparison guarantees_at_own_value(const Evidence& seen, const fast::Result& result) {
  const Rational value_pow = power(Rational(result.lp_value.value()), seen.instance.p);
  return passes({"size-k", "fairness-8", "cost-proved"}, seen,
                {.lower_pow = value_pow, .upper_pow = value_pow}, result.centers);
}

Comparison promise_of_best(const Evidence& seen, const fast::Result& result) {
  if (!result.promise_kept || !result.trace) return unmet("promise", "nothing is said of it");
  const ErrorModel errors(seen.problem, seen.instance);
  const double cost = exact_cost(seen.instance, result.centers);
  const double most = *result.promise_kept
                          ? std::exp2(1 + 2.0 / seen.instance.p) * result.lower_bound.value()
                          : exact_cost(seen.instance, result.trace->centers);
  if (cost > most + errors.norm_error(most)) {
    return unmet("promise", fmt::format("the cost is {}, where {} was promised", cost, most));
  }
  if (!*result.promise_kept && !is_as_fair(seen, result.centers, result.trace->centers)) {
    return unmet("promise", "which are less fair than Fair-Round's");
  }
  return passes({"fairness-8"}, seen, seen.audit.lp, result.centers);
}

Comparison fair_without_bound(const Evidence& seen, const fast::Result& result) {
  if (result.lower_bound || result.lp_value || result.promise_kept) {
    return unmet("bounds", "it claims what only the LP can show");
  }
  return passes({"fairness-8"}, seen, seen.audit.lp, result.centers);
}

Comparison promise_of_jkl(const Evidence& seen, const fast::Result& result) {
  return within_radii(seen, result.centers, result.cover_factor.value());
}

Comparison promise_of_mv(const Evidence& seen, const fast::Result& result) {
  return within_radii(seen, result.centers, 5);
}

Comparison true_witnesses(const Evidence& seen, const fast::Result& result) {
  const Instance& instance = seen.instance;
  const std::set<std::size_t> different(result.witnesses.begin(), result.witnesses.end());
  if (!result.lower_bound || result.lp_value)
    return unmet("bounds", "there must be a bound, and no LP value");
  if (!different.empty() &&
      (different.size() != instance.k + 1 || *different.rbegin() >= instance.size())) {
    return unmet("witnesses", "they are not k + 1 different points");
  }
  const RadiusPow proved = different.empty() ? 0 : shared_length_pow(instance, result.witnesses);
  const double stated = *result.lower_bound;
  const double length = proved ? to_double(*proved) : std::numeric_limits<double>::infinity();
  const std::string detail =
      fmt::format("the witnesses prove {}, and it states {}", length, stated);
  if (!std::isfinite(stated) || (proved && shortest_decimal(stated) > *proved))
    return unmet("lower bound", detail);
  if (stated * (1 + 4 * std::numeric_limits<double>::epsilon()) < length)
    return unmet("lower bound", detail);
  return {Agreement::agrees, "", detail};
}

Comparison promise_at_infinity(const Evidence& seen, const fast::Result& result) {
  const ErrorModel errors(seen.problem, seen.instance);
  const double cost = exact_cost(seen.instance, result.centers);
  const double bound = result.lower_bound.value();
  const bool keeps_it =
      result.max_violation <= 8 && shortest_decimal(result.cost) <= 2 * shortest_decimal(bound);
  if (result.promise_kept == false && keeps_it) {
    return unmet("promise", "it is called broken, though the figures keep it");
  }
  if (cost - errors.length_error(cost) > 2 * (bound + 2 * errors.length_error(bound))) {
    return unmet("promise", fmt::format("the cost is {}, over twice the bound {}", cost, bound));
  }
  return within_radii(seen, result.centers, 2);
}

}  // namespace fairk::app::demands

namespace fairk::app {

Comparison meets(const std::vector<Demand>& list, const Evidence& seen,
                 const fast::Result& result) {
  Comparison outcome{Agreement::agrees};
  for (const Demand demand : list) {
    Comparison next = demand(seen, result);
    if (next.outcome == Agreement::agrees) continue;
    next.detail = fmt::format("with centres {}, {}", fmt::join(result.centers, ","), next.detail);
    if (next.outcome != Agreement::excused) return {Agreement::differs, next.stage, next.detail};
    if (outcome.outcome == Agreement::agrees) outcome = std::move(next);
  }
  return outcome;
}

}  // namespace fairk::app
