#include "steps/pricing.hpp"

#include <algorithm>
#include <numeric>

namespace fairk::fuzz::detail {

/// Among representatives of equal R, those that gain are best taken first and those that lose last,
/// since whoever comes earlier gets the points that they share. That leaves ties within each kind,
/// which are tried in every order until the most favourable prices left do not fit.
class Pricing::Search {
 public:
  Search(const Pricing& pricing, const Fits& fits, const Masses& gains)
      : pricing_(pricing), fits_(fits), gains_(gains), order_(gains.size()), rank_(gains.size()) {
    const auto earlier = [&](std::size_t i, std::size_t j) {
      return pricing.precedes(i, j) ||
             (!pricing.precedes(j, i) && gains[i].sign() > gains[j].sign());
    };
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, earlier);
    for (std::size_t at = 1; at < order_.size(); ++at) {
      rank_[order_[at]] = rank_[order_[at - 1]] + (earlier(order_[at - 1], order_[at]) ? 1 : 0);
    }
  }

  Order run() && {
    if (!fits_(best_prices(order_.size()))) complete(0);
    return std::move(order_);
  }

 private:
  /// The price of the one at this place, when the first `fixed` places are settled and the ties
  /// after them go for it or against it.
  [[nodiscard]] Rational price_at(std::size_t at, std::size_t fixed, bool high) const {
    const std::size_t i = order_[at];
    std::vector<bool> before(order_.size());
    for (std::size_t other = 0; other < order_.size(); ++other) {
      const bool open = at >= fixed && other >= fixed && rank_[order_[other]] == rank_[i];
      before[order_[other]] = open ? !high : other < at;
    }
    return pricing_.price(
        i, [&](std::size_t j) -> bool { return before[j]; }, high);
  }

  [[nodiscard]] Masses best_prices(std::size_t fixed) const {
    Masses prices(order_.size());
    for (std::size_t at = 0; at < order_.size(); ++at) {
      prices[order_[at]] = price_at(at, fixed, gains_[order_[at]] > 0);
    }
    return prices;
  }

  /// Settles the places from `at` on. If it fails, the order is as it was.
  bool complete(std::size_t at) {
    if (tries_left_ == 0) return false;
    --tries_left_;
    if (!fits_(best_prices(at))) return false;
    // One whose mass stays, or that shares nothing with those tied with it, can keep its place.
    while (at < order_.size() &&
           (gains_[order_[at]] == 0 || price_at(at, at, true) == price_at(at, at, false))) {
      ++at;
    }
    if (at == order_.size()) return true;
    for (std::size_t next = at; next < order_.size() && rank_[order_[next]] == rank_[order_[at]];
         ++next) {
      std::swap(order_[at], order_[next]);
      if (complete(at + 1)) return true;
      std::swap(order_[at], order_[next]);
    }
    return false;
  }

  const Pricing& pricing_;
  const Fits& fits_;
  const Masses& gains_;
  Order order_;
  std::vector<std::size_t> rank_;  // Equal for those whose order is open.
  /// A stage that the search gives up on is excused, and not accused, if the extreme prices fit.
  std::size_t tries_left_ = 2000;
};

Pricing::Pricing(const FilterRules& rules, const PointList& chosen)
    : rules_(rules), chosen_(chosen) {
  const Instance& instance = rules.instance;
  for (std::size_t v = 0; v < instance.size(); ++v) {
    whole_weights_ = whole_weights_ && denominator(instance.weight(v)) == 1;
    if (std::ranges::binary_search(chosen, v)) continue;
    Member& member = members_.emplace_back(Member{v});
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (rules.may_cover(chosen[i], v)) member.may.push_back(i);
      if (rules.must_cover(chosen[i], v)) member.must.push_back(i);
    }
  }
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const std::size_t u = chosen[i];
    const std::size_t neighbour = allowed_nearest(instance, Ties::free, u, chosen, u)[0];
    lengths_.push_back(instance.distance_pow(u, chosen[neighbour]));
    const auto must_come_first = [&](std::size_t j) { return precedes(j, i); };
    const auto may_come_first = [&](std::size_t j) { return !precedes(i, j); };
    highest_.push_back(price(i, must_come_first, true));
    lowest_.push_back(price(i, may_come_first, false));
  }
}

Rational Pricing::price(std::size_t i, const std::function<bool(std::size_t)>& before,
                        bool high) const {
  Rational weight = rules_.instance.weight(chosen_[i]);
  for (const Member& member : members_) {
    const auto takes_it_first = [&](std::size_t j) { return j != i && before(j); };
    if (std::ranges::binary_search(high ? member.may : member.must, i) &&
        std::ranges::none_of(high ? member.must : member.may, takes_it_first)) {
      weight += rules_.instance.weight(member.point);
    }
  }
  return weight * lengths_[i];
}

Masses Pricing::prices_of(const std::vector<Group>& groups) const {
  Masses prices(groups.size());
  for (std::size_t i = 0; i < groups.size(); ++i) {
    for (const std::size_t v : groups[i].members) prices[i] += rules_.instance.weight(v);
    prices[i] *= lengths_[i];
  }
  return prices;
}

bool Pricing::surely_outranks(std::size_t j, std::size_t i) const {
  const bool exact = rules_.arithmetic == Arithmetic::exact;
  if (highest_[i] * (exact ? Rational(1) : Rational(1 + tolerance())) < lowest_[j]) return true;
  if (rules_.ties == Ties::free || j > i || highest_[i] != lowest_[j]) return false;
  // Equal factors make equal doubles, and whole weights are summed without error.
  return exact || (lengths_[i] == lengths_[j] && whole_weights_);
}

Pricing::Order Pricing::order_that(const Fits& fits, const Masses& gains) const {
  return Search(*this, fits, gains).run();
}

}  // namespace fairk::fuzz::detail
