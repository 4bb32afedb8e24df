#include "fairk/app/detail/compare_variants.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>

#include "differential/error_model.hpp"

namespace fairk::app {
namespace {

using detail::ErrorModel;
using Excuse = std::optional<std::string>;

Comparison unless_excused(std::string_view stage, const std::string& detail, const Excuse& excuse) {
  if (!excuse) return {Agreement::differs, stage, detail};
  return {Agreement::excused, stage, detail + ", but " + *excuse};
}

std::string other_points(const std::vector<std::size_t>& exact,
                         const std::vector<std::size_t>& fast) {
  return fmt::format("they are {}, not {}", fmt::join(exact, ","), fmt::join(fast, ","));
}

/// Empty if both have an answer.
std::optional<Comparison> compare_refusals(const Evidence& seen, bool exact_refuses,
                                           const FastAnswer& fast,
                                           const std::function<Excuse()>& tie) {
  if (!exact_refuses && fast.result) return std::nullopt;
  if (!fast.result && !fast.infeasibility_proof) {
    return {
        {Agreement::not_compared, "", "the fast library refuses this problem: " + fast.refusal}};
  }
  if (!fast.result && !proves_infeasible(seen.instance, *fast.infeasibility_proof)) {
    return {{Agreement::differs, "proof", "the fast library's proof of infeasibility is false"}};
  }
  if (exact_refuses && !fast.result) {
    return {{Agreement::agrees, "", "it too finds the radii infeasible, and its proof is true"}};
  }
  return unless_excused("feasibility", "only one of the two finds the radii infeasible", tie());
}

Problem dilated_problem(Problem problem, const Rational& delta) {
  problem.radius_scale *= 1 + delta;
  return problem;
}

Comparison compare_sparse_lps(const Evidence& seen, const SparseTrace& exact,
                              const fast::Sparsification& fast, std::optional<double> gap) {
  const ErrorModel errors(seen.problem, seen.instance);
  if (fast.every_point_may_open != exact.lp.every_point_may_open) {
    return {Agreement::differs, "candidates", "only one of the two lets every point open"};
  }
  if (exact.lp.multipliers) {
    const Instance clients = sparse_clients(seen.instance, exact.groups);
    const double least = root(lp_value_pow(clients, exact.lp.openings).value(), clients.p);
    const double found = fast.lp_value.value();
    const std::string detail = fmt::format("the optimum is {}, not {}", least, found);
    if (!(found >= least - errors.norm_error(least))) {
      return {Agreement::differs, "sparse LP", detail};
    }
    if (gap && found - errors.norm_error(found) > (least + errors.norm_error(least)) * (1 + *gap)) {
      return {Agreement::differs, "sparse LP", detail};
    }
  }
  return {Agreement::agrees, "", "the same representatives and candidates, and the same rounding"};
}

/// M, for whichever representatives: each point moves to the farthest that could be its own.
double moving_cost(const Evidence& seen, const Rational& delta,
                   const std::vector<std::size_t>& chosen) {
  const Instance& instance = seen.instance;
  const ErrorModel errors(seen.problem, instance);
  const std::vector<RadiusPow> reach = instance.radii_pow_times(delta);
  std::vector<Rational> moves(instance.size());
  for (std::size_t v = 0; v < instance.size(); ++v) {
    if (std::ranges::binary_search(chosen, v)) continue;
    for (const std::size_t u : chosen) {
      const Rational& move = instance.distance_pow(v, u);
      if (!reach[v] || move <= *reach[v] ||
          errors.distance_pow(v, u).overlaps(errors.length_pow(*reach[v]))) {
        moves[v] = std::max(moves[v], move);
      }
    }
  }
  return root(weighted_sum(instance, moves), instance.p);
}

/// R(v)^p = min(r(v)^p, beta C(v)), on the fast library's own cost shares.
Comparison filters_at_these_radii(const Evidence& seen, const fast::Result& result) {
  const ErrorModel errors(seen.problem, seen.instance);
  const fast::Trace& trace = result.trace.value();
  const Rational unit_pow = power(Rational(trace.unit), seen.instance.p);
  for (std::size_t v = 0; v < seen.instance.size(); ++v) {
    const Rational by_cost = Rational(trace.beta) * Rational(trace.cost_shares[v]) * unit_pow;
    const Rational radius = std::min(seen.instance.radius_pow(v).value_or(by_cost), by_cost);
    if (!errors.length_pow(radius).admits(Rational(trace.filter_radii_pow[v]) * unit_pow)) {
      return {Agreement::differs, "dilation",
              fmt::format("R({}) is not from the dilated radius", v)};
    }
  }
  return {Agreement::agrees};
}

/// At radii (1 + delta) r, the answer is a rounding of feasible openings of value F_S + M or less.
Comparison keeps_sparse_guarantees(const Evidence& seen, const Rational& delta,
                                   fast::Result result) {
  const fast::Sparsification& sparse = result.sparsification.value();
  result.openings = sparse.openings;
  result.lp_value = sparse.lp_value.value() + moving_cost(seen, delta, sparse.representatives);
  return meets(
      {demands::feasible_openings, demands::guarantees_at_own_value, filters_at_these_radii},
      {dilated_problem(seen.problem, delta), seen.instance.dilated(1 + delta), {}}, result);
}

/// Doubles can merge two distances or split a tie, and then the search tries others.
Excuse near_tie_in_search(const Evidence& seen) {
  const ErrorModel errors(seen.problem, seen.instance);
  Excuse excuse = errors.near_tie_in_filter(seen.instance.radii_pow());
  if (!seen.audit.threshold) return excuse;
  for (const Rational& t : seen.audit.threshold->tried) {
    if (!excuse) excuse = errors.near_tie_in_filter(seen.instance.radii_pow_up_to(t));
  }
  return excuse ? excuse : errors.nearly_tied_distances();
}

}  // namespace

Comparison worst_of(std::initializer_list<Comparison> comparisons) {
  for (const Agreement outcome : {Agreement::differs, Agreement::excused}) {
    const auto* found = std::ranges::find(comparisons, outcome, &Comparison::outcome);
    if (found != comparisons.end()) return *found;
  }
  return *comparisons.begin();
}

Comparison compare_sparse(const Evidence& seen, const Rational& delta, const FastAnswer& fast) {
  const std::optional<SparseTrace>& exact = seen.audit.sparse;
  const auto tie = [&] {
    return ErrorModel(seen.problem, seen.instance)
        .near_tie_in_filter(seen.instance.radii_pow_times(delta / 2));
  };
  if (const auto refusals = compare_refusals(seen, !exact, fast, tie)) return *refusals;
  const fast::Result& result = *fast.result;
  const fast::Sparsification& sparse = result.sparsification.value();
  if (result.lower_bound || result.lp_value) {
    return {Agreement::differs, "bounds", "the sparse LP proves no bound, but one is claimed"};
  }
  if (!sparse.lp_value) return {Agreement::differs, "sparse LP", "it found no feasible openings"};
  Comparison figures = meets({demands::true_figures}, seen, result);
  if (figures.outcome == Agreement::differs) return figures;

  const std::vector<std::size_t> chosen = representatives(exact->groups);
  Comparison lps = chosen == sparse.representatives
                       ? compare_sparse_lps(seen, *exact, sparse, fast.gap)
                       : Comparison{Agreement::differs, "representatives",
                                    other_points(chosen, sparse.representatives)};
  // A near-tie may also move a point, and its weight, to another group.
  if (lps.outcome == Agreement::differs) lps = unless_excused(lps.stage, lps.detail, tie());
  return worst_of({lps, figures, keeps_sparse_guarantees(seen, delta, result)});
}

Comparison compare_sparse_roundings(const Problem& problem, const Instance& instance,
                                    const SparseTrace& exact) {
  const Problem wider = dilated_problem(problem, exact.delta);
  try {
    return compare_roundings(wider, instance.dilated(1 + exact.delta), exact.rounded,
                             round_fast(wider, exact.lp.openings, fast::Method::tuned));
  } catch (const std::invalid_argument& error) {
    return {Agreement::differs, "openings", error.what()};
  }
}

namespace {

/// Where Filter took a near-tie as covered, the stated factor is raised to the violation. This is
/// the factor before that: a point of the bisection, which halves [1, 2] twenty times.
double bisected_factor(const fast::Result& result) {
  const double stated = result.cover_factor.value_or(0);
  return stated == result.max_violation ? std::floor(stated * 0x1p20) / 0x1p20 : stated;
}

}  // namespace

Comparison compare_jkl(const Evidence& seen, const FastAnswer& fast) {
  const std::optional<JklTrace>& exact = seen.audit.jkl;
  const auto tie_at = [&](const Rational& a) {
    return ErrorModel(seen.problem, seen.instance)
        .near_tie_in_filter(seen.instance.radii_pow_times(a / 2));
  };
  if (const auto refusals = compare_refusals(seen, !exact, fast, [&] { return tie_at(2); })) {
    return *refusals;
  }
  const fast::Result& result = *fast.result;
  const double factor = bisected_factor(result);
  if (!(1 < factor && factor <= 2)) return {Agreement::differs, "factor", "it is not from 1 to 2"};

  Comparison choices{Agreement::agrees, "", "the same factor and centres"};
  if (Rational(factor) != exact->factor) {
    choices = unless_excused(
        "factor", fmt::format("a is {}, not {}", to_double(exact->factor), factor),
        tie_at(detail::parting_of_bisections(1, 2, exact->factor, Rational(factor))));
  } else if (result.centers != exact->centers) {
    choices = unless_excused("centres", other_points(exact->centers, result.centers),
                             tie_at(exact->factor));
  }
  return worst_of({choices, meets({demands::true_figures, demands::promise_of_jkl}, seen, result)});
}

Comparison compare_thresholds(const Evidence& seen, const FastAnswer& fast) {
  const auto tie = [&] { return near_tie_in_search(seen); };
  if (const auto refusals = compare_refusals(seen, !seen.audit.lp.feasible(), fast, tie))
    return *refusals;
  const ThresholdTrace& exact = seen.audit.threshold.value();
  const fast::Result& result = *fast.result;
  const double t = result.threshold.value_or(-1);
  std::vector<std::size_t> witnesses = result.witnesses;
  std::ranges::sort(witnesses);

  Comparison choices{Agreement::agrees, "", "the same threshold, witnesses and centres"};
  if (!std::isfinite(t) ||
      !ErrorModel(seen.problem, seen.instance).length_pow(exact.threshold).admits(Rational(t))) {
    choices = unless_excused("threshold",
                             fmt::format("t is {}, not {}", to_double(exact.threshold), t), tie());
  } else if (witnesses != exact.witnesses) {
    choices = unless_excused("witnesses", other_points(exact.witnesses, witnesses), tie());
  } else if (result.centers != exact.centers) {
    choices = unless_excused("centres", other_points(exact.centers, result.centers), tie());
  }
  return worst_of(
      {choices, meets({demands::true_figures, demands::promise_at_infinity}, seen, result)});
}

}  // namespace fairk::app
