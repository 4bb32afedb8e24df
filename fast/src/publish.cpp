#include "publish.hpp"

#include <algorithm>
#include <cmath>

namespace fairk::fast::detail {
namespace {

/// A length in which to state p-th powers, and the factor that takes the model's powers to it.
struct PowerUnit {
  double length;
  long double factor;
};

/// The caller's own unit, unless powers as large as `largest` would not fit a double in it.
PowerUnit power_unit(const Model& model, double largest) {
  const long double unit = model.space().unit();
  const long double size = std::pow(largest > 0 ? largest : 1.0L, 1.0L / model.p) * unit;
  const int exponent = std::clamp(std::ilogb(size), -1000, 1000);
  const bool fits = std::abs(exponent * static_cast<int>(model.p)) < 300;
  const double length = fits ? 1 : std::ldexp(1.0, exponent);
  return {length, whole_power(unit / length, model.p)};
}

void multiply(Values& values, long double factor) {
  for (double& value : values) value = static_cast<double>(value * factor);
}

double largest_of(const Values& values) {
  return values.empty() ? 0 : *std::max_element(values.begin(), values.end());
}

}  // namespace

Values openings_by_point(const Model& model, const Values& by_site) {
  Values openings(model.merging().site_of.size(), 0.0);
  for (std::size_t u = 0; u < model.size(); ++u)
    openings[model.merging().first_point[u]] = by_site[u];
  return filled_to_budget(openings, model.k);
}

Result publish(const Model& model, const Answer& answer) {
  const Indices& site_of = model.merging().site_of;
  Values distances(model.size());
  Values violations(model.size());
  Values unfair_weights;
  for (std::size_t v = 0; v < model.size(); ++v) {
    distances[v] = model.space().length(answer.keys[v]);
    violations[v] = violation(model, v, answer.keys[v]);
    if (violations[v] > 1) unfair_weights.push_back(model.weights()[v]);
  }

  Result result;
  result.centers = select(model.merging().first_point, answer.centers);
  result.cost = cost_of(model, answer);
  result.max_violation = answer.max_violation;
  result.fair_share = 1 - sum(unfair_weights) / sum(model.weights());
  if (answer.max_violation <= 1 && !answer.centers.empty()) {
    result.full_fairness = FullFairness::exists;
  }
  result.labels = select(answer.labels, site_of);
  result.distances = select(distances, site_of);
  result.radii = select(model.radii(), site_of);
  result.violations = select(violations, site_of);
  multiply(result.distances, model.space().unit());
  multiply(result.radii, model.space().unit());
  return result;
}

void clamp_violations(double target, Result& result) {
  for (double& violation : result.violations) violation = std::min(violation, target);
  result.max_violation = std::min(result.max_violation, target);
}

Trace publish(const Model& model, Trace trace) {
  const Merging& merging = model.merging();
  const PowerUnit unit =
      power_unit(model, std::max(largest_of(trace.cost_shares), largest_of(trace.prices)));
  trace.unit = unit.length;
  multiply(trace.cost_shares, unit.factor);
  multiply(trace.filter_radii_pow, unit.factor);
  multiply(trace.prices, unit.factor * model.weight_unit());
  trace.cost_shares = select(trace.cost_shares, merging.site_of);
  trace.filter_radii_pow = select(trace.filter_radii_pow, merging.site_of);
  trace.representative_of = select(trace.representative_of, merging.site_of);
  for (Indices* sites :
       {&trace.representatives, &trace.representative_of, &trace.neighbours, &trace.centers}) {
    *sites = select(merging.first_point, *sites);
  }
  return trace;
}

void publish_bounds(const Model& model, const Problem& problem, const Relaxation& relaxation,
                    Result& result) {
  result.lower_bound = norm_rounded_down(model, relaxation.bound());
  if (relaxation.feasible()) {
    result.lp_value = norm_rounded_up(model, relaxation.value());
    result.openings = openings_by_point(model, relaxation.openings());
  }

  // A site's multiplier is shared among its points by weight.
  const Values& by_site = relaxation.multipliers();
  const PowerUnit unit = power_unit(model, largest_of(by_site));
  result.multiplier_unit = unit.length;
  for (const std::size_t site : model.merging().site_of) {
    const double weight = problem.weights.empty() ? 1 : problem.weights[result.multipliers.size()];
    result.multipliers.push_back(
        static_cast<double>(unit.factor * by_site[site] * weight / model.weights()[site]));
  }
}

}  // namespace fairk::fast::detail
