#include "search/searcher.hpp"

#include "sampling.hpp"
#include "search/starts.hpp"

namespace fairk::fast::detail {

Searcher::Searcher(const Model& model, const Arena* whole, Random random)
    : model_(model), whole_(whole), random_(random), sampler_(model) {}

Indices Searcher::draw(const Values& openings) {
  return filled_at_random(
      model_, openings.empty() ? Indices{} : draw_spread(model_, openings, random_), random_);
}

std::optional<Indices> Searcher::make_fair(const Indices& start, double stretch, double work) {
  const auto count = static_cast<double>(15 * model_.strategy.sampled_sites + 100 * model_.k);
  const Values chances(model_.size(), std::min(1.0, count / static_cast<double>(model_.size())));
  Indices candidates = draw_spread(model_, chances, random_);
  candidates.insert(candidates.end(), start.begin(), start.end());

  CoverWalk walk(model_, places_of(model_, candidates), stretch, Random(random_.next()));
  std::optional<Indices> fair = walk.run(start, work);
  if (fair) sampler_.watch(walk.watched_sites());
  return fair;
}

Found Searcher::improve(const Indices& start, const WalkPlan& plan, const Values& openings) {
  if (model_.size() > model_.strategy.whole_search_sites) {
    return improve_on_samples(start, plan, openings);
  }
  Values penalties;
  return Found(
      assess(model_, walk(model_, *whole_, plan, start, penalties, Random(random_.next()))));
}

// Wide walks choose the regions, close ones the very sites. Each answer is measured on the whole
// instance, and what it overlooked is watched from then on.
Found Searcher::improve_on_samples(const Indices& start, const WalkPlan& plan,
                                   const Values& openings) {
  constexpr int wide_walks = 4;
  constexpr int walks = 10;
  const WalkPlan part{plan.preference, plan.work / walks, plan.enough};
  Answer answer = assess(model_, start);
  Found best(answer);
  Values penalties;
  for (int i = 0; i < walks && !best.ends(plan) && !model_.watch->expired(); ++i) {
    sampler_.watch(answer, plan.preference.target);
    const Arena sample =
        i < wide_walks ? sampler_.wide(answer, openings, random_) : sampler_.close(answer, random_);
    const Arena& arena = whole_ != nullptr && i + 1 == walks ? *whole_ : sample;
    answer = assess(model_,
                    walk(model_, arena, part, answer.centers, penalties, Random(random_.next())));
    if (Found(answer).rank(plan.preference) < best.rank(plan.preference)) best = Found(answer);
  }
  return best;
}

}  // namespace fairk::fast::detail
