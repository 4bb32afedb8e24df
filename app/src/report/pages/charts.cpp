#include "report/pages/charts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace fairk::app::pages {
namespace {

/// Ticks at the values that were tried, if there is room for them.
Axis axis_of_trials(const std::string& label, const std::set<long double>& values) {
  Extent extent;
  for (const long double x : values) extent.include(x);
  Axis axis = linear_axis(label, extent.padded());
  std::vector<Tick> ticks;
  for (const long double x : values) {
    if (!ticks.empty() && axis.place(x) - axis.place(ticks.back().value) < 0.07) return axis;
    ticks.push_back({x, fmt::format("{:g}", x)});
  }
  axis.ticks = ticks;
  return axis;
}

/// Values that agree to three digits are drawn level, so that rounding error shows no trend.
Axis axis_of_heights(const LineChart& chart, Extent heights) {
  if (chart.logarithmic) return log_axis(chart.y_label, heights);
  const long double least_width = heights.high / 500;
  if (heights.width() < least_width) heights = heights.with_width(least_width);
  return linear_axis(chart.y_label, heights.padded());
}

void draw_series(const Series& series, Plot& plot) {
  std::vector<Spot> unbroken;
  for (const Spot spot : series.spots) {
    if (std::isfinite(spot.y)) {
      unbroken.push_back(spot);
      plot.marks({spot}, series.style, fmt::format("{}: {:.6g}", series.name, spot.y));
    } else {
      plot.line(std::exchange(unbroken, {}), series.style);
    }
  }
  plot.line(unbroken, series.style);
  // A line without marks needs two ends.
  if (series.spots.size() == 1 && unbroken.size() == 1 && series.style.shape == Shape::none) {
    plot.marks(unbroken, {series.style.colour, Shape::ring, 6});
  }
}

Axis axis_of_bins(const Bins& bins) {
  const auto top = static_cast<long double>(bins.top);
  const long double width = 1.0L / bins.per_radius;
  Axis axis =
      linear_axis("violation: distance to the nearest centre, in radii", {0, top, false}, 8);
  // The last bin stands apart, as it has no upper edge.
  axis.extent.high = top + 3 * width;
  axis.ticks.push_back({top + 2 * width, fmt::format("> {}", bins.top)});
  return axis;
}

}  // namespace

Figure draw(const LineChart& chart) {
  std::set<long double> trials;
  Extent heights;
  if (chart.level) heights.include(*chart.level);
  std::vector<std::string_view> cut;
  std::vector<LegendKey> legend;
  for (const Series& series : chart.series) {
    if (series.spots.empty()) continue;
    for (const Spot spot : series.spots) {
      trials.insert(spot.x);
      heights.include(spot.y);
    }
    if (std::ranges::any_of(series.spots, [](Spot spot) { return std::isinf(spot.y); })) {
      cut.push_back(series.name);
    }
    const bool lone = series.spots.size() == 1 && series.style.shape == Shape::none;
    legend.push_back(lone ? mark_key(series.name, {series.style.colour, Shape::ring, 6})
                          : line_key(series.name, series.style));
  }
  if (heights.empty) heights.include(1);

  Plot plot(axis_of_trials(chart.x_label, trials), axis_of_heights(chart, heights), half_frame);
  if (chart.level) plot.rule_at_y(*chart.level);
  // The first in the legend ends up on top.
  for (std::size_t i = chart.series.size(); i-- > 0;) draw_series(chart.series[i], plot);
  std::string caption = chart.caption;
  if (!cut.empty()) {
    caption += fmt::format(" Infinite values are not drawn: {}.", fmt::join(cut, ", "));
  }
  return {chart.title, plot.drawing(chart.title), legend, caption};
}

Figure draw(const ViolationChart& chart) {
  const Bins& bins = chart.bins;
  double tallest = 0;
  for (const Bars& bars : chart.series) tallest = std::max(tallest, std::ranges::max(bars.shares));
  Plot plot(axis_of_bins(bins), linear_axis("% of the weight", {0, 105 * tallest, false}, 6),
            chart.frame);

  const double bin_width = bins.edge(1);
  const double bar_width = 0.86 * bin_width / (chart.side_by_side ? chart.series.size() : 1);
  std::vector<LegendKey> legend;
  for (const Bars& bars : chart.series) {
    const double inset = 0.07 * bin_width + (chart.side_by_side ? legend.size() * bar_width : 0);
    for (std::size_t bin = 0; bin < bins.count(); ++bin) {
      const double left = bins.edge(bin) + inset + (bin + 1 == bins.count() ? 1.5 * bin_width : 0);
      const double percent = 100 * bars.shares[bin];
      plot.bar(left, left + bar_width, percent, bars.colour,
               fmt::format("{}, {:g} to {:g}: {:.3g}%", bars.name, bins.edge(bin),
                           bins.edge(bin + 1), percent));
    }
    legend.push_back(bar_key(bars.name, bars.colour));
  }
  plot.rule_at_x(1);
  return {chart.title, plot.drawing(chart.title), legend};
}

}  // namespace fairk::app::pages
