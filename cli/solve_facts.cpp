#include "solve_facts.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "output.hpp"

namespace fairk::cli {
namespace {

std::size_t dimension_of(const io::Input& input) {
  return std::get<io::TypedPoints>(input.data).dimension;
}

std::size_t centre_count(const io::Input& input, const fast::Result& result) {
  return result.means.empty() ? result.centers.size() : result.means.size() / dimension_of(input);
}

std::string why_no_bound(fast::Method method) {
  if (method == fast::Method::best) {
    return "No lower bound was computed, as that takes long at this size. "
           "--gap 0.05 asks for one, and --time-limit caps the wait.";
  }
  return method == fast::Method::sparse
             ? "The sparsified LP proves no lower bound. --method tuned solves the whole LP."
             : "This method solves no LP. --gap 0.01 asks for a lower bound beside its answer.";
}

std::string why_fewer_centres(const SolveRun& run, const fast::Result& result) {
  const std::string count = fmt::format("Only {} of the {} centres allowed",
                                        centre_count(run.input, result), run.input.k);
  if (result.cost == 0) {
    return count + ": every point is at distance 0 from one, so another would serve nobody.";
  }
  return count + (run.options.method == fast::Method::best
                      ? " were placed."
                      : ": this method may leave some unused. --method best uses them all.");
}

std::string offer_of_slack(const fast::Result& result, const fast::Alternative& cheaper) {
  return fmt::format("A little slack saves {}%: centres costing {} exist with --max-violation {}",
                     std::floor(100 * (1 - cheaper.cost / result.cost)), figure(cheaper.cost),
                     figure(cheaper.max_violation, Round::up));
}

}  // namespace

std::string_view method_name(fast::Method method) {
  return std::ranges::find(named_methods, method, &NamedMethod::method)->name;
}

bool has_radii(const SolveRun& run) { return run.input.radius_rule != RadiusRule::none; }

std::vector<double> mean_of(const io::Input& input, const fast::Result& result,
                            std::size_t cluster) {
  const auto first = result.means.begin() + cluster * dimension_of(input);
  return {first, first + dimension_of(input)};
}

std::vector<Cluster> clusters_of(const io::Input& input, const fast::Result& result) {
  std::vector<Cluster> clusters;
  for (std::size_t c = 0; c < centre_count(input, result); ++c) {
    clusters.push_back({.center = result.means.empty() ? input.rows.number(result.centers[c]) : c});
  }
  // The wider type holds any weight times any distance.
  std::vector<long double> totals(clusters.size());
  for (std::size_t v = 0; v < result.labels.size(); ++v) {
    const double weight = input.weights.empty() ? 1 : input.weights.nearest()[v];
    Cluster& cluster = clusters[result.labels[v]];
    ++cluster.size;
    cluster.weight += weight;
    cluster.max_distance = std::max(cluster.max_distance, result.distances[v]);
    // The overall figure knows of ties with --max-violation that a bare quotient may overshoot.
    cluster.max_violation =
        std::max(cluster.max_violation, std::min(result.violations[v], result.max_violation));
    totals[result.labels[v]] += static_cast<long double>(weight) * result.distances[v];
  }
  for (std::size_t c = 0; c < clusters.size(); ++c) {
    if (clusters[c].size == 0) continue;
    clusters[c].mean_distance = static_cast<double>(totals[c] / clusters[c].weight);
  }
  return clusters;
}

std::optional<double> cost_factor(const fast::Result& result) {
  if (!result.lower_bound) return {};
  return result.cost == *result.lower_bound ? 1 : result.cost / *result.lower_bound;
}

bool below_lower_bound(const fast::Result& result) {
  return (result.max_violation > 1 || !result.means.empty()) &&
         result.cost < result.lower_bound.value_or(0);
}

std::optional<bool> max_violation_met(const SolveRun& run, const fast::Result& result) {
  if (!run.options.max_violation) return {};
  return result.max_violation <= *run.options.max_violation;
}

std::vector<std::string> solve_notes(const SolveRun& run, const fast::Result& result) {
  std::vector<std::string> notes;
  if (result.stopped_early) {
    notes.push_back(fmt::format("Stopped early by {}: these are the best centres{} so far.",
                                run.interrupted ? "Ctrl-C" : "--time-limit",
                                result.lower_bound ? " and bound" : ""));
  }
  if (!result.lower_bound) notes.push_back(why_no_bound(run.options.method));
  if (max_violation_met(run, result) == false) {
    notes.push_back(fmt::format("--max-violation {} was not met: the least violation found is {}.",
                                *run.options.max_violation, ratio_figure(result.max_violation)));
  }
  if (!result.means.empty()) {
    notes.emplace_back(
        "The centres are means, not data points, so bounds for data points do not hold for them.");
  } else if (below_lower_bound(result)) {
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

std::string remedy(const SolveRun& run, const fast::InfeasibleRadii& infeasible) {
  if (const auto scale = infeasible.working_scale()) {
    return fmt::format(
        "{}fully fair centres exist with --radius-scale {}",
        run.options.max_violation ? "--max-violation does not widen the radii, but " : "", *scale);
  }
  return fmt::format(
      "no --radius-scale works: the radius is 0, or too small to scale up, at more than {}",
      counted(run.input.k, "place"));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace fairk::cli
