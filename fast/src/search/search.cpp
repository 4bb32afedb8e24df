#include "search/search.hpp"

#include <algorithm>
#include <cmath>

#include "search/starts.hpp"

namespace fairk::fast::detail {
namespace {

/// A fixed number, so that the result does not depend on the number of threads.
constexpr std::size_t searcher_count = 2;

}  // namespace

double standard_work(const Model& model) {
  const auto n = static_cast<double>(model.size());
  return std::min({5000 * n * n, model.is_searched_whole() ? 4e8 : 8e7 + 2.5e4 * n, 2e9});
}

Search::Search(const Model& model, Random random) : model_(model), random_(random) {
  if (model.is_searched_whole()) whole_ = whole_instance(model);
  for (std::size_t i = 0; i < searcher_count; ++i) {
    searchers_.emplace_back(model, whole_ ? &*whole_ : nullptr, Random(random_.next()));
  }
}

void Search::add(const Indices& centers) {
  pool_.emplace_back(assess(model_, filled_at_random(model_, centers, random_)));
}

const Solution& Search::best(const Preference& preference) const {
  return *std::ranges::min_element(pool_, {}, [&](auto& found) { return found.rank(preference); });
}

void Search::run(const Preference& preference, double effort, double enough, const Task& task) {
  const SearchPlan plan{preference, effort * standard_work(model_), enough};
  const auto report = [&] {
    model_.report(&Progress::cost, model_.norm(best(preference).total));
    model_.report(&Progress::max_violation, best(preference).violation);
  };
  report();
  const Solution& incumbent = best(preference);
  if (incumbent.is_good_enough(plan) || model_.watch->expired()) return;

  std::vector<std::optional<Solution>> found(searchers_.size());
  model_.workers.for_each(searchers_.size(), plan.work / 4,
                          [&](std::size_t i) { found[i] = task(searchers_[i], plan, i); });
  for (const std::optional<Solution>& one : found) {
    if (one) add(one->centers);
  }
  report();
}

void Search::explore(const Preference& preference, double effort, double enough,
                     const Values& openings) {
  run(preference, effort, enough, [&](Searcher& searcher, const SearchPlan& plan, std::size_t i) {
    const bool fresh = i > 0 && !openings.empty();
    return searcher.improve(fresh ? searcher.draw(openings) : best(preference).centers, plan,
                            openings);
  });
}

void Search::restart(const Preference& preference, double effort, double enough,
                     const Values& openings) {
  // A run on samples takes longer to set up.
  const auto tries = static_cast<int>(std::ceil(effort * (whole_ ? 32 : 8)));
  const double fairness_work = std::max(effort, 0.25) * standard_work(model_);
  run(preference, effort, enough, [&](Searcher& searcher, const SearchPlan& plan, std::size_t i) {
    const SearchPlan part{preference, plan.work / tries, enough};
    std::optional<Solution> kept;
    for (int tried = 0; tried < tries && !(kept && kept->is_good_enough(plan)); ++tried) {
      const Indices start = i + tried == 0 ? best(preference).centers : searcher.draw(openings);
      const auto fair = searcher.make_fair(start, preference.target, fairness_work);
      if (!fair) break;
      const Solution found = searcher.improve(*fair, part, openings);
      if (!kept || found.rank(preference) < kept->rank(preference)) kept = found;
    }
    return kept;
  });
}

void Search::polish(const Preference& preference) {
  if (whole_ || model_.watch->expired()) return;
  const double reached = std::max(preference.target, best(preference).violation);
  const SearchPlan plan{{reached, preference.cap}, 0.2 * standard_work(model_)};
  add(searchers_.front().polish(best(preference).centers, plan).centers);
}

void Search::bisect_violation(const Preference& preference, double effort) {
  constexpr int rounds = 6;
  double failed = preference.target;
  for (int round = 0; round < rounds; ++round) {
    const double reached = best(preference).violation;
    if (!clearly_less(preference.target, reached) || reached == infinity) return;
    if (reached <= failed) failed = preference.target;
    if (!whole_ && reached < failed * 1.004 && failed > preference.target) return;
    const Preference halfway{std::sqrt(failed * reached), preference.cap};
    restart(halfway, effort / rounds, preference.cap);
    const bool may_be_too_dear = whole_ || best({halfway.target}).total > preference.cap;
    if (preference.cap < infinity && may_be_too_dear)
      explore(halfway, effort / rounds / 2, preference.cap);
    if (clearly_less(halfway.target, best(preference).violation)) failed = halfway.target;
  }
}

}  // namespace fairk::fast::detail
