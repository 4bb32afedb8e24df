// The page of `solve`: its figures, a map of its clusters, and how fairly points are served.

#include "fairk/app/report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <locale>

#include "report/pages/charts.hpp"
#include "report/pages/maps.hpp"
#include "report/solve_parts.hpp"

namespace fairk::app::pages {
namespace {

Page titled_page(const SolveResult& run) {
  return {"Clustering of " + input_name(run.request.path),
          fmt::format("{}, method {}", problem_rows(run).front().back(),
                      info_of(run.options.method).name)};
}

/// From a line of the summary.
std::string as_sentence(std::string text) {
  for (std::size_t at = text.find("<="); at != std::string::npos; at = text.find("<=", at)) {
    text.replace(at, 2, "at most");
  }
  text.front() = std::toupper(text.front(), std::locale::classic());
  return text + '.';
}

std::vector<Tile> headline_tiles(const SolveResult& run, const fast::Result& result) {
  std::vector<Tile> tiles{
      {"Cost", cost_of(run, result).text(), cost_against_bound(run, result)},
      {"Lower bound", "not computed"},
  };
  // The best bound, a tree's if there is one, since the cost's tile is judged against that.
  if (const auto bound =
          proves_impossible(result) ? lower_bound_of(result) : opt_bound_of(result)) {
    tiles.back().value = bound->text();
    tiles.back().remark = has_radii(run) ? "for any fully fair answer" : "for any answer";
  }
  if (has_radii(run)) {
    tiles.push_back(
        {"Worst violation", figure(result.max_violation, Round::up), "1 or less is fair"});
    // Rounded down, so that only a fully fair answer shows 100%.
    const double most = result.max_violation > 1 ? 9999 : 10000;
    const double share = std::min(most, std::floor(10000 * result.fair_share + 1e-9)) / 100;
    tiles.push_back({"Served within their radius", fmt::format("{:g}%", share),
                     run.input.weights.empty() ? "of the points" : "of the weight"});
  }
  return tiles;
}

Bins bins_for(double max_violation) {
  if (max_violation <= 2) return {20, 2};
  return max_violation <= 4 ? Bins{10, 4} : Bins{5, 8};
}

Figure violation_histogram(const SolveResult& run, const fast::Result& result) {
  const Bins bins = bins_for(result.max_violation);
  std::vector<double> fair = bins.shares(result.violations, run.input.weights.nearest());
  std::vector<double> unfair = fair;
  std::fill(fair.begin() + bins.per_radius, fair.end(), 0);
  std::fill(unfair.begin(), unfair.begin() + bins.per_radius, 0);
  return draw(ViolationChart{.title = "The spread of the violations",
                             .bins = bins,
                             .series = {{"within the radius", colour::blue, fair},
                                        {"beyond it", colour::vermilion, unfair}},
                             .side_by_side = false,
                             .frame = wide_frame});
}

TextRows worst_served_rows(const io::RowNames& names, const fast::Result& result) {
  constexpr std::size_t most = 10;
  TextRows rows{{"worst served point", result.means.empty() ? "its centre" : "its cluster",
                 "distance", "radius", "violation"}};
  for (const std::size_t v : worst_served_first(result)) {
    if (rows.size() > most) break;
    if (std::isinf(result.radii[v])) continue;  // It asks for nothing, so it is not badly served.
    const std::size_t label = result.labels[v];
    rows.push_back(
        {names.name(v),
         result.means.empty() ? names.name(result.centers[label]) : std::to_string(label),
         figure(result.distances[v]), figure(result.radii[v]),
         violation_figure(result, result.violations[v])});
  }
  return rows;
}

void add_cluster_table(TextRows rows, Page& page) {
  constexpr std::size_t most_open = 40;
  constexpr std::size_t most_listed = 1000;
  const std::size_t clusters = rows.size() - 1;
  page.heading("Clusters");
  if (clusters <= most_open) {
    page.table(rows);
  } else if (clusters <= most_listed) {
    page.folded_table(counted(clusters, "cluster"), rows);
  } else {
    rows.resize(most_listed + 1);
    page.folded_table(
        fmt::format("The first {} of {} clusters. --json lists them all.", most_listed, clusters),
        rows);
  }
}

std::string answer_page(const SolveResult& run, const fast::Result& result) {
  Page page = titled_page(run);
  page.tiles(headline_tiles(run, result));
  if (has_radii(run)) {
    page.verdict("Fairness.", as_sentence(run.fairness), result.max_violation > 1);
  }
  page.verdict("Guarantee.", as_sentence(run.guarantee));
  page.wide_figure(cluster_map(run.input, result));
  page.notes(run.notes);

  if (has_radii(run)) {
    page.heading("Fairness");
    page.wide_figure(violation_histogram(run, result));
    page.table(worst_served_rows(run.input.rows, result));
  }
  add_cluster_table(cluster_rows(run, result), page);
  page.heading("The run");
  page.paragraph("Points are numbered from 0, in the order of the data rows.");
  page.facts(figure_rows(run, result));
  return page.html();
}

std::string infeasibility_page(const SolveResult& run) {
  Page page = titled_page(run);
  page.verdict("The radii are infeasible.", as_sentence(run.notes.front()), true);
  page.wide_figure(conflict_map(run.input, run.conflicting_points));
  page.facts(conflict_rows(run));
  return page.html();
}

}  // namespace
}  // namespace fairk::app::pages

std::string fairk::app::to_html(const SolveResult& run) {
  return run.answer ? pages::answer_page(run, *run.answer) : pages::infeasibility_page(run);
}
