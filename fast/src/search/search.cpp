#include "search/search.hpp"

#include <algorithm>
#include <cmath>

#include "search/starts.hpp"

namespace fairk::fast::detail {
namespace {

/// A fixed number, so that the result does not depend on the number of threads.
constexpr std::size_t walks_at_once = 2;

/// Pairs to visit in one walk: some hundreds of swaps for each centre, up to about a second.
double standard_work(const Model& model) {
  const auto n = static_cast<double>(model.size());
  return std::min(4e8, 300 * n * n * (10 + n));
}

}  // namespace

Search::Search(const Model& model, Random random)
    : model_(model),
      random_(random),
      arena_{model.cloud(), select(model.weights(), model.cloud().points()),
             Cloud(model.space(), model.merging().places)} {}

void Search::add(const Indices& centers) {
  const Answer answer = assess(model_, filled_at_random(model_, centers, random_));
  pool_.push_back({answer.centers, answer.max_violation, answer.total});
}

const Search::Found& Search::best(const Preference& preference) const {
  return *std::ranges::min_element(
      pool_, {}, [&](const Found& found) { return preference.rank(found.violation, found.total); });
}

void Search::explore(const Preference& preference, double effort, double enough,
                     const Values& openings) {
  const Found& leader = best(preference);
  if (leader.total == 0 || model_.watch->expired()) return;
  if (leader.total <= enough && preference.met_by(leader.violation, leader.total)) return;

  std::vector<Indices> centers(walks_at_once, leader.centers);
  if (!openings.empty()) {
    centers.back() =
        filled_at_random(model_, drawn_from_openings(model_, openings, random_), random_);
  }
  const WalkPlan plan{preference, effort * standard_work(model_), enough};
  const std::uint64_t seed = random_.next();
  model_.workers.for_each(centers.size(), plan.work / 4, [&](std::size_t i) {
    centers[i] = walk(model_, arena_, plan, centers[i], Random(seed + i));
  });
  for (const Indices& found : centers) add(found);

  model_.watch->progress.cost = model_.norm(best(preference).total);
  model_.watch->progress.max_violation = best(preference).violation;
}

void Search::approach(const Preference& preference, double effort) {
  constexpr int rounds = 6;
  double failed = preference.target;
  for (int round = 0; round < rounds; ++round) {
    const double reached = best(preference).violation;
    if (!clearly_less(preference.target, reached) || reached == infinity) return;
    if (reached <= failed) failed = preference.target;
    const double target = std::sqrt(failed * reached);
    explore({target, preference.cap}, effort / rounds, preference.cap);
    if (clearly_less(target, best(preference).violation)) failed = target;
  }
}

}  // namespace fairk::fast::detail
