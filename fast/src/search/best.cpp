#include "search/best.hpp"

#include <algorithm>
#include <cmath>

#include "publish.hpp"
#include "search/exhaustive.hpp"
#include "search/starts.hpp"

namespace fairk::fast::detail {
namespace {

/// Other centres are reported if this share more violation takes this share off the cost.
constexpr double slack_share = 0.1;
/// On a large instance, this share of the cost is not worth a longer search.
constexpr double negligible_gap = 0.003;

bool has_radii(const Model& model) { return std::ranges::min(model.radii()) < infinity; }

}  // namespace

Best::Best(const Model& model, const Options& options)
    : model_(model),
      search_(model, Random(options.seed)),
      proves_(options.prove),
      seed_(options.seed) {
  model.watch->begin("centres", 0.3);
  search_.add(fair_representatives(model));
  search_.explore({model_.asked_violation.value_or(1)}, 0.05);
  // On a small instance, stop at the first fair answer: its LP takes no time.
  const bool small = model.is_searched_whole();
  if (small || has_radii(model)) {
    search_.restart({model_.asked_violation.value_or(1)}, small ? 0.05 : 0.2, small ? infinity : 0);
  }
}

FullFairness Best::settle_full_fairness() {
  if (search_.best({}).violation <= 1) return FullFairness::exists;
  if (model_.asked_violation.value_or(1) > 1) return FullFairness::not_found;
  const CoverSearch cover = search_for_cover(model_);
  if (cover.verdict == FullFairness::exists) search_.add(cover.centers);
  return cover.verdict;
}

bool Best::meets(const Preference& preference, double violation) const {
  const Solution& incumbent = search_.best(preference);
  return Preference{violation, preference.cap}.met_by(incumbent.violation, incumbent.total);
}

std::optional<Alternative> Best::cheaper_with_slack(const Preference& preference) {
  if (model_.asked_violation || !has_radii(model_)) return std::nullopt;
  const auto stretched = [&] {
    return Preference{std::max(1.0, search_.best(preference).violation) * (1 + slack_share)};
  };
  search_.explore(stretched(), 0.1);
  const Solution& found = search_.best(stretched());
  if (model_.norm(found.total) >= (1 - slack_share) * model_.norm(search_.best(preference).total)) {
    return std::nullopt;
  }
  const Figures figures = measure(model_, assess(model_, found.centers));
  return Alternative{select(model_.merging().first_point, found.centers), figures.narrow_cost,
                     figures.max_violation, figures.cost};
}

Result Best::improve_on(const Answer& rounded, const Relaxation& relaxation) {
  model_.watch->begin("centres");
  search_.add(rounded.centers);
  // The promise is cost^p <= 2^(p+2) times the bound. The margin covers the rounding of the two
  // figures that are printed.
  const double factor = std::ldexp(1 - 1e-9, static_cast<int>(model_.p) + 2);
  const double promised = factor * relaxation.bound();
  // If the LP was cut short, cap the cost by its value instead: a weak bound would rule out fair
  // answers for no reason.
  const double cap = model_.watch->cut_short() ? factor * relaxation.value() : promised;
  Preference preference{model_.asked_violation.value_or(1),
                        model_.asked_violation || proves_ ? infinity : cap};
  const auto prove = [&](bool to_the_end) {
    Proof found = prove_optimum(model_, search_.best({preference.target}).centers, relaxation,
                                to_the_end, Random(seed_));
    if (!found.centers.empty()) search_.add(found.centers);
    return found;
  };
  // On a very small instance the tree is quicker than the search, and mostly makes it needless.
  const bool branches_first = model_.size() <= model_.strategy.quickly_proved_sites;
  Proof proof = branches_first ? prove(false) : Proof{};
  FullFairness full_fairness = FullFairness::not_found;
  if (!proof.is_optimal || !meets(preference, preference.target)) {
    model_.watch->begin("centres");
    full_fairness = search_in_full(preference, rounded, relaxation);
    if (!proof.is_optimal && (proves_ || !branches_first)) proof = prove(proves_);
  }
  Result result = conclude(preference, full_fairness);
  publish_proof(model_, std::move(proof), result);
  return result;
}

FullFairness Best::search_in_full(Preference& preference, const Answer& rounded,
                                  const Relaxation& relaxation) {
  // A fully fair answer that costs as little as the bound is optimal, and ends the search.
  // On a large instance it need only be within the bound's own gap, if that is negligible.
  const bool small = model_.is_searched_whole();
  const double gap = small ? 0 : std::min(relaxation.gap(), negligible_gap);
  const double enough =
      preference.target > 1 ? 0 : relaxation.bound() * whole_power(1 + gap, model_.p) * (1 + 1e-9);
  // The restarts stop within 2% of the bound, where the radii hardly bind.
  search_.restart(preference, 0.5, enough * whole_power(1.02, model_.p), relaxation.openings());
  search_.explore(preference, 0.5, enough, relaxation.openings());
  if (small || !meets(preference, preference.target)) {
    search_.explore(preference, 0.5, enough, relaxation.openings());
  } else {
    explore_while_it_pays(preference, enough * whole_power(1 + negligible_gap, model_.p),
                          relaxation.openings());
  }
  const bool met = meets(preference, preference.target);
  const FullFairness full_fairness = settle_full_fairness();

  if (!model_.asked_violation && !proves_ && !meets(preference, promised_violation)) {
    search_.explore({promised_violation, preference.cap}, 0.1, preference.cap);
    // If no answer keeps the promise, cap the cost at Fair-Round's, whose centres are in the pool.
    if (!meets(preference, promised_violation))
      preference.cap = rounded.total * (1 + tie_tolerance);
  }
  if (!met) {
    const Preference reached = reduce_violation(preference);
    // Nearer than 5% to the bound, long runs seldom repay their time.
    if (!small)
      explore_while_it_pays(reached, enough * whole_power(1.05, model_.p), relaxation.openings());
  }
  search_.polish(preference);
  return full_fairness;
}

// Where cheap fair centres are rare, only long runs on samples find them. Far above the bound, one
// run that finds nothing is no reason to stop.
void Best::explore_while_it_pays(const Preference& preference, double enough,
                                 const Values& openings) {
  constexpr int most_long_rounds = 6;
  const auto cost = [&] { return model_.norm(search_.best(preference).total); };
  for (int round = 0, idle = 0; round < most_long_rounds; ++round) {
    const long double before = cost();
    search_.explore(preference, 2, enough, openings);
    idle = cost() > (1 - negligible_gap) * before ? idle + 1 : 0;
    if (idle >= (cost() > 1.3 * model_.norm(enough) ? 3 : 1)) return;
  }
}

Result Best::finish_without_lp() {
  model_.watch->begin("centres");
  const Preference preference{model_.asked_violation.value_or(1)};
  search_.explore(preference, has_radii(model_) ? 1 : 0.15);
  if (!meets(preference, preference.target)) reduce_violation(preference);
  search_.polish(preference);
  return conclude(preference, FullFairness::not_found);
}

Preference Best::reduce_violation(const Preference& preference) {
  search_.bisect_violation(preference, 0.6);
  const Preference reached{std::max(preference.target, search_.best(preference).violation),
                           preference.cap};
  search_.explore(reached, 0.4);
  return reached;
}

Result Best::conclude(const Preference& preference, FullFairness full_fairness) {
  const std::optional<Alternative> with_slack = cheaper_with_slack(preference);
  Result result = publish(model_, assess(model_, search_.best(preference).centers));
  const bool exists = result.max_violation <= 1 || search_.best({}).violation <= 1;
  result.full_fairness = exists ? FullFairness::exists : full_fairness;
  result.with_slack = with_slack;
  return result;
}

double least_violation(const Model& model, Random random) {
  Search search(model, random);
  search.add(fair_representatives(model));
  search.bisect_violation({}, 0.3);
  return measure(model, assess(model, search.best({}).centers)).max_violation;
}

}  // namespace fairk::fast::detail
