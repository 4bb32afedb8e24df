#include "search/exhaustive.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "answer.hpp"

namespace fairk::fast::detail {
namespace {

constexpr std::size_t most_sites = 5000;
constexpr double work_budget = 3e8;

/// A set of sites, one bit each.
class SiteSet {
 public:
  explicit SiteSet(std::size_t sites) : words_((sites + 63) / 64) {}

  void insert(std::size_t v) { words_[v / 64] |= std::uint64_t{1} << (v % 64); }
  [[nodiscard]] bool meets(const SiteSet& other) const {
    return any_word(other, [](auto mine, auto theirs) { return mine & theirs; });
  }
  [[nodiscard]] bool within(const SiteSet& other) const {
    return !any_word(other, [](auto mine, auto theirs) { return mine & ~theirs; });
  }
  void add(const SiteSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
  }
  [[nodiscard]] SiteSet without(const SiteSet& other) const {
    SiteSet rest = *this;
    for (std::size_t i = 0; i < words_.size(); ++i) rest.words_[i] &= ~other.words_[i];
    return rest;
  }
  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const std::uint64_t word : words_) count += std::popcount(word);
    return count;
  }
  [[nodiscard]] Indices members() const { return set_bits(words_); }

 private:
  template <class Combine>
  [[nodiscard]] bool any_word(const SiteSet& other, const Combine& combine) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if (combine(words_[i], other.words_[i]) != 0) return true;
    }
    return false;
  }

  std::vector<std::uint64_t> words_;
};

/// Sites are numbered by their slots in the cloud, so the search sweeps across the space.
class CoverSearcher {
 public:
  explicit CoverSearcher(const Model& model)
      : model_(model), n_(model.size()), ball_(n_, SiteSet(n_)), served_by_(n_, SiteSet(n_)) {
    for (std::size_t v = 0; v < n_; ++v) {
      const std::size_t site = model.cloud().points()[v];
      const Ball ball = model.ball_among(site, 1, model.cloud());
      model.cloud().scan(site, ball.reach, [&](std::size_t first, Cloud::Keys keys) {
        for (std::size_t j = 0; j < keys.size(); ++j) {
          if (!ball.may_hold(model.cloud().points()[first + j], keys[j])) continue;
          ball_[v].insert(first + j);
          served_by_[first + j].insert(v);
        }
      });
    }
  }

  CoverSearch run() {
    SiteSet everyone(n_);
    for (std::size_t v = 0; v < n_; ++v) everyone.insert(v);
    if (!cover(everyone))
      return {gave_up_ ? FullFairness::not_found : FullFairness::impossible, {}};
    // Check the cover exactly: it may use a site that doubles could not place in or out of a ball.
    Answer answer = assess(model_, select(model_.cloud().points(), chosen_));
    if (answer.max_violation > 1) return {};
    return {FullFairness::exists, std::move(answer.centers)};
  }

 private:
  struct Choice {
    std::size_t centre;
    SiteSet left;
    std::size_t left_count;
  };

  /// A lower bound: the size of a greedy packing of disjoint balls, which need a centre each.
  [[nodiscard]] std::size_t centres_needed(const Indices& unserved) const {
    SiteSet taken(n_);
    std::size_t count = 0;
    for (const std::size_t v : unserved) {
      if (ball_[v].meets(taken)) continue;
      taken.add(ball_[v]);
      ++count;
    }
    return count;
  }

  /// The centres that serve v, less those that another dominates by serving all that they do.
  std::vector<Choice> choices(std::size_t v, const SiteSet& unserved) {
    std::vector<Choice> all;
    for (const std::size_t u : ball_[v].members()) {
      SiteSet left = unserved.without(served_by_[u]);
      const std::size_t count = left.size();
      all.push_back({u, std::move(left), count});
    }
    std::ranges::stable_sort(all, {}, &Choice::left_count);
    std::vector<Choice> kept;
    for (Choice& choice : all) {
      const auto dominates = [&](const Choice& other) { return other.left.within(choice.left); };
      if (std::ranges::none_of(kept, dominates)) kept.push_back(std::move(choice));
    }
    spend(all.size() * (8 + kept.size()));
    return kept;
  }

  bool cover(const SiteSet& unserved) {
    const Indices members = unserved.members();
    if (members.empty()) return true;
    spend(members.size());
    if (gave_up_ || chosen_.size() + centres_needed(members) > model_.k) return false;

    // Branch on the first, the last or the smallest ball, whichever has the fewest choices.
    const std::size_t smallest =
        *std::ranges::min_element(members, {}, [&](std::size_t v) { return ball_[v].size(); });
    std::vector<Choice> fewest = choices(smallest, unserved);
    for (const std::size_t v : {members.front(), members.back()}) {
      std::vector<Choice> other = choices(v, unserved);
      if (other.size() < fewest.size()) fewest = std::move(other);
    }
    for (const Choice& choice : fewest) {
      chosen_.push_back(choice.centre);
      if (cover(choice.left)) return true;
      chosen_.pop_back();
    }
    return false;
  }

  void spend(std::size_t set_operations) {
    work_ += static_cast<double>(set_operations) * (4 + static_cast<double>(n_) / 64);
    gave_up_ = gave_up_ || work_ > work_budget || model_.watch->expired();
  }

  const Model& model_;
  std::size_t n_;
  std::vector<SiteSet> ball_;
  std::vector<SiteSet> served_by_;
  Indices chosen_;
  double work_ = 0;
  bool gave_up_ = false;
};

}  // namespace

CoverSearch search_for_cover(const Model& model) {
  if (model.size() > most_sites || model.watch->expired()) return {};
  CoverSearch found;
  model.watch->attempt([&] { found = CoverSearcher(model).run(); });
  return found;
}

}  // namespace fairk::fast::detail
