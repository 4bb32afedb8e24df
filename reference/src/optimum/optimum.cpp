// Branch and bound over the centres. Each node has opened some points and closed others. Every
// client pays at least for its nearest point not closed; and of the undecided points, all but as
// many as may still open must send their clients on to their second choice.
#include "fairk/reference/optimum.hpp"

#include <algorithm>
#include <limits>
#include <optional>

#include "fairk/proofs/bounds.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "fairk/proofs/detail/nearest_first.hpp"

namespace fairk::reference {
namespace {

class CenterSearch {
 public:
  CenterSearch(const Instance& instance, std::uint64_t budget)
      : instance_(instance),
        steps_left_(budget),
        states_(instance.size(), State::undecided),
        closing_costs_(instance.size()) {}

  [[nodiscard]] std::uint64_t steps_left() const { return steps_left_; }

  /// At p = infinity it stops at the first fair centres, and their cost means nothing.
  Optimum run() {
    if (list_choices()) explore(instance_.budget());
    if (steps_left_ == 0) return {Optimum::Status::not_computed, {}, 0};
    if (!best_cost_) return {Optimum::Status::no_fair_solution, {}, 0};
    return {Optimum::Status::found, best_centers_, Rational(*best_cost_) / Rational(denominator_)};
  }

 private:
  enum class State : std::uint8_t { undecided, open, closed };

  struct Choice {
    std::size_t center;
    Integer cost;
  };

  /// What closing an undecided point would do to the clients whose first choice it is.
  struct ClosingCost {
    bool wanted = false;         // There is such a client.
    bool indispensable = false;  // One of them has no second choice.
    Integer extra;               // What their second choices cost more.
  };

  bool spend(std::uint64_t steps) {
    steps_left_ -= std::min(steps, steps_left_);
    return steps_left_ > 0;
  }

  void require_room_for(std::size_t costs) const {
    fairk::detail::require_room_for_numbers(
        "the search for the optimum", costs,
        instance_.sum_bytes() + fairk::detail::digit_bytes(denominator_));
  }

  bool list_choices() {
    constexpr std::uint64_t steps_per_pair = 100;  // Sorting and scaling rationals.
    const std::size_t n = instance_.size();
    if (!spend(steps_per_pair * n * n)) return false;

    const auto cost = [&](std::size_t v, std::size_t u) {
      return Rational(instance_.weight(v) * instance_.distance_pow(v, u));
    };
    choices_.resize(n);
    for (std::size_t v = 0; v < n; ++v) {
      require_room_for(1);
      for (const std::size_t u : fairk::detail::ball_nearest_first(instance_, v)) {
        choices_[v].push_back({u, 0});
        denominator_ = lcm(denominator_, denominator(cost(v, u)));
      }
      if (!spend(n * mpz_size(denominator_.backend().data()))) return false;
    }
    std::size_t limbs = 0;
    for (std::size_t v = 0; v < n; ++v) {
      require_room_for(choices_[v].size());
      for (Choice& choice : choices_[v]) {
        const Rational exact = cost(v, choice.center);
        choice.cost = numerator(exact) * (denominator_ / denominator(exact));
        limbs = std::max(limbs, mpz_size(choice.cost.backend().data()));
      }
      if (!spend(n * limbs)) return false;
    }
    require_room_for(n);  // The closing costs.
    steps_per_node_ = n * (8 + limbs / 2);
    return true;
  }

  /// The client's first choice from `from` on that could still be a centre, or null.
  const Choice* next_choice(std::size_t v, std::size_t from, bool may_open) {
    const std::vector<Choice>& choices = choices_[v];
    std::size_t i = from;
    for (; i < choices.size(); ++i) {
      const State state = states_[choices[i].center];
      if (state == State::open || (may_open && state == State::undecided)) break;
    }
    spend((i - from) / 4);
    return i < choices.size() ? &choices[i] : nullptr;
  }

