#include "solve/facts.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "solve/guarantees.hpp"

namespace fairk::app {
namespace {

std::size_t dimension_of(const io::Input& input) {
  return std::get<io::TypedPoints>(input.data).dimension;
}

std::size_t centre_count(const io::Input& input, const fast::Result& result) {
  return result.means.empty() ? result.centers.size() : result.means.size() / dimension_of(input);
}

std::string why_no_bound(const fast::Options& options) {
  const fast::Method method = options.method;
  if (options.no_bound) return "No lower bound was computed, as --no-bound asks.";
  if (method == fast::Method::best) {
    return "No lower bound was computed, as that takes long at this size. "
           "--gap 0.05 asks for one, and --time-limit caps the wait.";
  }
  return method == fast::Method::sparse
             ? "The sparsified LP proves no lower bound. --method tuned solves the whole LP."
             : "This method solves no LP. --gap 0.01 asks for a lower bound beside its answer.";
}

std::string why_fewer_centres(const SolveResult& run, const fast::Result& result) {
  const std::string count = fmt::format("Only {} of the {} centres allowed",
                                        centre_count(run.input, result), run.input.k);
  if (result.cost == 0) {
    const bool all = std::ranges::none_of(result.distances, [](double d) { return d > 0; });
    return fmt::format("{}: every point{} is at distance 0 from one, so another would {}.", count,
                       all ? "" : " with weight", all ? "serve nobody" : "save nothing");
  }
  return count + (run.options.method == fast::Method::best
                      ? " were placed."
                      : ": this method may leave some unused. --method best uses them all.");
}

std::optional<Norm> norm_of(std::optional<double> narrow, std::optional<long double> wide,
                            Round direction) {
  if (!narrow) return std::nullopt;
  const bool fits = std::isnormal(*narrow) && *narrow < std::numeric_limits<double>::max();
  return Norm{fits ? shortest_decimal(*narrow) : Rational(wide.value_or(0)), direction};
}

std::string offer_of_slack(const fast::Result& result, const fast::Alternative& cheaper) {
  return fmt::format(
      "A little slack saves {}%: centres costing {} exist with --max-violation {}",
      std::floor(100 * static_cast<double>(1 - cheaper.wide_cost / result.wide.cost)),
      cost_of(cheaper).text(), figure(cheaper.max_violation, Round::up));
}

std::vector<Cluster> clusters_of(const io::Input& input, const fast::Result& result) {
  std::vector<Cluster> clusters;
  for (std::size_t c = 0; c < centre_count(input, result); ++c) {
    clusters.push_back({.center = result.means.empty() ? input.rows.number(result.centers[c]) : c});
  }
  // The wider type holds any weight times any distance.
  std::vector<long double> totals(clusters.size());
  std::vector<long double> weights(clusters.size());
  for (std::size_t v = 0; v < result.labels.size(); ++v) {
    const double weight = input.weights.empty() ? 1 : input.weights.nearest()[v];
    Cluster& cluster = clusters[result.labels[v]];
    ++cluster.size;
    cluster.weight = static_cast<double>(weights[result.labels[v]] += weight);
    cluster.max_violation = std::max(cluster.max_violation, result.violations[v]);
    if (weight == 0) continue;  // Its distance is no part of any cost, but a radius still binds.
    cluster.max_distance = std::max(cluster.max_distance, result.distances[v]);
    totals[result.labels[v]] += static_cast<long double>(weight) * result.distances[v];
  }
  for (std::size_t c = 0; c < clusters.size(); ++c) {
    if (totals[c] == 0) continue;
    clusters[c].mean_distance = std::max(static_cast<double>(totals[c] / weights[c]),
                                         std::numeric_limits<double>::denorm_min());
  }
  return clusters;
}

std::optional<double> cost_over(const std::optional<Norm>& bound, const SolveResult& run,
                                const fast::Result& result) {
  if (!bound) return {};
  const Rational cost = cost_ceiling(run, result);
  if (bound->value == 0) return cost == 0 ? 1 : std::numeric_limits<double>::infinity();
  const double factor = to_double(cost / bound->value);
  const bool covers = std::isinf(factor) || shortest_decimal(factor) * bound->value >= cost;
  return covers ? factor : std::nextafter(factor, std::numeric_limits<double>::infinity());
}

std::vector<std::string> solve_notes(const SolveResult& run, const fast::Result& result) {
  std::vector<std::string> notes;
  if (result.stopped_early) {
    notes.push_back(fmt::format("Stopped early by {}: these are the best centres{} so far.",
                                run.interrupted ? "Ctrl-C" : "--time-limit",
                                result.lower_bound ? " and bound" : ""));
  }
  const bool is_settled =
      result.optimal || result.optimal_within_max_violation ||
      (result.tree && result.cost <= result.tree->bound * (1 + fast::optimality_gap) &&
       (std::isinf(result.tree->bound) || run.max_violation_met == true));
  const bool was_best = run.options.method == fast::Method::best;
  if (run.options.prove && was_best && !is_settled && !result.stopped_early) {
    notes.emplace_back(
        result.tree_outgrew_limits
            ? "The proof stopped at the limits of a tree's size and memory."
            : "The proof stopped where doubles could not tell the distances or the costs apart.");
  }
  if (!result.lower_bound) notes.push_back(why_no_bound(run.options));
  if (run.max_violation_met == false) {
    notes.push_back(fmt::format("--max-violation {} was not met: the least violation found is {}.",
                                *run.options.max_violation,
                                figure(result.max_violation, Round::up)));
  }
  if (!result.means.empty()) {
    notes.emplace_back(
        "The centres are means, not data points, so bounds for data points do not hold for them.");
  } else if (run.below_lower_bound) {
    notes.emplace_back(
        "The cost is below the lower bound because radii were stretched: "
        "the bound is for fully fair answers.");
  }
  if (centre_count(run.input, result) < run.input.k)
    notes.push_back(why_fewer_centres(run, result));
  if (result.with_slack && std::isfinite(result.with_slack->max_violation)) {
    notes.push_back(offer_of_slack(result, *result.with_slack));
  }
  return notes;
}

std::vector<std::size_t> conflicting_points(const fast::InfeasibleRadii& infeasible) {
  std::vector<std::size_t> points;
  for (std::size_t v = 0; v < infeasible.proof().size(); ++v) {
    if (infeasible.proof()[v] > 0) points.push_back(v);
  }
  return points;
}

/// The --radius-scale that works, or why none does.
std::string remedy(const SolveResult& run, const fast::InfeasibleRadii& infeasible) {
  if (const auto scale = infeasible.working_scale()) {
    return fmt::format(
        "{}fully fair centres exist with --radius-scale {}",
        run.options.max_violation ? "--max-violation does not widen the radii, but " : "", *scale);
  }
  // At a scale of 0 the library sees only radii of 0, whatever was given.
  if (!infeasible.at_every_scale() || run.input.radius_scale == 0)
    return "no --radius-scale was found to work";
  return fmt::format("no --radius-scale works: the radius is 0 at more than {}",
                     counted(run.input.k, "place"));
}

std::string fairness_verdict(const SolveResult& run, const fast::Result& result) {
  if (result.max_violation <= 1) return "fully fair: every point has a centre within its radius";
  const bool allowed = run.options.max_violation.value_or(1) > 1;
  if (result.full_fairness == fast::FullFairness::impossible) {
    return "not fully fair: that is proved impossible with " + counted(run.input.k, "centre");
  }
  if (allowed) return "not fully fair: --max-violation does not ask for that";
  if (result.full_fairness == fast::FullFairness::exists) {
    return "not fully fair: such centres exist, at a higher cost; --max-violation 1 asks for them";
  }
  return run.options.method == fast::Method::best
             ? "not fully fair: such centres were not found, but may exist"
             : "not fully fair: such centres may exist; --method best looks for them";
}

}  // namespace

void add_facts(SolveResult& run) {
  if (run.infeasible) {
    run.conflicting_points = conflicting_points(*run.infeasible);
    run.notes = {remedy(run, *run.infeasible)};
    return;
  }
  const fast::Result& result = run.answer.value();
  run.clusters = clusters_of(run.input, result);
  run.cost_factor = cost_over(lower_bound_of(result), run, result);
  run.opt_factor = cost_over(opt_bound_of(result), run, result);
  run.below_lower_bound = result.wide.cost_ceiling < result.wide.lower_bound.value_or(0);
  if (const auto limit = run.options.max_violation)
    run.max_violation_met = result.max_violation <= *limit;
  run.fairness = fairness_verdict(run, result);
  run.guarantee = guarantee_of(run.options.method)(run, result);
  run.notes = solve_notes(run, result);
}

bool has_radii(const SolveResult& run) { return run.input.radius_rule != RadiusRule::none; }

std::vector<double> mean_of(const io::Input& input, const fast::Result& result,
                            std::size_t cluster) {
  const auto first = result.means.begin() + cluster * dimension_of(input);
  return {first, first + dimension_of(input)};
}

Json Norm::json() const { return json_figure(value, direction); }

Norm cost_of(const SolveResult& run, const fast::Result& result) {
  if (run.input.p == infinite_p) return {cost_ceiling(run, result), Round::up};
  return norm_of(result.cost, result.wide.cost, Round::nearest).value();
}

Norm cost_of(const fast::Alternative& other) {
  return norm_of(other.cost, other.wide_cost, Round::nearest).value();
}

Rational cost_ceiling(const SolveResult& run, const fast::Result& result) {
  const bool is_rounded_up = run.input.p == infinite_p && std::isnormal(result.cost);
  return is_rounded_up ? shortest_decimal(result.cost) : Rational(result.wide.cost_ceiling);
}

std::optional<Norm> lower_bound_of(const fast::Result& result) {
  return norm_of(result.lower_bound, result.wide.lower_bound, Round::down);
}

bool proves_impossible(const fast::Result& result) {
  return std::isinf(result.opt_lower_bound.value_or(0));
}

std::optional<Norm> opt_bound_of(const fast::Result& result) {
  if (proves_impossible(result)) return std::nullopt;
  if (result.opt_lower_bound == result.lower_bound) return lower_bound_of(result);
  return Norm{shortest_decimal(result.opt_lower_bound.value_or(0)), Round::down};
}

std::optional<Norm> lp_value_of(const fast::Result& result) {
  return norm_of(result.lp_value, result.wide.lp_value, Round::up);
}

std::string violation_figure(const fast::Result& result, double violation) {
  // The library rounds the largest up exactly. The others are quotients of computed lengths.
  return violation == result.max_violation ? figure(violation, Round::up) : ratio_figure(violation);
}

}  // namespace fairk::app
