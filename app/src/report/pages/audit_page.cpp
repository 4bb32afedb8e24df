// The page of `audit`: the checks, and the openings at each step.

#include "fairk/app/report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "report/audit_text.hpp"
#include "report/pages/plot.hpp"

namespace fairk::app::pages {
namespace {

constexpr std::size_t most_bars = 200;

/// The openings after one step, by point. Those that are left out are 0.
struct Step {
  std::string heading;
  std::string title;
  std::map<std::size_t, Rational> openings{};

  [[nodiscard]] Rational at(std::size_t u) const {
    return openings.contains(u) ? openings.at(u) : 0;
  }
};

std::vector<Step> steps_of(const Trace& trace) {
  std::vector<Step> steps{{"at first", "The openings to be rounded"}};
  for (std::size_t u = 0; u < trace.openings.size(); ++u) {
    if (trace.openings[u] != 0) steps.back().openings[u] = trace.openings[u];
  }
  const auto add = [&](Step step, const std::vector<Rational>& by_group) {
    for (std::size_t i = 0; i < by_group.size(); ++i) {
      step.openings[trace.groups[i].representative] = by_group[i];
    }
    steps.push_back(std::move(step));
  };
  if (const auto& rounding = trace.rounding) {
    add({"gathered", "Step 2: gathered at the representatives"}, rounding->gathered);
    add({"capped", "Step 3: capped at 1"}, rounding->capped);
    add({"half-integral", "Step 4: made half-integral"}, rounding->half_integral);
  }
  steps.push_back({"at last", trace.rounding ? "Step 5: opened from the forest"
                                             : "Step 1: the representatives are opened"});
  for (const std::size_t u : trace.centers) steps.back().openings[u] = 1;
  return steps;
}

/// The points that have an opening at some step, those with the largest first.
std::vector<std::size_t> points_in_play(const std::vector<Step>& steps) {
  std::map<std::size_t, double> largest;
  for (const Step& step : steps) {
    for (const auto& [u, y] : step.openings) largest[u] = std::max(largest[u], to_double(y));
  }
  std::vector<std::size_t> points;
  points.reserve(largest.size());
  for (const auto& entry : largest) points.push_back(entry.first);
  std::ranges::stable_sort(points, std::greater(), [&](std::size_t u) { return largest[u]; });
  return points;
}

Figure openings_chart(const Step& step, const std::vector<std::size_t>& points,
                      const std::vector<std::size_t>& chosen, const io::RowNames& names) {
  constexpr std::size_t most_ticks = 28;
  Axis x{"point", {-0.5L, points.size() - 0.5L, false}};
  for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / most_ticks) {
    x.ticks.push_back({static_cast<long double>(i), std::to_string(names.number(points[i]))});
  }
  Extent heights{0, 1.05L, false};
  for (const auto& entry : step.openings) heights.include(1.05 * to_double(entry.second));
  Plot plot(x, linear_axis("opening", heights, 3), {wide_frame.x, 100});
  const long double half_width = std::min(0.4L, points.size() / 40.0L);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Rational y = step.at(points[i]);
    plot.bar(i - half_width, i + half_width, to_double(y),
             std::ranges::binary_search(chosen, points[i]) ? colour::blue : colour::orange,
             fmt::format("point {}: {}", names.name(points[i]), to_short_string(y)));
  }
  return {step.title, plot.drawing(step.title)};
}

TextRows representative_rows(const Trace& trace, const std::vector<Step>& steps,
                             const io::RowNames& names) {
  TextRows rows{{"representative", "group size"}};
  for (const Step& step : steps) rows[0].push_back(step.heading);
  if (trace.rounding) rows[0].insert(rows[0].end(), {"neighbour", "price", "level"});
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    const Group& group = trace.groups[i];
    rows.push_back({names.name(group.representative), std::to_string(group.members.size())});
    std::vector<std::string>& row = rows.back();
    for (const Step& step : steps) row.push_back(to_short_string(step.at(group.representative)));
    if (const auto& rounding = trace.rounding) {
      row.insert(row.end(),
                 {names.name(rounding->neighbours[i]), to_short_string(rounding->prices[i]),
                  std::to_string(rounding->levels[i])});
    }
  }
  return rows;
}

void add_steps(const Trace& trace, const io::RowNames& names, Page& page) {
  page.paragraph(fmt::format("Filter chose {}, {}.", counted(trace.groups.size(), "representative"),
                             trace.rounding ? "which is more than k, so every step runs"
                                            : "which is at most k, so steps 2 to 5 do not run"));
  const std::vector<Step> steps = steps_of(trace);
  std::vector<std::size_t> points = points_in_play(steps);
  if (points.size() > most_bars) {
    page.paragraph(
        fmt::format("Of the {} points that have an opening at some step, the charts show "
                    "the {} with the largest.",
                    points.size(), most_bars));
    points.resize(most_bars);
  }
  std::ranges::sort(points);
  const std::vector<std::size_t> chosen = representatives(trace.groups);
  for (const Step& step : steps) {
    Figure chart = openings_chart(step, points, chosen, names);
    if (&step == &steps.front()) {
      chart.legend = {bar_key("a representative", colour::blue),
                      bar_key("another point", colour::orange)};
    }
    page.wide_figure(chart);
  }
  page.table(representative_rows(trace, steps, names));
}

void add_audit_verdict(const Audit& audit, Page& page) {
  if (!audit.lp.feasible()) {
    page.verdict("The radii are infeasible.", "Not even fractional centres can meet them.", true);
    return;
  }
  const auto count = [&](Status status) {
    return std::ranges::count(audit.verdicts, status, &Verdict::status);
  };
  const std::optional<bool> agrees = audit.fast_agrees();
  const bool passed = audit.passed();
  page.verdict(
      passed ? "No check is violated." : "The audit fails.",
      fmt::format("Checks that hold: {}; violated: {}; not reached: {}. The fast library {}.",
                  count(Status::holds), count(Status::violated), count(Status::not_reached),
                  agrees ? (*agrees ? "agrees" : "differs") : "was not compared"),
      !passed);
}

std::string audit_page(const AuditResult& run) {
  const io::Input& input = run.input;
  const Audit& audit = run.audit;
  const AuditText text = audit_text(run);
  Page page("Audit of " + input_name(run.request.path),
            text.summary.front().back() + ", in exact arithmetic");
  add_audit_verdict(audit, page);
  page.facts(text.summary);
  page.notes(text.notes);

  page.heading("Checks");
  TextRows checks{{"check", "status", "detail"}};
  checks.insert(checks.end(), text.checks.begin(), text.checks.end());
  checks.insert(checks.end(), text.comparisons.begin(), text.comparisons.end());
  page.table(checks, {"violated", "differs"});

  page.heading("The openings at each step");
  if (audit.trace) {
    add_steps(*audit.trace, input.rows, page);
  } else {
    page.paragraph("No openings were rounded in this audit.");
  }
  return page.html();
}

}  // namespace
}  // namespace fairk::app::pages

std::string fairk::app::to_html(const AuditResult& run) { return pages::audit_page(run); }
