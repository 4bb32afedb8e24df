// Step 4. The paper's loop, with its direction corrected, moves mass from a representative between
// 1/2 and 1 to one below 1 that is no cheaper. It can end at given halves and ones exactly if those
// at 1 stay, and for each price t the mass on prices of at least t has not fallen (correction 2).

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "steps/pricing.hpp"

namespace fairk::fuzz::detail {
namespace {

/// By representative, how much its mass rises.
Masses gains_of(const Capped& capped, Masses after) {
  for (std::size_t i = 0; i < after.size(); ++i) after[i] -= capped.masses[i];
  return after;
}

/// A fault if some mass went to a lower price. In doubles, masses and prices may be a little off.
Fault direction_fault(const PointList& chosen, const Masses& gains, const Masses& prices,
                      Arithmetic arithmetic) {
  const Rational error = arithmetic == Arithmetic::exact ? Rational() : tolerance();
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (gains[i] >= 0) continue;
    const Rational least_to_gain = prices[i] / (1 + error);
    Rational loss;
    for (std::size_t j = 0; j < chosen.size(); ++j) {
      if (prices[j] >= (gains[j] > 0 ? least_to_gain : prices[i])) loss -= gains[j];
    }
    if (loss <= 2 * error * chosen.size()) continue;
    return fmt::format(
        "{} at price {} and those no cheaper lose {} in all, but mass may not move to a lower "
        "price (a price rests on step 1's groups)",
        chosen[i], to_short_string(prices[i]), to_short_string(loss));
  }
  return {};
}

/// The same where the groups are in doubt: each price is the one that favours the stage.
Fault sure_direction_fault(const Pricing& pricing, const PointList& chosen, const Masses& gains) {
  Masses prices;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    prices.push_back(pricing.extreme_price(i, gains[i] > 0));
  }
  return direction_fault(chosen, gains, prices, Arithmetic::doubles);
}

bool may_be_one(const Rational& mass, Arithmetic arithmetic) {
  return arithmetic == Arithmetic::exact ? mass == 1 : mass >= 1 - tolerance();
}

/// The pairs (i, j) in which step 4 lifts i to 1, and leaves j at 1/2.
std::vector<std::pair<std::size_t, std::size_t>> lifted_and_dropped(const Capped& capped,
                                                                    const Masses& half_integral,
                                                                    Arithmetic arithmetic) {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < half_integral.size(); ++i) {
    if (half_integral[i] < 1 || may_be_one(capped.masses[i], arithmetic)) continue;
    for (std::size_t j = 0; j < half_integral.size(); ++j) {
      if (half_integral[j] < 1) pairs.emplace_back(i, j);
    }
  }
  return pairs;
}

/// The reference's end of the loop is the one at which the dearest are lifted.
Fault rank_fault(const FilterRules& rules, const Pricing& pricing, const PointList& chosen,
                 const Capped& capped, const Masses& half_integral) {
  for (const auto& [i, j] : lifted_and_dropped(capped, half_integral, rules.arithmetic)) {
    if (!pricing.surely_outranks(j, i)) continue;
    return fmt::format(
        "{} is lifted at price {}, ahead of {} at price {} (a price rests on step 1's groups)",
        chosen[i], to_short_string(pricing.extreme_price(i, true)), chosen[j],
        to_short_string(pricing.extreme_price(j, false)));
  }
  return {};
}

Masses lift_the_dearest(const Masses& capped, const Masses& prices, std::size_t k) {
  std::vector<std::size_t> order(capped.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t i, std::size_t j) {
    return capped[j] != 1 && (capped[i] == 1 || prices[i] > prices[j]);
  });
  Masses lifted(capped.size(), Rational(1, 2));
  for (std::size_t place = 0; place + capped.size() < 2 * k; ++place) lifted[order[place]] = 1;
  return lifted;
}

/// Reads the values into `masses`. They must be halves and ones that sum to k, and keep each 1.
Fault shape_fault(const FilterRules& rules, const PointList& chosen, const Capped& capped,
                  const std::vector<double>& printed, Masses& masses) {
  Rational sum;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    sum += masses.emplace_back(printed[i] < 0.75 ? Rational(1, 2) : Rational(1));
    if (!(std::abs(printed[i] - to_double(masses[i])) <= step_tolerance)) {
      return fmt::format("y({}) is {:.12g}, not 1/2 or 1", chosen[i], printed[i]);
    }
    const bool was_one =
        capped.masses[i] == 1 && (rules.arithmetic == Arithmetic::exact || capped.surely_one[i]);
    if (was_one && masses[i] < 1) return fmt::format("y({}) was 1, and must stay 1", chosen[i]);
  }
  if (sum == rules.instance.k) return {};
  return fmt::format("the sum is {}, not k = {}", to_string(sum), rules.instance.k);
}

}  // namespace

Lifting judge_lifting(const FilterRules& rules, const PointList& chosen, const Capped& capped,
                      const std::vector<double>& half_integral) {
  const Pricing pricing(rules, chosen);
  const bool exact = rules.arithmetic == Arithmetic::exact;
  Lifting found;
  Masses gains(chosen.size());
  if (!half_integral.empty()) {
    found.fault = shape_fault(rules, chosen, capped, half_integral, found.half_integral);
    if (found.fault) return found;
    gains = gains_of(capped, found.half_integral);
  }
  if (exact) {
    const auto fits = [&](const Masses& prices) {
      return !direction_fault(chosen, gains, prices, Arithmetic::exact);
    };
    found.groups = groups_in_order(rules, chosen, pricing.order_that(fits, gains));
    found.prices = pricing.prices_of(found.groups);
  }
  if (half_integral.empty()) {
    found.half_integral = lift_the_dearest(capped.masses, found.prices, rules.instance.k);
  } else if (rules.ties == Ties::as_in_reference) {
    found.fault = rank_fault(rules, pricing, chosen, capped, found.half_integral);
  } else {
    found.fault = exact ? direction_fault(chosen, gains, found.prices, Arithmetic::exact)
                        : sure_direction_fault(pricing, chosen, gains);
  }
  return found;
}

bool is_only_lifting(const FilterRules& rules, const PointList& chosen, const Capped& capped,
                     const Masses& half_integral) {
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const bool is_sure = capped.masses[i] == 1 && capped.surely_one[i];
    if (may_be_one(capped.masses[i], Arithmetic::doubles) && !is_sure) return false;
  }
  // If the dearest are lifted, and the loop has another end, then it has one that is a swap away.
  const Pricing pricing(rules, chosen);
  for (const auto& [i, j] : lifted_and_dropped(capped, half_integral, Arithmetic::exact)) {
    if (!pricing.surely_outranks(i, j)) return false;
    if (rules.ties == Ties::as_in_reference) continue;
    Masses swapped = half_integral;
    std::swap(swapped[i], swapped[j]);
    if (!sure_direction_fault(pricing, chosen, gains_of(capped, swapped))) return false;
  }
  return true;
}

Fault closing_fault(const FilterRules& rules, const PointList& chosen, const Capped& capped,
                    const PointList& centers) {
  // No representative ends higher than this, so whatever is lost here is lost at every end.
  Masses most;
  for (const std::size_t u : chosen) {
    most.push_back(std::ranges::binary_search(centers, u) ? Rational(1) : Rational(1, 2));
  }
  const Fault fault = sure_direction_fault(Pricing(rules, chosen), chosen, gains_of(capped, most));
  if (!fault) return {};
  return fmt::format("`centers` is {}, but step 4 cannot leave the rest of {} at 1/2: {}",
                     listed(centers), listed(chosen), *fault);
}

}  // namespace fairk::fuzz::detail