  /// Gives every client its first choice, into `bound_`, `closing_costs_` and `wanted_`. False if
  /// some client has none.
  bool serve_clients(bool may_open) {
    for (const std::size_t u : wanted_) {
      closing_costs_[u].wanted = closing_costs_[u].indispensable = false;
      closing_costs_[u].extra = 0;
    }
    wanted_.clear();
    bound_ = 0;
    for (std::size_t v = 0; v < choices_.size(); ++v) {
      const Choice* first = next_choice(v, 0, may_open);
      if (first == nullptr) return false;
      bound_ += first->cost;
      if (states_[first->center] == State::open) continue;

      ClosingCost& closing = closing_costs_[first->center];
      if (!closing.wanted) wanted_.push_back(first->center);
      closing.wanted = true;
      const auto rank = static_cast<std::size_t>(first - choices_[v].data());
      if (const Choice* second = next_choice(v, rank + 1, may_open)) {
        closing.extra += second->cost;
        closing.extra -= first->cost;
      } else {
        closing.indispensable = true;
      }
    }
    return true;
  }

  bool costs_more_to_close(std::size_t a, std::size_t b) const {
    if (closing_costs_[a].indispensable != closing_costs_[b].indispensable)
      return closing_costs_[a].indispensable;
    const int order = closing_costs_[a].extra.compare(closing_costs_[b].extra);
    return order != 0 ? order > 0 : a < b;
  }

  void explore(std::size_t slots) {
    fairk::detail::allow_interruption();
    if (instance_.p_is_infinite && best_cost_) return;
    if (!spend(steps_per_node_) || !serve_clients(slots > 0)) return;
    std::sort(wanted_.begin(), wanted_.end(),
              [&](std::size_t a, std::size_t b) { return costs_more_to_close(a, b); });
    for (std::size_t i = slots; i < wanted_.size(); ++i) {
      if (closing_costs_[wanted_[i]].indispensable) return;
      bound_ += closing_costs_[wanted_[i]].extra;
    }
    if (best_cost_ && bound_ >= *best_cost_) return;
    if (wanted_.size() <= slots) {
      open_all_wanted();
      return;
    }

    const std::size_t u = wanted_.front();
    states_[u] = State::open;
    explore(slots - 1);
    states_[u] = State::closed;
    explore(slots);
    states_[u] = State::undecided;
  }

  /// Every client can have its first choice, so the bound is met: a new best.
  void open_all_wanted() {
    best_cost_ = bound_;
    best_centers_.clear();
    for (std::size_t u = 0; u < states_.size(); ++u) {
      if (states_[u] == State::open || closing_costs_[u].wanted) best_centers_.push_back(u);
    }
  }

  const Instance& instance_;
  std::uint64_t steps_left_;
  std::uint64_t steps_per_node_ = 0;
  Integer denominator_ = 1;  // Costs are whole multiples of its inverse, so sums need no gcd.
  std::vector<std::vector<Choice>> choices_;  // For each client, its ball, nearest first.
  std::vector<State> states_;

  // The current node's figures, kept here so that their memory is reused.
  Integer bound_;
  std::vector<ClosingCost> closing_costs_;
  std::vector<std::size_t> wanted_;

  std::optional<Integer> best_cost_;
  std::vector<std::size_t> best_centers_;
};

/// Fair centres that cost at most c are fair centres for the radii min(r, c), so bisect on c.
Optimum k_center_optimum(const Instance& instance, std::uint64_t budget) {
  const auto search = [&](const Instance& capped) {
    CenterSearch searching(capped, budget);
    Optimum found = searching.run();
    budget = searching.steps_left();
    if (!found.centers.empty()) found.cost_pow = cost_pow(instance, found.centers);
    return found;
  };
  Optimum best = search(instance);
  if (best.status != Optimum::Status::found) return best;
  fairk::detail::require_room("the search for the optimum",
                              fairk::detail::copy_bytes(instance.distances().entries));
  std::vector<Rational> costs = instance.distances().entries;
  std::ranges::sort(costs);
  for (auto low = costs.begin(); *low < best.cost_pow;) {
    const Rational& cap = low[(std::ranges::lower_bound(costs, best.cost_pow) - low) / 2];
    Optimum cheaper = search(instance.with_radii(instance.radii_pow_up_to(cap)));
    if (cheaper.status == Optimum::Status::not_computed) return cheaper;
    if (cheaper.status == Optimum::Status::found) {
      best = std::move(cheaper);
    } else {
      low = std::ranges::upper_bound(costs, cap);
    }
  }
  return best;
}

}  // namespace

/// Definition 1: opt.
Optimum optimum(const Instance& instance, std::uint64_t budget) {
  if (instance.size() <= always_searched_size) budget = std::numeric_limits<std::uint64_t>::max();
  if (instance.p_is_infinite) return k_center_optimum(instance, budget);
  return CenterSearch(instance, budget).run();
}

}  // namespace fairk::reference
