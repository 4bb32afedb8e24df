#include "report/pages/maps.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>

#include "report/pages/layout.hpp"

namespace fairk::app::pages {
namespace {

using Points = std::vector<std::size_t>;

constexpr Pixel map_frame{920, 500};
constexpr std::size_t most_spokes = 500;
constexpr std::size_t most_drawn_in_full = 5000;
constexpr std::size_t most_labels = 25;
constexpr std::array cluster_colours{colour::blue, colour::orange,    colour::green, colour::purple,
                                     colour::sky,  colour::vermilion, colour::grey};

/// A frame round the spots. Both axes get one scale, unless that would leave a mere stripe.
Plot frame_for(const Layout& layout, bool same_units, std::string& caption) {
  constexpr long double thinnest_stripe = 6;
  Extent x;
  Extent y;
  for (const Spot spot : layout.spots) {
    x.include(spot.x);
    y.include(spot.y);
  }
  x = x.padded();
  y = y.padded();
  const long double across = x.width() / map_frame.x;
  const long double down = y.width() / map_frame.y;
  const long double scale = std::max(across, down);
  if (same_units && scale <= thinnest_stripe * std::min(across, down)) {
    x = x.with_width(scale * map_frame.x);
    y = y.with_width(scale * map_frame.y);
  } else if (same_units) {
    caption += " The two axes have different scales.";
  }
  return {linear_axis(layout.x_label, x, 12), linear_axis(layout.y_label, y, 8), map_frame};
}

/// Of a great many points, the first in each square of so many pixels.
Points thinned(const Points& points, const Layout& layout, const Plot& plot, double square) {
  if (points.size() <= most_drawn_in_full) return points;
  std::set<std::pair<long, long>> taken;
  Points kept;
  for (const std::size_t v : points) {
    const Pixel at = plot.pixel(layout.spots[v]);
    if (taken.emplace(std::lround(at.x / square), std::lround(at.y / square)).second) {
      kept.push_back(v);
    }
  }
  return kept;
}

std::vector<Spot> spots_of(const Points& points, const Layout& layout) {
  std::vector<Spot> spots(points.size());
  std::ranges::transform(points, spots.begin(), [&](std::size_t v) { return layout.spots[v]; });
  return spots;
}

double dot_radius(std::size_t n) {
  return n <= most_spokes ? 4 : n <= most_drawn_in_full ? 2.5 : 2;
}

Points first_points(std::size_t n) {
  Points points(n);
  std::iota(points.begin(), points.end(), 0);
  return points;
}

/// Each centre takes the colour whose last users are furthest from it, so that neighbours differ.
std::vector<std::size_t> colours_apart(const std::vector<Spot>& centres, const Plot& plot) {
  constexpr std::size_t remembered = 500;
  std::vector<Pixel> places;
  std::vector<std::size_t> colours;
  for (const Spot centre : centres) {
    const Pixel at = plot.pixel(centre);
    std::array<double, cluster_colours.size()> nearest{};
    nearest.fill(map_frame.x + map_frame.y);
    for (std::size_t c = places.size() - std::min(places.size(), remembered); c < places.size();
         ++c) {
      double& gap = nearest[colours[c]];
      gap = std::min(gap, std::hypot(at.x - places[c].x, at.y - places[c].y));
    }
    colours.push_back(std::ranges::max_element(nearest) - nearest.begin());
    places.push_back(at);
  }
  return colours;
}

/// Crosses the points, and returns the legend's key.
LegendKey cross_out(const Points& points, std::string_view meaning, const Layout& layout,
                    Plot& plot, std::string& caption) {
  const Points drawn = thinned(points, layout, plot, 6);
  const double radius = dot_radius(layout.spots.size());
  plot.marks(spots_of(drawn, layout), {.shape = Shape::cross, .radius = radius});
  if (drawn.size() < points.size()) {
    caption += fmt::format(" {} crosses stand for all {}: each hides others that lie under it.",
                           drawn.size(), points.size());
  }
  return mark_key(fmt::format("{} ({})", meaning, points.size()), {.shape = Shape::cross});
}

void draw_centres(const io::RowNames& names, const fast::Result& result,
                  const std::vector<Spot>& centres, const std::vector<std::size_t>& colours,
                  Plot& plot) {
  const bool means = !result.means.empty();
  const bool few = centres.size() <= most_labels;
  for (std::size_t c = 0; c < centres.size(); ++c) {
    plot.landmark(centres[c], {cluster_colours[colours[c]], Shape::diamond, few ? 6.5 : 4},
                  means ? fmt::format("mean {}", c) : "centre " + names.name(result.centers[c]));
  }
  for (std::size_t c = 0; few && c < centres.size(); ++c) {
    plot.label(centres[c], means ? std::to_string(c) : names.name(result.centers[c]));
  }
}

}  // namespace

std::vector<std::size_t> worst_served_first(const fast::Result& result) {
  Points points = first_points(result.labels.size());
  std::ranges::stable_sort(points, std::greater(), [&](std::size_t v) {
    return std::pair(result.violations[v], result.distances[v]);
  });
  return points;
}

Figure cluster_map(const io::Input& input, const fast::Result& result) {
  const std::size_t n = input.size();
  Layout layout = lay_out(input, result.means);
  const bool same_units = !layout.y_label.empty();
  if (!same_units) {
    layout.y_label = "distance to the nearest centre";
    for (std::size_t v = 0; v < n; ++v) {
      layout.spots[v].y = std::min(result.distances[v], std::numeric_limits<double>::max());
    }
  }
  std::vector<Spot> centres = spots_of(result.centers, layout);
  centres.insert(centres.end(), layout.spots.begin() + n, layout.spots.end());

  std::string caption = layout.method;
  Plot plot = frame_for(layout, same_units, caption);
  const std::vector<std::size_t> colours = colours_apart(centres, plot);
  if (centres.size() > cluster_colours.size()) caption += " Some clusters share a colour.";

  if (n <= most_spokes) {
    std::vector<Spot> hubs(n);
    std::ranges::transform(result.labels, hubs.begin(), [&](std::size_t c) { return centres[c]; });
    plot.spokes(spots_of(first_points(n), layout), hubs);
  }
  Points points = worst_served_first(result);
  const Points drawn = thinned(points, layout, plot, 3);
  std::array<std::vector<Spot>, cluster_colours.size()> by_colour;
  for (const std::size_t v : drawn) by_colour[colours[result.labels[v]]].push_back(layout.spots[v]);
  for (std::size_t i = 0; i < by_colour.size(); ++i) {
    plot.marks(by_colour[i], {cluster_colours[i], Shape::dot, dot_radius(n)});
  }
  if (drawn.size() < n) {
    caption += fmt::format(
        " {} dots stand for the {} points: of those that overlap, the worst served is drawn.",
        drawn.size(), n);
  }

  std::vector legend{
      mark_key("a point, in its cluster's colour", {colour::grey}),
      landmark_key(result.means.empty() ? "a centre" : "a mean, which is no data point",
                   {colour::grey, Shape::diamond, 5})};
  std::erase_if(points, [&](std::size_t v) { return result.violations[v] <= 1; });
  if (!points.empty()) {
    legend.push_back(cross_out(points, "served beyond its radius", layout, plot, caption));
  }
  if (centres.size() <= most_drawn_in_full) {
    draw_centres(input.rows, result, centres, colours, plot);
  } else {
    legend.erase(legend.begin() + 1);
    caption += " The centres are too many to mark.";
  }
  if (!points.empty()) {
    const std::string worst =
        fmt::format("the worst served: point {}", input.rows.name(points.front()));
    plot.marks({layout.spots[points.front()]}, {.shape = Shape::ring, .radius = 9}, worst);
    legend.push_back(mark_key(worst, {.shape = Shape::ring, .radius = 5.5}));
  }
  return {"", plot.drawing("The clusters and their centres"), legend, caption};
}

Figure conflict_map(const io::Input& input, const std::vector<std::size_t>& conflict) {
  const std::size_t n = input.size();
  Layout layout = lay_out(input);
  const bool same_units = !layout.y_label.empty();
  if (!same_units) {
    layout.y_label = "point";
    for (std::size_t v = 0; v < n; ++v) layout.spots[v].y = input.rows.number(v);
  }
  std::string caption = layout.method;
  Plot plot = frame_for(layout, same_units, caption);
  const Points drawn = thinned(first_points(n), layout, plot, 3);
  plot.marks(spots_of(drawn, layout), {colour::sky, Shape::dot, dot_radius(n)});
  if (drawn.size() < n)
    caption += fmt::format(" {} dots stand for the {} points.", drawn.size(), n);
  const std::vector legend{mark_key("a point", {colour::sky}),
                           cross_out(conflict, "in the conflict", layout, plot, caption)};
  for (std::size_t i = 0; conflict.size() <= most_labels && i < conflict.size(); ++i) {
    plot.label(layout.spots[conflict[i]], input.rows.name(conflict[i]));
  }
  return {"", plot.drawing("The points whose radii conflict"), legend, caption};
}

}  // namespace fairk::app::pages
