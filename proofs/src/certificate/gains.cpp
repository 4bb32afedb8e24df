// Doubles put a ceiling on every gain. Gains are then worked out exactly, highest ceiling first,
// until no ceiling that is left could displace one of the largest.
//
// The ceiling. With range(v) = (m(v) / w(v))^(1/p), v adds m(v) (1 - t^p) to the gain of u, where
// t = d(v,u) / range(v), if t <= 1 and u is in its ball. In that form nothing can overflow. We take
// distances too short, and radii, range(v) and m(v) too large. Let e = 2^-52. As t <= 1, rounding
// moves 1 - t^p by under (p + 2) e, and a sum of n terms of one sign by under (n + 2) e of itself.
// Twice each is allowed.
#include <numeric>
#include <set>

#include "fairk/proofs/detail/memory.hpp"
#include "method.hpp"

namespace fairk::detail {

std::vector<double> ceilings_from_all_pairs(const Places& places,
                                            const std::vector<Client>& clients, unsigned p,
                                            std::size_t) {
  const double term_error = 2 * (p + 2) * ulp;
  std::vector<double> ceilings(places.size());
  for (std::size_t v = 0; v < places.size(); ++v) {
    allow_interruption();
    const auto [share, range, reach] = clients[v];
    for (std::size_t u = 0; share > 0 && u < places.size(); ++u) {
      const double distance = places.below(v, u);
      if (distance > reach) continue;
      const double t = std::max(distance, 0.0) / range;
      double t_pow = 1;
      for (unsigned i = 0; i < p; ++i) t_pow *= t;
      ceilings[u] += share * (1 - t_pow + term_error);
    }
  }
  for (double& ceiling : ceilings) ceiling *= 1 + 2 * static_cast<double>(clients.size() + 2) * ulp;
  return ceilings;
}

Enclosure largest_gains(const Places& places, const RadiusKeys& radii,
                        const std::vector<Rational>& multipliers,
                        const std::vector<Rational>& weights, unsigned p, std::size_t count,
                        GainCeilings* gain_ceilings) {
  const Rational& largest_multiplier = *std::ranges::max_element(multipliers);
  std::vector<Client> clients(places.size());
  for (std::size_t v = 0; v < places.size(); ++v) {
    if (multipliers[v] <= 0) continue;
    require_room_to_add("the gains", multipliers[v], largest_multiplier);
    const double range =
        weights[v] > 0 ? places.root_above(multipliers[v] / weights[v], p) : unlimited;
    const double radius = places.root_above(radii[v], places.degree());
    clients[v] = {double_above(multipliers[v] / largest_multiplier), range,
                  std::min(range, radius)};
  }

  const auto exact_gain = [&](std::size_t u) {
    Enclosure gain;
    for (std::size_t v = 0; v < places.size(); ++v) {
      if (clients[v].share == 0 || places.below(v, u) > clients[v].reach) continue;
      const Rational key = places.key(v, u);
      if (radii[v] && key > *radii[v]) continue;
      const Enclosure distance_pow = enclose_power(key, p, places.degree());
      require_room_for_numbers("the gains", 4,
                               digit_bytes(gain.high) + digit_bytes(multipliers[v]) +
                                   digit_bytes(weights[v]) + digit_bytes(distance_pow.high));
      gain.low += std::max(Rational(), multipliers[v] - weights[v] * distance_pow.high);
      gain.high += std::max(Rational(), multipliers[v] - weights[v] * distance_pow.low);
    }
    return gain;
  };

  const std::vector<double> ceilings = gain_ceilings(places, clients, p, count);
  std::vector<std::size_t> candidates(places.size());
  std::iota(candidates.begin(), candidates.end(), 0);
  std::ranges::sort(candidates, std::greater(), [&](std::size_t u) { return ceilings[u]; });
  std::multiset<Rational> lows;  // The ends of the `count` largest gains so far.
  std::multiset<Rational> highs;
  for (const std::size_t u : candidates) {
    if (highs.size() == count && Rational(ceilings[u]) * largest_multiplier <= *highs.begin())
      break;
    const Enclosure gain = exact_gain(u);
    lows.insert(gain.low);
    highs.insert(gain.high);
    if (lows.size() > count) lows.erase(lows.begin());
    if (highs.size() > count) highs.erase(highs.begin());
  }
  return {guarded_sum("the gains", lows), guarded_sum("the gains", highs)};
}

}  // namespace fairk::detail
