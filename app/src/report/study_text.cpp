#include "report/study_text.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "fairk/io/error.hpp"

namespace fairk::app::study {
namespace {

std::string or_dash(std::optional<double> x, int digits) {
  return x ? fmt::format("{:.{}f}", *x, digits) : "-";
}

}  // namespace

std::string describe(const Findings& findings) {
  const Plan& plan = findings.plan;
  const Design& design = plan.design;
  std::string text = design.sample_size == plan.n ? counted(plan.n, "point")
                                                  : fmt::format("{} of {} from {} points",
                                                                counted(findings.samples, "sample"),
                                                                design.sample_size, plan.n);
  text += ", p = " + io::name_of_p(plan.p());
  if (const std::size_t dropped = plan.input.rows.dropped.size(); dropped > 0) {
    text += ", " + counted(dropped, "dropped row");
  }
  const auto* points = plan.input.shown_points();
  if (points != nullptr && !points->scales.empty()) text += ", standardized";
  if (plan.input.rounded) text += ", rounded distances";
  if (plan.input.has_one_radius) text += ", radius " + io::shortened(plan.input.radii.text(0));
  if (!plan.has_radii) text += ", no radii";
  if (plan.input.radius_sample) text += ", sampled radii";
  if (plan.input.radius_rank && !design.paper_rank) {
    text += fmt::format(", radius rank {}", *plan.input.radius_rank);
  }
  if (plan.input.radius_scale != 1) {
    text += fmt::format(", radius scale {}", to_double(plan.input.radius_scale));
  }
  if (design.paper_rank) text += ", the paper's radius rank";
  if (plan.includes({fast::Method::sparse})) text += fmt::format(", delta = {}", design.delta);
  return text + fmt::format(", seed {}", design.seed);
}

TextRows table_of_means(const Findings& findings) {
  TextRows rows{{"k", "method", "cost", "cost / bound", "max violation", "fair share", "seconds"}};
  for (const Mean& mean : findings.means) {
    const Figures& figures = mean.figures;
    rows.push_back({std::to_string(mean.k), std::string(mean.entrant.name()),
                    figures.cost ? figure(*figures.cost) : "-", or_dash(mean.cost_factor, 4),
                    or_dash(figures.max_violation, 4), or_dash(figures.fair_share, 4),
                    or_dash(figures.seconds, 4)});
  }
  if (!findings.plan.has_radii) {
    for (auto& row : rows) row.erase(row.begin() + 4, row.begin() + 6);
  }
  if (std::ranges::any_of(findings.means,
                          [](const Mean& mean) { return mean.opt_factor.has_value(); })) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[i].insert(rows[i].begin() + 4,
                     i == 0 ? "cost / opt" : or_dash(findings.means[i - 1].opt_factor, 4));
    }
  }
  return rows;
}

}  // namespace fairk::app::study

std::string fairk::app::to_text(const study::Findings& findings) {
  std::string text =
      fmt::format("{}{}\n\n", findings.samples > 1 ? "Means over " : "", describe(findings));
  if (!findings.means.empty()) text += format_table(table_of_means(findings)) + '\n';
  for (const std::string& note : findings.notes) text += note + '\n';
  return text;
}
