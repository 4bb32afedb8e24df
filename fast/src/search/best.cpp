#include "search/best.hpp"

#include <algorithm>
#include <cmath>

#include "publish.hpp"
#include "search/exhaustive.hpp"
#include "search/starts.hpp"

namespace fairk::fast::detail {
namespace {

constexpr double promised_violation = 8;
/// A tenth more violation is "a little slack", and a tenth off the cost is worth mentioning.
constexpr double slack = 0.1;

}  // namespace

Best::Best(const Model& model, const Options& options)
    : model_(model), asked_violation_(options.max_violation), search_(model, Random(options.seed)) {
  model.watch->begin("centres", 0.3);
  search_.add(fair_representatives(model));
  search_.explore({asked_violation_.value_or(1)}, 0.05);
}

FullFairness Best::settle_full_fairness() {
  if (search_.best({}).violation <= 1) return FullFairness::exists;
  if (asked_violation_.value_or(1) > 1) return FullFairness::not_found;
  const CoverSearch cover = search_for_cover(model_);
  if (cover.verdict == FullFairness::exists) search_.add(cover.centers);
  return cover.verdict;
}

Search::Found Best::choose(const Preference& preference, const Answer& rounded) const {
  const Search::Found& leader = search_.best(preference);
  if (asked_violation_) return leader;
  if (leader.total <= preference.cap && leader.violation <= promised_violation) return leader;
  // Fair-Round's own centres, filled to k, are in the pool and qualify.
  return search_.best({1, rounded.total * (1 + tie_tolerance)});
}

std::optional<Alternative> Best::cheaper_with_slack(const Search::Found& chosen) {
  if (asked_violation_ || chosen.violation == 0) return std::nullopt;
  const Preference stretched{std::max(1.0, chosen.violation) * (1 + slack)};
  search_.explore(stretched, 0.1);
  const Search::Found& found = search_.best(stretched);
  if (model_.norm(found.total) > (1 - slack) * model_.norm(chosen.total)) return std::nullopt;
  return Alternative{select(model_.merging().first_point, found.centers), model_.norm(found.total),
                     found.violation};
}

Result Best::improve_on(const Answer& rounded, const Relaxation& relaxation) {
  model_.watch->begin("centres");
  search_.add(rounded.centers);
  // The margin covers the rounding of the two figures that are printed.
  const double promised =
      std::ldexp(relaxation.bound(), static_cast<int>(model_.p) + 2) * (1 - 1e-9);
  const Preference preference{asked_violation_.value_or(1), asked_violation_ ? infinity : promised};
  // Within the radii nothing is cheaper than the LP.
  const double enough = preference.target > 1 ? 0 : relaxation.bound() * (1 + 1e-9);

  const int rounds = 2;
  for (int round = 0; round < rounds; ++round) {
    search_.explore(preference, 1.0 / rounds, enough, relaxation.openings());
  }
  const Search::Found& leader = search_.best(preference);
  const bool met =
      !clearly_less(preference.target, leader.violation) && leader.total <= preference.cap;
  FullFairness full_fairness = settle_full_fairness();
  if (!met) {
    const Preference within{preference.target,
                            std::max(preference.cap, search_.best({infinity}).total)};
    search_.approach(within, 0.6);
    search_.explore({std::max(preference.target, search_.best(within).violation), within.cap}, 0.4);
  }

  // Looking for slack can turn up something better outright, so choose again after it.
  const std::optional<Alternative> with_slack = cheaper_with_slack(choose(preference, rounded));
  const Search::Found chosen = choose(preference, rounded);
  if (search_.best({}).violation <= 1) full_fairness = FullFairness::exists;

  Result result = publish(model_, assess(model_, chosen.centers));
  if (!clearly_less(preference.target, result.max_violation)) {
    result.max_violation = std::min(result.max_violation, preference.target);
  }
  result.full_fairness = full_fairness;
  result.promise_kept = chosen.total <= promised && chosen.violation <= promised_violation;
  if (with_slack && with_slack->cost < result.cost) result.with_slack = with_slack;
  return result;
}

double least_violation(const Model& model, Random random) {
  Search search(model, random);
  search.add(fair_representatives(model));
  search.approach({}, 0.3);
  return search.best({}).violation;
}

}  // namespace fairk::fast::detail
