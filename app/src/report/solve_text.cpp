// The summary that `fairk solve` prints for people: the figures, the clusters, then any notes.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>

#include "fairk/io/error.hpp"
#include "report/solve_parts.hpp"
#include "report/text.hpp"

namespace fairk::app {
namespace {

std::string method_detail(const SolveResult& run, const fast::Result& result) {
  std::string name(info_of(run.options.method).name);
  if (const auto& sparse = result.sparsification) {
    return fmt::format("{}, delta = {}: {}{}", name, run.options.delta,
                       counted(sparse->representatives.size(), "representative"),
                       sparse->every_point_may_open ? ", and every point as a candidate" : "");
  }
  if (run.options.method != fast::Method::tuned) return name;
  return fmt::format("{}, beta = {}", name, figure(result.trace.value().beta));
}

std::string shortened_list(const std::vector<std::size_t>& points) {
  constexpr std::ptrdiff_t most = 20;
  if (std::ssize(points) <= most) return fmt::format("{}", fmt::join(points, ","));
  return fmt::format("{} and {} more (--json lists them all)",
                     fmt::join(points.begin(), points.begin() + most, ","), points.size() - most);
}

std::vector<std::string> tree_row(const SolveResult& run, const fast::Tree& tree) {
  const std::string answer = !has_radii(run) ? "answer"
                             : tree.within == 1
                                 ? "fully fair answer"
                                 : fmt::format("answer within {} radii", tree.within);
  return {"opt bound",
          std::isinf(tree.bound) ? "inf" : figure(shortest_decimal(tree.bound), Round::down),
          fmt::format("no {} {}, by a tree of {}", answer,
                      std::isinf(tree.bound) ? "exists" : "costs less",
                      counted(tree.nodes.size(), "node"))};
}

}  // namespace

TextRows problem_rows(const SolveResult& run) {
  const io::Input& input = run.input;
  TextRows rows{
      {"problem", fmt::format("n = {}, k = {}, p = {}{}", input.size(), input.k,
                              io::name_of_p(input.p), has_radii(run) ? "" : ", no radii")}};
  std::ranges::copy(reading_rows(input), std::back_inserter(rows));
  if (input.has_one_radius)
    rows.push_back({"radii", io::shortened(input.radii.text(0)) + " for every point"});
  if (input.radius_sample)
    rows.push_back({"radii", describe_sample(*input.radius_sample, input.size())});
  return rows;
}

std::string cost_against_bound(const SolveResult& run, const fast::Result& result) {
  const std::optional<double> factor = run.cost_factor;
  if (result.optimal) return "optimal: proved to within a millionth";
  if (result.optimal_within_max_violation) {
    return fmt::format("optimal within {} times the radii", run.options.max_violation.value_or(1));
  }
  if (result.tree && run.opt_factor > 1 && result.tree->within == 1) {
    return fmt::format("at most {} times the optimum",
                       figure(run.opt_factor.value_or(1), Round::up));
  }
  if (run.below_lower_bound) return "below the lower bound";
  if (!factor || std::isinf(*factor) || result.cost == 0) return "";
  return fmt::format("at most {} times the lower bound", figure(*factor, Round::up));
}

TextRows figure_rows(const SolveResult& run, const fast::Result& result) {
  TextRows rows = problem_rows(run);
  rows.push_back({"method", method_detail(run, result)});
  rows.push_back(
      {"centres", result.means.empty()
                      ? fmt::format("{}", fmt::join(run.input.rows.numbers(result.centers), ","))
                      : "means, not data points: see the table of clusters"});
  rows.push_back({"cost", cost_of(run, result).text(), cost_against_bound(run, result)});
  if (result.tree) rows.push_back(tree_row(run, *result.tree));
  if (const auto bound = lower_bound_of(result)) {
    rows.push_back({"lower bound", bound->text(),
                    has_radii(run) ? "no fully fair answer costs less" : "no answer costs less"});
  } else {
    rows.push_back({"lower bound", "not computed"});
  }
  if (const auto value = lp_value_of(result)) {
    rows.push_back(
        {"LP value", value->text(), "the LP optimum lies between the lower bound and this"});
  }
  if (has_radii(run)) {
    rows.push_back({"max violation", figure(result.max_violation, Round::up),
                    "the largest distance to a centre, in radii"});
    rows.push_back({"fair share", figure(result.fair_share, Round::down),
                    "of the weight has a centre within its radius"});
    rows.push_back({"fairness", run.fairness});
  }
  rows.push_back({"guarantee", run.guarantee});
  rows.push_back({"seconds", fmt::format("{:.2f}", run.seconds)});
  return rows;
}

TextRows cluster_rows(const SolveResult& run, const fast::Result& result) {
  TextRows rows{{"centre", "size", "weight", "mean distance", "max distance", "max violation"}};
  for (const Cluster& cluster : run.clusters) {
    rows.push_back({std::to_string(cluster.center), std::to_string(cluster.size),
                    figure(cluster.weight), figure(cluster.mean_distance),
                    figure(cluster.max_distance), violation_figure(result, cluster.max_violation)});
  }
  for (auto& row : rows) {
    if (!has_radii(run)) row.pop_back();
    if (run.input.weights.empty()) row.erase(row.begin() + 2);
  }
  if (result.means.empty() && !run.input.rows.ids.empty()) {
    for (std::size_t c = 0; c < rows.size(); ++c) {
      rows[c].insert(rows[c].begin() + 1,
                     c == 0 ? "id" : io::shortened(run.input.rows.id(result.centers[c - 1])));
    }
  }
  if (result.means.empty()) return rows;
  rows.front().front() = "cluster";
  rows.front().emplace_back("coordinates of its mean");
  for (std::size_t c = 1; c < rows.size(); ++c) {
    rows[c].push_back(fmt::format("{:.7g}", fmt::join(mean_of(run.input, result, c - 1), ", ")));
  }
  return rows;
}

TextRows conflict_rows(const SolveResult& run) {
  const std::vector<std::size_t>& points = run.conflicting_points;
  TextRows rows = problem_rows(run);
  rows.push_back(
      {"infeasible", fmt::format("{} cannot serve all of these {} within their radii",
                                 counted(run.input.k, "centre"), counted(points.size(), "point"))});
  rows.push_back({"points", shortened_list(run.input.rows.numbers(points))});
  rows.push_back({"remedy", run.notes.front()});
  return rows;
}

std::string to_text(const SolveResult& run) {
  if (!run.answer) return format_table(conflict_rows(run));
  std::string text = format_table(figure_rows(run, *run.answer)) + '\n' +
                     format_table(cluster_rows(run, *run.answer));
  if (!run.notes.empty()) text += fmt::format("\n{}\n", fmt::join(run.notes, "\n"));
  return text;
}

}  // namespace fairk::app
