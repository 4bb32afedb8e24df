#include "search/starts.hpp"

#include <algorithm>
#include <cmath>

#include "fair_round.hpp"

namespace fairk::fast::detail {

Indices filled_at_random(const Model& model, Indices centers, Random& random) {
  const Cloud& cloud = model.cloud();
  const Values weights = select(model.weights(), cloud.points());
  Values costs(cloud.size(), infinity);
  Values keys(cloud.size());
  Values powers(cloud.size());
  const Indices wanted = std::exchange(centers, {});
  const auto open = [&](std::size_t site) {
    const std::size_t place = model.merging().place_of[site];
    if (centers.size() == model.k || std::ranges::count(centers, place) > 0) return;
    centers.push_back(place);
    cloud.keys(place, 0, keys.size(), keys.data());
    model.space().powers(keys, powers.data());
    for (std::size_t i = 0; i < costs.size(); ++i)
      costs[i] = std::min(costs[i], weights[i] * powers[i]);
  };
  for (const std::size_t site : wanted) open(site);
  if (centers.empty()) open(cloud.points()[random.by_mass(weights)]);
  while (centers.size() < model.k && *std::max_element(costs.begin(), costs.end()) > 0) {
    open(cloud.points()[random.by_mass(costs)]);
  }
  // Give any centres that are left to the clients that have none at their place. Such a client can
  // cost nothing: it has no weight, or its power has underflowed.
  for (std::size_t v = 0; v < model.size() && centers.size() < model.k; ++v) {
    const auto is_at_its_place = [&](std::size_t u) {
      return model.space().key(v, u) == 0 && model.sites().squared_distance(v, u).most.is_zero();
    };
    if (model.is_client(v) && std::ranges::none_of(centers, is_at_its_place)) open(v);
  }
  return centers;
}

Answer filled_farthest_first(const Model& model, const Indices& centers) {
  Values keys = assess(model, centers).keys;
  for (std::size_t v = 0; v < keys.size(); ++v) {
    if (!model.is_client(v)) keys[v] = 0;
  }
  Indices filled = centers;
  while (filled.size() < model.k) {
    const std::size_t farthest = std::ranges::max_element(keys) - keys.begin();
    if (keys[farthest] == 0) break;
    filled.push_back(farthest);
    for (std::size_t v = 0; v < keys.size(); ++v) {
      keys[v] = std::min(keys[v], model.space().key(v, farthest));
    }
  }
  return assess(model, places_of(model, filled));
}

Indices fair_representatives(const Model& model) {
  const auto representatives = [&](double exponent) {
    return filter_within(model, 2 * std::exp2(exponent), model.k).representatives;
  };
  // The stretch is 2^exponent. At 1/2 Filter is fully fair; beyond 2^1000, only zero radii matter.
  // Double the step until at most k are left, and then bisect.
  double low = -1;
  double high = -1;
  Indices chosen = representatives(high);
  for (double step = 1; chosen.size() > model.k && high < 1000; step *= 2) {
    low = std::exchange(high, std::min(1000.0, high + step));
    chosen = representatives(high);
  }
  while (high - low > 0.01 && chosen.size() <= model.k && !model.watch->overdue()) {
    const double middle = (low + high) / 2;
    Indices trial = representatives(middle);
    (trial.size() <= model.k ? high : low) = middle;
    if (trial.size() <= model.k) chosen = std::move(trial);
  }
  return chosen;
}

}  // namespace fairk::fast::detail
