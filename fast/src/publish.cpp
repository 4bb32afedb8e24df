#include "publish.hpp"

#include <algorithm>
#include <cmath>

#include "exact/outward.hpp"

namespace fairk::fast::detail {
namespace {

/// A length in which to state p-th powers, and the factor that takes the model's powers to it.
struct PowerUnit {
  double length;
  long double factor;
};

/// The caller's own unit, or a power of two if powers as large as `largest` would not fit a double
/// in that.
PowerUnit power_unit(const Model& model, long double largest) {
  const long double unit = model.space().unit();
  const long double size = std::pow(largest > 0 ? largest : 1, 1.0L / model.p) * unit;
  const int exponent = std::clamp(std::ilogb(size), -1000, 1000);
  const bool fits = std::abs(exponent * static_cast<int>(model.p)) < 300;
  const double length = fits ? 1 : std::ldexp(1.0, exponent);
  return {length, whole_power(unit / length, model.p)};
}

void multiply(Values& values, long double factor) {
  for (double& value : values) value = nearest_double(value * factor);
}

double largest_of(const Values& values) {
  return values.empty() ? 0 : *std::max_element(values.begin(), values.end());
}

}  // namespace

Values openings_by_point(const Model& model, const Values& by_site) {
  return filled_to_budget(model.merging().by_point(by_site), model.k);
}

Result publish(const Model& model, const Figures& figures) {
  const Indices& site_of = model.merging().site_of;
  return {.cost = figures.narrow_cost,
          .max_violation = figures.max_violation,
          .fair_share = figures.fair_share,
          .labels = select(figures.labels, site_of),
          .distances = select(figures.distances, site_of),
          .radii = select(figures.radii, site_of),
          .violations = select(figures.violations, site_of),
          .wide = {figures.cost, figures.cost_ceiling}};
}

Result publish(const Model& model, const Answer& answer) {
  Result result = publish(model, measure(model, answer));
  result.centers = select(model.merging().first_point, answer.centers);
  if (result.max_violation <= 1) result.full_fairness = FullFairness::exists;
  return result;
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

void publish_bounds(const Model& model, const Relaxation& relaxation, Result& result) {
  result.wide.lower_bound = relaxation.lower_bound();
  result.lower_bound = double_below(relaxation.lower_bound());
  if (const std::optional<long double> value = relaxation.proved_value()) {
    result.wide.lp_value = value;
    result.lp_value = double_above(*value);
    result.openings = openings_by_point(model, relaxation.openings());
  }

  // A site's multiplier is shared among its points by weight, or else goes to the first.
  const Values& by_site = relaxation.multipliers();
  const PowerUnit unit =
      power_unit(model, static_cast<long double>(largest_of(by_site)) * model.weight_unit());
  result.multiplier_unit = unit.length;
  for (const std::size_t site : model.merging().site_of) {
    const std::size_t v = result.multipliers.size();
    const long double weight = model.sites().typed.wide_weight(v);
    const long double part = model.weights()[site] > 0 ? weight / model.weights()[site]
                             : model.merging().first_point[site] == v ? model.weight_unit()
                                                                      : 0;
    result.multipliers.push_back(static_cast<double>(unit.factor * by_site[site] * part));
  }
}

void publish_proof(const Model& model, Proof proof, Result& result) {
  result.tree_outgrew_limits = proof.outgrew_limits;
  const double within = model.asked_violation.value_or(1);
  if (!proof.centers.empty() && within <= 1) result.full_fairness = FullFairness::exists;
  result.tree = std::move(proof.tree);
  if (result.tree) result.tree->within = within;
}

void judge_optimality(const Options& options, Result& result) {
  const double within = options.max_violation.value_or(1);
  std::optional<Tree>& tree = result.tree;
  if (tree && within <= 1 && tree->bound <= result.lower_bound.value_or(0)) tree.reset();
  if (tree && within >= 1 && tree->bound == infinity)
    result.full_fairness = FullFairness::impossible;

  // A bound holds for the radii that it was proved for, and for all smaller ones.
  const auto bound_within = [&](double violation) {
    std::optional<double> bound = violation <= 1 ? result.lower_bound : std::nullopt;
    if (tree && violation <= within) bound = std::max(bound.value_or(0), tree->bound);
    return bound;
  };
  const auto is_optimal_within = [&](double violation) {
    const long double bound = bound_within(violation).value_or(0);
    return result.means.empty() && result.max_violation <= violation &&
           result.wide.cost_ceiling <= bound * (1 + 0.999L * optimality_gap);
  };
  result.opt_lower_bound = bound_within(1);
  result.optimal = result.opt_lower_bound && is_optimal_within(1);
  if (!options.max_violation) return;
  result.bound_within_max_violation = bound_within(within);
  result.optimal_within_max_violation = is_optimal_within(within);
}

bool keeps_promise(const Model& model, const Result& result) {
  const auto as_reported = [](double narrow, long double wide) {
    return std::isnormal(narrow) && narrow < largest_double ? Fraction::of_decimal(narrow)
                                                            : Fraction::of_binary(wide);
  };
  const Fraction bound = as_reported(result.lower_bound.value(), result.wide.lower_bound.value());
  const Fraction cost = model.p_is_infinite ? as_reported(result.cost, result.wide.cost_ceiling)
                                            : Fraction::of_binary(result.wide.cost_ceiling);
  Fraction cost_pow(1);
  Fraction promised_pow(Natural(1) << (model.p_is_infinite ? 1 : model.p + 2));
  for (unsigned i = 0; i < model.p; ++i) {
    cost_pow = cost_pow * cost;
    promised_pow = promised_pow * bound;
  }
  return result.max_violation <= promised_violation && cost_pow <= promised_pow;
}

}  // namespace fairk::fast::detail
