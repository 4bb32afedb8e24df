#include "lp/fill_balls.hpp"

#include <cmath>

#include "sampling.hpp"

namespace fairk::fast::detail {
namespace {

/// A ball with less than this to spare is watched.
constexpr double watched_spare = 0.03;
/// Balls are filled this far beyond 1, so that they pass 1 in finitely many sweeps.
constexpr double overfill = 1e-3;
constexpr int sweeps_in_a_round = 10;
constexpr int most_rounds = 60;
constexpr std::size_t most_new_balls = 20'000;

Cloud support_of(const Model& model, const Values& openings, double negligible) {
  Indices open = model.cloud().points();
  std::erase_if(open, [&](std::size_t u) { return openings[u] <= negligible; });
  return {model.space(), std::move(open)};
}

/// For each of these sites, 1 less the openings that are surely in its ball and within its limit.
/// The result is by site, and `y` by slot.
Values lacks_within(const Model& model, const Cloud& support, const Values& y, const Values& limits,
                    const Indices& order) {
  Values lacks(model.size(), -infinity);
  const double work = 4 * static_cast<double>(order.size() * y.size());
  model.workers.for_slices(order.size(), 256, work, [&](std::size_t begin, std::size_t end) {
    for (const std::size_t v : std::span(order).subspan(begin, end - begin)) {
      const double sure = std::min(limits[v], model.ball(v).sure);
      if (sure == infinity) continue;
      lacks[v] = 1;
      support.scan(v, sure, [&](std::size_t first, Cloud::Keys keys) {
        const double* masses = &y[first];
        double part = 0;
#pragma omp simd reduction(+ : part)
        for (std::size_t j = 0; j < keys.size(); ++j) {
          const double mass = masses[j];
          part += keys[j] <= sure ? mass : 0;
        }
        lacks[v] -= part;
      });
    }
  });
  return lacks;
}

class BallFiller {
 public:
  BallFiller(const Model& model, Cloud support, const Values& openings, const Values& limits)
      : model_(model),
        limits_(limits),
        support_(std::move(support)),
        y_(select(openings, support_.points())) {
    normalise();
  }

  [[nodiscard]] Values openings() const { return scatter(y_, support_.points(), model_.size()); }

  /// Watches the balls that are short or nearly so. Returns whether any is short.
  bool watch_short_balls() {
    Values lacks = lacks_within(model_, support_, y_, limits_, model_.cloud().points());
    for (const Watched& ball : watched_) lacks[ball.site] = -infinity;
    // Of very many, the shortest in each neighbourhood mostly see to the others.
    const Indices sites = stratified_maxima(model_, lacks, -watched_spare, most_new_balls);
    const std::size_t known = watched_.size();
    watched_.resize(known + sites.size());
    const double work = 4 * static_cast<double>(sites.size() * y_.size());
    model_.workers.for_slices(sites.size(), 256, work, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i)
        watched_[known + i] = {sites[i], members_of(sites[i])};
    });
    return std::ranges::any_of(watched_, [&](const Watched& ball) { return mass_of(ball) < 1; });
  }

  /// False if the watched balls stay short.
  bool fill_watched_balls() {
    for (int round = 0; round < most_rounds && !model_.watch->expired(); ++round) {
      std::vector<Watched*> active;
      double least = infinity;
      for (Watched& ball : watched_) {
        const double mass = mass_of(ball);
        least = std::min(least, mass);
        if (ball.factor > 1 || mass < 1 + 2 * overfill) active.push_back(&ball);
      }
      if (least >= 1 || least == 0) return least > 0;
      for (int sweep = 0; sweep < sweeps_in_a_round; ++sweep) sweep_over(active);
      normalise();
    }
    return false;
  }

 private:
  struct Watched {
    std::size_t site = 0;
    std::vector<std::uint32_t> members;  ///< slots of the support
    double factor = 1;  ///< by which it has scaled them so far, and which it may take back
  };

  // In random order, and going half as far again as is needed: both converge many times sooner.
  void sweep_over(std::vector<Watched*>& balls) {
    constexpr double wanted = 1 + overfill;
    const auto k = static_cast<double>(model_.k);
    double total = sum(y_);
    for (std::size_t i = 0; i < balls.size(); ++i) {
      std::swap(balls[i], balls[i + random_.below(balls.size() - i)]);
      Watched& ball = *balls[i];
      const double mass = mass_of(ball);
      const double exact = wanted / (k - wanted) * (total - mass) / mass;
      if (!(exact > 0 && exact < infinity)) continue;
      const double step = exact > 1 ? 1.5 * exact - 0.5 : 1 / (1.5 / exact - 0.5);
      const double factor = std::clamp(ball.factor * step, 1.0, 1e30);
      const double change = factor / std::exchange(ball.factor, factor);
      if (change == 1) continue;
      for (const std::uint32_t u : ball.members) y_[u] *= change;
      total += (change - 1) * mass;
    }
  }

  void normalise() { y_ = scaled_to(std::move(y_), static_cast<double>(model_.k)); }

  [[nodiscard]] double mass_of(const Watched& ball) const {
    double mass = 0;
    const std::uint32_t* members = ball.members.data();
    const std::size_t count = ball.members.size();
#pragma omp simd reduction(+ : mass)
    for (std::size_t j = 0; j < count; ++j) mass += y_[members[j]];
    return mass;
  }

  [[nodiscard]] std::vector<std::uint32_t> members_of(std::size_t v) const {
    std::vector<std::uint32_t> members;
    support_.scan(v, std::min(limits_[v], model_.ball(v).reach),
                  [&](std::size_t first, Cloud::Keys keys) {
                    for (std::size_t j = 0; j < keys.size(); ++j) {
                      if (keys[j] <= limits_[v] &&
                          model_.ball(v).surely_holds(support_.points()[first + j], keys[j]))
                        members.push_back(static_cast<std::uint32_t>(first + j));
                    }
                  });
    members.shrink_to_fit();
    return members;
  }

  const Model& model_;
  const Values& limits_;
  Random random_{0};
  Cloud support_;
  Values y_;  // by slot of the support
  std::vector<Watched> watched_;
};

}  // namespace

std::optional<Values> fill_balls(const Model& model, const Values& openings, const Values& limits,
                                 double tolerance) {
  constexpr int most_passes = 12;
  const auto open = std::ranges::count_if(openings, [](double y) { return y > 0; });
  const double negligible =
      0.003 * tolerance * static_cast<double>(model.k) / static_cast<double>(open);
  BallFiller filler(model, support_of(model, openings, negligible), openings, limits);
  for (int pass = 0; pass < most_passes; ++pass) {
    if (!filler.watch_short_balls()) return filler.openings();
    if (!filler.fill_watched_balls()) break;
  }
  return std::nullopt;
}

Values shortfalls(const Model& model, const Values& openings, const Indices& sites) {
  const Cloud support = support_of(model, openings, 1e-6);
  return lacks_within(model, support, select(openings, support.points()),
                      Values(model.size(), infinity), sites);
}

}  // namespace fairk::fast::detail
