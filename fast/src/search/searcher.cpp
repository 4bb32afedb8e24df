#include "search/searcher.hpp"

#include "sampling.hpp"
#include "search/starts.hpp"

namespace fairk::fast::detail {

Searcher::Searcher(const Model& model, const Subinstance* whole, Random random)
    : model_(model), whole_(whole), random_(random), sampler_(model) {}

Indices Searcher::draw(const Values& openings) {
  return filled_at_random(
      model_, openings.empty() ? Indices{} : systematic_sample(model_, openings, random_), random_);
}

std::optional<Indices> Searcher::make_fair(const Indices& start, double stretch, double work) {
  const auto count = static_cast<double>(15 * model_.strategy.sampled_sites + 100 * model_.k);
  const Values probabilities(model_.size(),
                             std::min(1.0, count / static_cast<double>(model_.size())));
  Indices candidates = systematic_sample(model_, probabilities, random_);
  candidates.insert(candidates.end(), start.begin(), start.end());

  TabuCover cover(model_, places_of(model_, candidates), stretch, Random(random_.next()));
  std::optional<Indices> fair;
  model_.watch->attempt([&] { fair = cover.run(start, work); });
  if (fair) sampler_.track(cover.tracked_sites());
  return fair;
}

Solution Searcher::improve(const Indices& start, const SearchPlan& plan, const Values& openings) {
  if (whole_ == nullptr) {
    return improve_on_samples(start, plan, openings);
  }
  Values penalties;
  return Solution(assess(
      model_, local_search(model_, *whole_, plan, start, penalties, Random(random_.next()))));
}

Solution Searcher::polish(const Indices& start, const SearchPlan& plan) {
  constexpr int most_runs = 3;
  Answer answer = assess(model_, start);
  Values penalties;
  for (int i = 0; i < most_runs && !model_.watch->expired(); ++i) {
    sampler_.track(answer, plan.preference.target);
    const Subinstance instance = sampler_.local_sample(answer, 16, random_);
    const SearchPlan descent{plan.preference, plan.work, 0, true};
    Answer next = assess(model_, local_search(model_, instance, descent, answer.centers, penalties,
                                              Random(random_.next())));
    if (Solution(next).rank(plan.preference) >= Solution(answer).rank(plan.preference)) break;
    answer = std::move(next);
  }
  return Solution(answer);
}

// The first runs, on global samples, choose the regions; the later ones, on local samples, the very
// sites. Each answer is measured on the whole instance, and the sites that it serves badly are
// tracked from then on.
Solution Searcher::improve_on_samples(const Indices& start, const SearchPlan& plan,
                                      const Values& openings) {
  // A run must be long enough to repay the work of setting it up.
  const auto least_work = static_cast<double>(
      4000 * (model_.strategy.sampled_sites + 10 * model_.k) + 100 * model_.size());
  const int runs = static_cast<int>(std::clamp(plan.work / least_work, 2.0, 10.0));
  const int global_runs = std::max(1, runs * 2 / 5);
  const SearchPlan part{plan.preference, plan.work / runs, plan.enough};
  Answer answer = assess(model_, start);
  Solution best(answer);
  Values penalties;
  for (int i = 0; i < runs && !best.is_good_enough(plan) && !model_.watch->expired(); ++i) {
    sampler_.track(answer, plan.preference.target);
    const Subinstance instance = i < global_runs ? sampler_.global_sample(answer, openings, random_)
                                                 : sampler_.local_sample(answer, 4, random_);
    answer = assess(model_, local_search(model_, instance, part, answer.centers, penalties,
                                         Random(random_.next())));
    if (Solution(answer).rank(plan.preference) < best.rank(plan.preference))
      best = Solution(answer);
  }
  return best;
}

}  // namespace fairk::fast::detail
