// The library's entry points.

#include <algorithm>
#include <cmath>
#include <set>
#include <string>

#include "exact/fraction.hpp"
#include "float_environment.hpp"
#include "lp/feasibility.hpp"
#include "lp/relax.hpp"
#include "measure.hpp"
#include "methods/methods.hpp"
#include "methods/threshold.hpp"
#include "publish.hpp"
#include "search/best.hpp"
#include "validate.hpp"

namespace fairk::fast {

using namespace detail;

namespace {

/// A radius scale at which a short search finds fully fair centres, rounded up to three digits so
/// that it can be typed.
std::optional<double> working_scale(const Model& model, Random random) {
  const double violation = least_violation(model, random);
  if (violation == infinity) return std::nullopt;
  const Fraction scale = model.sites().typed.radius_scale() * Fraction::of_decimal(violation);
  const auto exponent = static_cast<int>(std::floor(std::log10(scale.value()))) - 2;
  const Fraction step = Fraction::of_text("1e" + std::to_string(exponent)).value();
  const auto rounded = static_cast<double>((Fraction((scale / step).ceiling()) * step).value());
  if (rounded == infinity) return std::nullopt;
  return Fraction::of_decimal(rounded) >= scale ? rounded : std::nextafter(rounded, infinity);
}

/// Whether the points of radius 0, which no scale helps, are shown to need more than k centres.
bool no_scale_can_work(const Model& model) {
  const Radii& radii = model.stated_radii();
  Indices pinned = first_indices(model.size());
  std::erase_if(pinned, [&](std::size_t v) {
    return radii.bounds(v).least > 0 || !radii.squared(v).most.is_zero();
  });
  try {
    refuse_disjoint_balls(model.with_balls(model.balls().only_of(pinned)));
  } catch (const InfeasibleRadii&) {
    return true;
  }
  return false;
}

/// Whether the method will pass over all balls many times.
bool should_settle_balls(const Model& model, const Options& options, LpUse lp) {
  if (options.gap || options.prove || model.size() <= model.strategy.settled_sites) return true;
  switch (options.no_bound ? LpUse::none : lp) {
    case LpUse::none:
      return false;
    case LpUse::reduced:
      return bound_is_affordable(model);
    case LpUse::whole:
      return !model.p_is_infinite || bound_is_affordable(model);
  }
  __builtin_unreachable();
}

/// Adds the lower bound to a baseline's result.
void add_bound(const Model& model, const Options& options, Result& result) {
  model.watch->begin("bound");
  if (model.p_is_infinite) {
    publish_bound(model, search_threshold(model), result);
  } else {
    Relaxation relaxation = start_relaxation(model, options.gap);
    solve_relaxation(model, relaxation);
    publish_bounds(model, relaxation, result);
  }
}

/// Adds what `best` can prove to the result of another method.
void add_proof(const Model& model, const Options& options, Result& result) {
  const MethodRules rules = rules_of(Method::best);
  Result best = (model.p_is_infinite ? rules.solve_at_infinite_p : rules.solve)(model, options);
  if (!result.lower_bound || best.lower_bound > result.lower_bound) {
    result.lower_bound = best.lower_bound;
    result.wide.lower_bound = best.wide.lower_bound;
    result.multipliers = std::move(best.multipliers);
    result.multiplier_unit = best.multiplier_unit;
    result.witnesses = std::move(best.witnesses);
  }
  if (result.max_violation > 1) result.full_fairness = best.full_fairness;
  result.tree = std::move(best.tree);
  result.tree_outgrew_limits = best.tree_outgrew_limits;
}

}  // namespace

Result detail::solve(const Problem& problem, const Options& options, const Strategy& strategy) {
  validate(problem, options);
  validate(problem);
  const MethodRules method = rules_of(options.method);
  Strategy sizes = strategy;
  if (method.takes_means) sizes.true_table_sites = 0;  // A table of distances has no coordinates.
  Model model(problem, options, sizes);
  if (should_settle_balls(model, options, method.lp)) model.settle_balls();
  try {
    Result result =
        (model.p_is_infinite ? method.solve_at_infinite_p : method.solve)(model, options);
    if (method.lp == LpUse::none && options.gap) add_bound(model, options, result);
    if (options.prove && options.method != Method::best) add_proof(model, options, result);
    judge_optimality(options, result);
    result.stopped_early = model.watch->cut_short();
    return result;
  } catch (const InfeasibleRadii& error) {
    const std::optional<double> scale = working_scale(model, Random(options.seed));
    throw InfeasibleRadii(error.what(), error.proof(), scale, !scale && no_scale_can_work(model));
  }
}

Result solve(const Problem& problem, const Options& options) {
  const FloatEnvironment defaults;
  Options guarded = options;
  if (options.on_progress) {
    guarded.on_progress = [&](const Progress& progress) {
      const FloatEnvironment of_caller(defaults.replaced());
      return options.on_progress(progress);
    };
  }
  return detail::solve(problem, guarded, {});
}

Result evaluate_centers(const Problem& problem, const std::vector<std::size_t>& centers,
                        unsigned threads) {
  const FloatEnvironment defaults;
  validate(problem);
  validate_centers(problem, centers);
  const Model model(problem, {.threads = threads});
  const Indices sites = select(model.merging().site_of, centers);
  const Answer answer = assess(model, sites);
  Result result = publish(model, answer);
  // Labels count the centres in the order of their sites. Renumber them to the caller's order.
  result.centers = centers;
  for (std::size_t& label : result.labels) {
    label = std::ranges::find(sites, answer.centers[label]) - sites.begin();
  }
  return result;
}

std::vector<double> distances_to_centers(const Problem& problem,
                                         const std::vector<std::size_t>& centers) {
  const FloatEnvironment defaults;
  validate(problem);
  validate_centers(problem, centers);
  return distances_to(problem, centers);
}

// Floyd's method: docs/certificates.md specifies it, for other checkers.
std::vector<std::size_t> sample_points(std::size_t n, std::size_t count, std::uint64_t seed) {
  Random random(seed);
  std::set<std::size_t> chosen;
  for (std::size_t last = n - std::min(count, n); last < n; ++last) {
    if (!chosen.insert(random.below(last + 1)).second) chosen.insert(last);
  }
  return {chosen.begin(), chosen.end()};
}

Trace round_openings(const Problem& problem, const std::vector<double>& openings, Method method) {
  const FloatEnvironment defaults;
  validate(problem);
  validate_rounding(problem, openings, method);
  Model model(problem, {});
  model.settle_balls();
  Values by_site(model.size(), 0.0);
  for (std::size_t v = 0; v < openings.size(); ++v) {
    by_site[model.merging().site_of[v]] += openings[v];
  }
  const Service service = serve(model, by_site);
  if (service.worst_shortfall > opening_slack) {
    const auto site = std::ranges::max_element(service.shortfalls) - service.shortfalls.begin();
    throw std::invalid_argument("the openings put less than 1 in the ball of point " +
                                std::to_string(model.merging().first_point[site]));
  }
  return publish(model, rules_of(method).round(model, by_site, service));
}

}  // namespace fairk::fast
