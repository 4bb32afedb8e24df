// The runs of a study, averaged over its samples.

#include "fairk/app/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <map>

#include "report/text.hpp"
#include "study/histogram.hpp"

namespace fairk::app::study {
namespace {

using RunsBySample = std::map<std::size_t, const Run*>;

RunsBySample runs_of(const std::vector<Run>& runs, std::size_t k, const Entrant& entrant) {
  RunsBySample found;
  for (const Run& run : runs) {
    if (run.job.k == k && run.job.entrant == entrant) found[run.job.sample] = &run;
  }
  return found;
}

template <class Read>
std::optional<double> mean_over(const RunsBySample& runs, const Read& read) {
  long double total = 0;
  for (const auto& entry : runs) {
    const std::optional<double> value = read(*entry.second);
    if (!value) return {};
    total += *value;
  }
  return static_cast<double>(total / runs.size());
}

Mean averaged(const RunsBySample& runs) {
  const Run& first = *runs.begin()->second;
  Mean mean{first.job.k, first.job.entrant, runs.size()};
  for (const auto field : {&Figures::cost, &Figures::max_violation, &Figures::fair_share,
                           &Figures::lower_bound, &Figures::lp_value, &Figures::seconds}) {
    mean.figures.*field = mean_over(runs, [&](const Run& run) { return run.figures.*field; });
  }
  if (!mean.figures.max_violation) return mean;
  for (std::size_t bin = 0; bin < violation_bins.count(); ++bin) {
    mean.figures.histogram.push_back(
        mean_over(runs, [&](const Run& run) { return run.figures.histogram[bin]; }).value_or(0));
  }
  return mean;
}

std::optional<double> cost_over_bound(const Run& run, const Run& bounded) {
  const std::optional<double> cost = run.figures.cost;
  const std::optional<double> bound = bounded.figures.lower_bound;
  if (!cost || !bound) return {};
  return *cost == *bound ? 1 : *cost / *bound;
}

std::optional<double> cost_over_opt(const Run& run, const Run& best) {
  const std::optional<double> cost = run.figures.cost;
  if (!cost || !best.optimal) return {};
  return cost == best.figures.cost ? 1 : *cost / best.figures.cost.value_or(0);
}

void add_means_at(std::size_t k, Findings& findings) {
  RunsBySample feasible = runs_of(findings.runs, k, {findings.plan.rounding()});
  for (const Run& run : findings.runs) {
    if (run.job.k == k && run.infeasible) feasible.erase(run.job.sample);
  }
  if (feasible.size() < findings.samples) {
    findings.notes.push_back(fmt::format(
        "At k = {} the radii are infeasible on {} of {}, which no mean at that k includes. "
        "--radius-scale widens them.",
        k, findings.samples - feasible.size(), counted(findings.samples, "sample")));
  }
  if (feasible.empty()) return;
  const RunsBySample best = runs_of(findings.runs, k, {fast::Method::best});
  const auto unproved = std::ranges::count_if(
      feasible, [&](const auto& entry) { return !best.at(entry.first)->optimal; });
  if (findings.plan.design.prove && unproved > 0) {
    findings.notes.push_back(
        fmt::format("At k = {} no optimum was proved on {}, so there is no ratio against it. "
                    "runs.csv has the bounds.",
                    k, counted(unproved, "sample")));
  }
  for (const Entrant& entrant : findings.plan.entrants) {
    RunsBySample runs = runs_of(findings.runs, k, entrant);
    std::erase_if(runs, [&](const auto& entry) { return !feasible.contains(entry.first); });
    findings.means.emplace_back(averaged(runs)).cost_factor = mean_over(
        runs, [&](const Run& run) { return cost_over_bound(run, *feasible.at(run.job.sample)); });
    findings.means.back().opt_factor = mean_over(
        runs, [&](const Run& run) { return cost_over_opt(run, *best.at(run.job.sample)); });
  }
}

void add_prices(Findings& findings) {
  const Plan& plan = findings.plan;
  std::vector<double> too_tight;
  for (const double dilation : dilations) {
    const RunsBySample runs =
        runs_of(findings.runs, plan.dilated_k(), {.method = plan.rounding(), .dilation = dilation});
    if (std::ranges::any_of(runs, [](const auto& entry) { return entry.second->infeasible; })) {
      too_tight.push_back(dilation);
    } else {
      findings.prices.push_back(averaged(runs));
    }
  }
  if (too_tight.empty()) return;
  findings.notes.push_back(
      fmt::format("The price of fairness leaves out each dilation that is infeasible on some "
                  "sample: {}.",
                  fmt::join(too_tight, ", ")));
}

void note_infinities(Findings& findings) {
  const auto any_infinite = [&](const auto& read) {
    return std::ranges::any_of(
        findings.means, [&](const Mean& mean) { return std::isinf(read(mean).value_or(0)); });
  };
  if (any_infinite([](const Mean& mean) { return mean.figures.max_violation; })) {
    findings.notes.emplace_back(
        "Some violations are infinite: a point with a radius of 0 has no centre on it. "
        "A mean that includes one is infinite too, and is not drawn.");
  }
  if (any_infinite([](const Mean& mean) { return mean.cost_factor; })) {
    findings.notes.emplace_back(
        "Some lower bounds are 0, so a cost above 0 is infinitely many times as much. "
        "Such a ratio is not drawn.");
  }
}

void note_open_gaps(Findings& findings) {
  constexpr double wide = 1.1;  // No size of sample has a default gap above 5%.
  const auto count = std::ranges::count_if(findings.runs, [](const Run& run) {
    return run.figures.lp_value.value_or(0) > wide * run.figures.lower_bound.value_or(0);
  });
  if (count == 0) return;
  findings.notes.push_back(fmt::format(
      "The LP stopped over 10% above its lower bound in {}, and the means include that. "
      "runs.csv has both figures.",
      counted(count, "run")));
}

}  // namespace

Findings::Findings(Plan planned, std::vector<Run> finished)
    : plan(std::move(planned)),
      runs(std::move(finished)),
      samples(runs.back().job.sample + 1),
      notes(plan.left_out) {
  if (stopped_early()) {
    notes.push_back(fmt::format("Stopped early: {} of the {} samples were finished.", samples,
                                plan.design.samples));
  }
  for (const std::size_t k : plan.design.ks) add_means_at(k, *this);
  if (plan.has_radii) add_prices(*this);
  note_infinities(*this);
  note_open_gaps(*this);
}

}  // namespace fairk::app::study
