// Which ceilings to tighten, and how far. No verdict depends on this file.
//
// The *bar* is the least of the `count` highest ceilings that are as tight as they can be, so it is
// about a gain, and rises to the least of the largest. Places whose ceilings are above it are
// *live*. They go through rounds of ever smaller tolerance. A round is first tried on a sample, and
// left out if it settles too few for its work, as every round does in many dimensions.
#include <numeric>
#include <queue>

#include "../cells/ceilings.hpp"
#include "fairk/proofs/detail/memory.hpp"

namespace fairk::detail {
namespace {

class Steering {
 public:
  Steering(const Chords& space, Ceilings& ceilings, std::size_t count)
      : ceilings_(ceilings), count_(count), live_(space.size()), is_tight_(space.size()) {
    std::iota(live_.begin(), live_.end(), 0);
    live_ = propose_layout(space, live_, {}).order;
  }

  void run() {
    constexpr int most_rounds = 40;
    double full_work = tighten_fully(sample(0, count_));
    double tolerance = bar() / 8;
    for (int round = 1; round <= most_rounds && drop_settled(); ++round, tolerance /= 2) {
      const std::vector<std::size_t> tried = sample(round, 0);
      const double work = tighten(tried, tolerance);
      if (work > full_work / 2) break;
      const double settled =
          1.0 * std::ranges::count_if(tried, [&](auto u) { return !is_live(u); }) / tried.size();
      if (settled < std::max(least_settled, 2 * work / full_work)) continue;
      tighten(live_, tolerance);
      raise_the_bar();
      // The fewer are live, the farther apart are those of a batch, and the more cells it opens.
      if (drop_settled()) full_work = tighten_fully(sample(round, 0));
    }
    if (drop_settled()) tighten_fully(live_);
  }

 private:
  static constexpr double least_settled = 0.3;

  [[nodiscard]] double bar() const { return highest_.size() < count_ ? 0 : highest_.top(); }
  [[nodiscard]] bool is_live(std::size_t u) const { return !is_tight_[u] && ceilings_[u] > bar(); }

  /// Returns whether any are left.
  bool drop_settled() {
    std::erase_if(live_, [&](std::size_t u) { return !is_live(u); });
    return !live_.empty();
  }

  /// Evenly spaced batches of live places, about the root of their number, or enough for `least`.
  [[nodiscard]] std::vector<std::size_t> sample(std::size_t turn, std::size_t least) const {
    const std::size_t batches = (live_.size() + batch_size - 1) / batch_size;
    const auto root = static_cast<std::size_t>(std::sqrt(batches) / 2);
    const std::size_t step = std::max<std::size_t>(batches / (root + least / batch_size + 2), 1);
    std::vector<std::size_t> drawn;
    for (std::size_t b = (step / 2 + turn) % step; b < batches; b += step) {
      const std::size_t end = std::min((b + 1) * batch_size, live_.size());
      drawn.insert(drawn.end(), live_.begin() + b * batch_size, live_.begin() + end);
    }
    return drawn;
  }

  /// Returns the work for each place.
  double tighten(const std::vector<std::size_t>& places, double tolerance) {
    double work = 0;
    for (std::size_t first = 0; first < places.size(); first += batch_size) {
      allow_interruption();
      work += static_cast<double>(ceilings_.tighten(batch_at(places, first), tolerance));
    }
    return work / static_cast<double>(places.size());
  }

  double tighten_fully(const std::vector<std::size_t>& places) {
    const double work = tighten(places, 0);
    for (const std::size_t u : places) {
      is_tight_[u] = true;
      highest_.push(ceilings_[u]);
      if (highest_.size() > count_) highest_.pop();
    }
    return work;
  }

  /// The highest ceilings are the likeliest to be over the largest gains.
  void raise_the_bar() {
    if (!drop_settled()) return;
    const auto root = static_cast<std::size_t>(std::sqrt(live_.size()));
    std::vector<std::size_t> best(std::min(live_.size(), 2 * count_ + root / 2));
    std::ranges::partial_sort_copy(live_, best,
                                   [&](auto a, auto b) { return ceilings_[a] > ceilings_[b]; });
    std::vector<std::size_t> in_order;
    std::ranges::sort(best);
    std::ranges::copy_if(live_, std::back_inserter(in_order),
                         [&](auto u) { return std::ranges::binary_search(best, u); });
    tighten_fully(in_order);
  }

  Ceilings& ceilings_;
  std::size_t count_;
  std::vector<std::size_t> live_;  // Neighbours are together, so that a batch opens few cells.
  std::vector<bool> is_tight_;
  std::priority_queue<double, std::vector<double>, std::greater<>> highest_;
};

}  // namespace

void steer_ceilings(const Chords& space, Ceilings& ceilings, std::size_t count) {
  Steering(space, ceilings, std::min(count, space.size())).run();
}

}  // namespace fairk::detail
