// The paper's figures, drawn from a study of the user's data.

#include "fairk/app/report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "report/pages/charts.hpp"
#include "report/study_text.hpp"

namespace fairk::app::pages {
namespace {

using fast::Method;
using study::Entrant;
using study::Findings;
using study::Mean;
using Entrants = std::vector<Entrant>;

struct Look {
  Entrant entrant;
  Style style;
  std::string_view meaning;
};

constexpr std::array looks{
    Look{
        {Method::best}, {colour::blue, Shape::dot}, "The fairest centres found, then the cheapest"},
    Look{{Method::fair_round}, {colour::orange, Shape::up}, "Fair-Round, exactly as it is proved"},
    Look{{Method::tuned},
         {colour::vermilion, Shape::square},
         "Fair-Round with the search for beta: what the paper's experiments call Fair-Round"},
    Look{{Method::sparse},
         {colour::sky, Shape::down},
         "The same on a smaller LP: the paper's Sparse-Fair-Round"},
    Look{{Method::jkl}, {colour::green, Shape::diamond}, "Jung, Kannan and Lutz: heedless of cost"},
    Look{{Method::mv}, {colour::purple, Shape::cross}, "Mahabadi and Vakilian's local search"},
    Look{{Method::kmeans_pp},
         {colour::grey, Shape::plus},
         "Heedless of the radii. Its centres are means, not data points"},
    Look{study::relaxed_rounding,
         {colour::sky, Shape::square},
         "tuned, with each radius widened to the distance at which mv serves that point: the "
         "paper's Relaxed-Fair-Round"},
};

constexpr Style bound_style{.shape = Shape::none, .dashed = true};

const Look& look_of(const Entrant& entrant) {
  return *std::ranges::find(looks, entrant, &Look::entrant);
}

/// Something to draw against k.
struct Quantity {
  std::string_view title;
  std::string_view label;
  std::optional<double> (*read)(const Mean&);
  std::optional<double> level{};
  bool logarithmic = false;
};

constexpr Quantity worst_violation{"Worst violation", "largest distance, in radii",
                                   [](const Mean& mean) { return mean.figures.max_violation; }, 1};
constexpr Quantity fairly_served{"Served within their radius", "share of the weight",
                                 [](const Mean& mean) { return mean.figures.fair_share; }, 1};
constexpr Quantity plain_cost{"Cost", "cost", [](const Mean& mean) { return mean.figures.cost; }};
constexpr Quantity relative_cost{"Cost against the lower bound", "cost / lower bound",
                                 [](const Mean& mean) { return mean.cost_factor; }, 1};
constexpr Quantity proved_bound{"", "", [](const Mean& mean) { return mean.figures.lower_bound; }};
constexpr Quantity processor_time{"Time", "processor seconds",
                                  [](const Mean& mean) {
                                    // A coarse clock can read 0, which has no logarithm.
                                    return std::max(mean.figures.seconds, std::optional(1e-6));
                                  },
                                  std::nullopt, true};

Series series_of(const Findings& findings, const Entrant& entrant, const Quantity& quantity) {
  Series series{std::string(entrant.name()), look_of(entrant).style};
  for (const Mean& mean : findings.means) {
    const std::optional<double> y = quantity.read(mean);
    if (mean.entrant == entrant && y) series.spots.push_back({static_cast<double>(mean.k), *y});
  }
  return series;
}

LineChart against_k(const Findings& findings, const Entrants& entrants, const Quantity& quantity) {
  LineChart chart{std::string(quantity.title), "k", std::string(quantity.label), {}, quantity.level,
                  quantity.logarithmic};
  for (const Entrant& entrant : entrants) {
    chart.series.push_back(series_of(findings, entrant, quantity));
  }
  return chart;
}

void add_bound(const Findings& findings, const Entrant& entrant, std::string name, Style style,
               LineChart& chart) {
  chart.series.insert(chart.series.begin(),
                      {std::move(name), style, series_of(findings, entrant, proved_bound).spots});
}

const Entrants compared{{Method::best}, {Method::fair_round}, {Method::tuned},
                        {Method::jkl},  {Method::mv},         {Method::kmeans_pp}};

void add_fairness(const Findings& findings, Page& page) {
  page.heading("Fairness");
  page.paragraph(
      "A point's violation is its distance to the nearest centre, divided by its radius. "
      "An answer is fully fair when no violation is above 1.");
  page.figures({draw(against_k(findings, compared, worst_violation)),
                draw(against_k(findings, compared, fairly_served))});
}

void add_cost_and_time(const Findings& findings, Page& page) {
  page.heading("Cost and time");
  page.paragraph(
      "A cost is the p-norm of the distances, not its p-th power. No fully fair choice of data "
      "points costs less than the lower bound, so a method that is below it has broken some radii "
      "or has centres of another kind.");
  LineChart cost = against_k(findings, compared, plain_cost);
  add_bound(findings, {findings.plan.rounding()}, "lower bound", bound_style, cost);
  Entrants timed = compared;
  timed.insert(timed.begin() + 3, {Method::sparse});
  LineChart time = against_k(findings, timed, processor_time);
  time.caption = "On one thread, radii included. Only best, fair-round and tuned prove a bound.";
  // jkl is often so dear that it would flatten every other line.
  Entrants close = compared;
  std::erase(close, Entrant{Method::jkl});
  LineChart closer = against_k(findings, close, relative_cost);
  closer.title += ", without jkl";
  std::vector figures{draw(cost), draw(against_k(findings, compared, relative_cost))};
  if (findings.plan.includes({Method::jkl})) figures.push_back(draw(closer));
  figures.push_back(draw(time));
  page.figures(figures);
}

void add_histograms(const Findings& findings, Page& page) {
  const Entrants shown{{Method::best}, {findings.plan.rounding()}, {Method::jkl}, {Method::mv}};
  std::vector<Figure> figures;
  for (const std::size_t k : findings.plan.design.ks) {
    ViolationChart chart{fmt::format("k = {}", k), violation_bins, {}};
    for (const Mean& mean : findings.means) {
      if (mean.k != k || std::ranges::count(shown, mean.entrant) == 0) continue;
      if (mean.figures.histogram.empty()) continue;
      chart.series.push_back({std::string(mean.entrant.name()), look_of(mean.entrant).style.colour,
                              mean.figures.histogram});
    }
    if (!chart.series.empty()) figures.push_back(draw(chart));
  }
  page.heading("Violation histograms");
  page.paragraph(
      "Points left of the dashed line are served within their radius. "
      "In each bin, the bars follow the order of the legend.");
  page.figures(figures);
}

void add_relaxed(const Findings& findings, Page& page) {
  page.heading("Relaxed-Fair-Round against MV");
  page.paragraph(
      "MV can cost less than the lower bound because it breaks radii. Here the rounding gets the "
      "same licence. Violations are still of the original radii.");
  const Entrants rivals{study::relaxed_rounding, {Method::mv}, {Method::best}};
  LineChart cost = against_k(findings, rivals, plain_cost);
  add_bound(findings, study::relaxed_rounding, "bound at the wider radii",
            {.colour = colour::grey, .shape = Shape::none, .dashed = true}, cost);
  page.figures({draw(cost), draw(against_k(findings, rivals, worst_violation))});
}

void add_sparse(const Findings& findings, Page& page) {
  page.heading("Sparse against full");
  page.paragraph(fmt::format(
      "In the sparse LP, one representative stands for the points that are within {} of their "
      "radius from it.",
      findings.plan.design.delta));
  const Entrants rivals{{Method::sparse}, {Method::tuned}, {Method::mv}, {Method::best}};
  page.figures({draw(against_k(findings, rivals, relative_cost)),
                draw(against_k(findings, rivals, worst_violation)),
                draw(against_k(findings, rivals, processor_time))});
}

void add_price(const Findings& findings, Page& page) {
  const Entrant rounding{findings.plan.rounding()};
  Series bound{"lower bound", {.dashed = true}};
  Series cost{std::string(rounding.name()), look_of(rounding).style};
  Series violation = cost;
  for (const Mean& mean : findings.prices) {
    const double dilation = mean.entrant.dilation;
    const auto extend = [&](Series& series, std::optional<double> y) {
      if (y) series.spots.push_back({dilation, *y});
    };
    extend(bound, mean.figures.lower_bound);
    extend(cost, mean.figures.cost);
    extend(violation, mean.figures.max_violation);
  }
  if (cost.spots.empty()) return;
  const std::string x_label = "dilation of the radii";
  page.heading("The price of fairness");
  page.paragraph(fmt::format("What is saved at k = {} as every radius is multiplied by one factor.",
                             findings.plan.dilated_k()));
  page.figures(
      {draw({"Cost", x_label, "cost", {bound, cost}}),
       draw({"Worst violation", x_label, "largest distance, in original radii", {violation}, 1})});
}

std::string study_page(const Findings& findings) {
  const study::Plan& plan = findings.plan;
  Page page("A study of " + input_name(findings.path),
            (findings.samples > 1 ? "Means over " : "") + describe(findings));
  TextRows methods{{"method", "what it is"}};
  for (const Entrant& entrant : plan.entrants) {
    methods.push_back({std::string(entrant.name()), std::string(look_of(entrant).meaning)});
  }
  page.table(methods);
  page.notes(findings.notes);

  if (findings.means.empty()) {
    page.verdict("Infeasible.", "Not even fractional centres meet the radii on any sample.", true);
  } else {
    if (plan.has_radii) add_fairness(findings, page);
    add_cost_and_time(findings, page);
    if (plan.has_radii) add_histograms(findings, page);
    if (plan.includes(study::relaxed_rounding)) add_relaxed(findings, page);
    if (plan.includes({Method::sparse})) add_sparse(findings, page);
  }
  add_price(findings, page);
  if (!findings.means.empty()) {
    page.heading("The figures");
    page.paragraph("runs.csv and histograms.csv, beside this page, hold every single run.");
    page.folded_table("The means, as a table", table_of_means(findings));
  }
  return page.html();
}

}  // namespace
}  // namespace fairk::app::pages

std::string fairk::app::to_html(const study::Findings& findings) {
  return pages::study_page(findings);
}
