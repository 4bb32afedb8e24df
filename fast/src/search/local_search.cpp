#include "search/local_search.hpp"

#include <algorithm>
#include <cmath>

#include "answer.hpp"

namespace fairk::fast::detail {
namespace {

/// The keys up to which every candidate serves each client.
Values limits_of(const Model& model, const Subinstance& instance, double stretch) {
  Values limits;
  for (const std::size_t v : instance.clients.points()) {
    limits.push_back(model.ball_among(v, stretch, instance.candidates).sure);
  }
  return limits;
}

class LocalSearch {
 public:
  LocalSearch(const Model& model, const Subinstance& instance, const SearchPlan& plan,
              const Indices& start, Values penalties, Random random)
      : model_(model),
        instance_(instance),
        plan_(plan),
        random_(random),
        table_(model, instance, limits_of(model, instance, plan.preference.target),
               instance.candidates.slots_of(start), std::move(penalties)) {
    record_if_best();
  }

  void run() {
    if (table_.unserved().empty()) descend_under_uniform_penalties();
    if (plan_.only_descends && !table_.has_limits()) descend({});
    while (should_continue() && !plan_.only_descends) {
      descend({});
      if (!table_.unserved().empty()) {
        raise_penalties();
      } else if (!lower_penalties()) {
        perturb();
      }
    }
  }

  [[nodiscard]] Indices best() const { return select(instance_.candidates.points(), best_); }
  [[nodiscard]] const Values& penalties() const { return table_.penalties(); }

 private:
  [[nodiscard]] bool should_continue() const {
    return table_.work() < plan_.work &&
           best_rank_ > std::tuple{false, plan_.preference.target, plan_.enough} &&
           !model_.watch->expired();
  }

  void record_if_best() {
    double worst = 0;
    const Indices centers = select(instance_.candidates.points(), table_.centers());
    for (const std::size_t client : table_.unserved()) {
      const std::size_t v = instance_.clients.points()[client];
      worst = std::max(worst, violation(model_, v, table_.key(client), centers));
    }
    const auto rank = plan_.preference.rank(worst, table_.total());
    if (best_.empty() || rank < best_rank_) {
      best_ = table_.centers();
      best_rank_ = rank;
    }
  }

  /// Makes the best swap while one saves anything. False if none did.
  bool descend(const Indices& barred) {
    bool moved = false;
    while (should_continue()) {
      const SwapTable::Swap swap = table_.best_swap(barred);
      if (swap.saving <= table_.noise()) break;
      table_.make_swap(swap.position, swap.candidate);
      record_if_best();
      moved = true;
    }
    step_growth_ = moved ? 1 : step_growth_;
    return moved;
  }

  /// From a fair start, looks for cheaper fair centres nearby, since others may be rare. It gives
  /// every client the same penalty, at first too large for any saving to outweigh, and descends at
  /// ever smaller ones until a client is left unserved.
  void descend_under_uniform_penalties() {
    if (!table_.has_limits()) return;
    double penalty = table_.total();
    for (int i = 0; i < 12 && should_continue() && table_.unserved().empty(); ++i, penalty /= 3) {
      table_.reset(table_.centers(), Values(instance_.clients.size(), penalty));
      descend({});
    }
  }

  /// Raises the penalties of the unserved clients. The step grows geometrically from call to call,
  /// until a swap is made.
  void raise_penalties() {
    // Centres can cost nothing and still leave a client of weight 0 unserved.
    const double total = table_.total() > 0 ? table_.total() : 1;
    const double share = total / static_cast<double>(instance_.clients.size());
    const double step =
        step_growth_ * 40 * random_.uniform() * share / std::sqrt(table_.unserved().size());
    for (const std::size_t client : table_.unserved()) {
      table_.add_penalty(client, step + 0.3 * table_.penalties()[client]);
    }
    step_growth_ *= 1.5;
    if (++raises_ % 200 == 0) scale_penalties(0.5);
    // No swap at so large a penalty means that some client has no candidate within its limit. Start
    // again from other centres.
    if (step_growth_ > 1e30) {
      scale_penalties(0);
      step_growth_ = 1;
      perturb();
    }
  }

  void scale_penalties(double factor) {
    Values penalties = table_.penalties();
    for (double& penalty : penalties) penalty *= factor;
    table_.reset(table_.centers(), std::move(penalties));
  }

  /// Lowers all penalties until some swap saves. False if none does, and on every tenth call, so
  /// that the caller perturbs the centres instead.
  bool lower_penalties() {
    if (++lowerings_ % 10 == 0 || sum(table_.penalties()) == 0) return false;
    for (const double factor : {0.7, 0.5, 0.2, 0.0}) {
      scale_penalties(factor);
      if (descend({})) return true;
    }
    return false;
  }

  /// Returns to the best centres, unless these are nearly as good, makes up to three random swaps,
  /// and descends without reopening what they closed.
  void perturb() {
    const std::size_t count = instance_.candidates.size();
    if (table_.total() > std::get<2>(best_rank_) * (1 + 0.02 / model_.k)) return_to_best();
    Indices closed;
    for (std::size_t swaps = 1 + random_.below(3); swaps > 0; --swaps) {
      const std::size_t candidate = random_.below(count);
      if (std::ranges::count(table_.centers(), candidate) > 0) continue;
      const std::size_t position = random_.below(table_.centers().size());
      closed.push_back(table_.centers()[position]);
      table_.make_swap(position, candidate);
    }
    record_if_best();
    descend(closed);
  }

  void return_to_best() {
    std::size_t position = 0;
    for (const std::size_t slot : Indices(best_)) {
      if (std::ranges::count(table_.centers(), slot) > 0) continue;
      while (std::ranges::count(best_, table_.centers()[position]) > 0) ++position;
      table_.make_swap(position, slot);
    }
  }

  const Model& model_;
  const Subinstance& instance_;
  const SearchPlan& plan_;
  Random random_;
  SwapTable table_;
  Indices best_;
  std::tuple<bool, double, double> best_rank_;
  double step_growth_ = 1;
  std::size_t raises_ = 0;
  std::size_t lowerings_ = 0;
};

}  // namespace

Indices local_search(const Model& model, const Subinstance& instance, const SearchPlan& plan,
                     const Indices& start, Values& penalties, Random random) {
  const Indices& clients = instance.clients.points();
  penalties.resize(model.size());
  std::optional<LocalSearch> search;
  model.watch->attempt([&] {
    search.emplace(model, instance, plan, start, select(penalties, clients), random).run();
  });
  if (!search) return start;
  for (std::size_t slot = 0; slot < clients.size(); ++slot) {
    penalties[clients[slot]] = search->penalties()[slot];
  }
  return search->best();
}

}  // namespace fairk::fast::detail
