#include "sampling.hpp"

#include <algorithm>

namespace fairk::fast::detail {

Values inclusion_probabilities(Values masses, double count) {
  // Scale, cap at 1, and share out what the cap removed among the others, until little is lost.
  for (int round = 0; round < 30; ++round) {
    double certain = 0;
    double rest = 0;
    for (const double mass : masses) (round > 0 && mass >= 1 ? certain : rest) += mass;
    if (rest == 0 || (round > 0 && certain + rest > 0.99 * count)) break;
    const double factor = std::min(1e100, (count - certain) / rest);
    for (double& mass : masses) {
      if (round == 0 || mass < 1) mass = std::min(1.0, mass * factor);
    }
  }
  return masses;
}

Values importance(const Model& model, Values rates, double emphasis) {
  const Values& weights = model.weights();
  const double total = dot(weights, rates);
  const double weight_for_cost = total > 0 ? emphasis * sum(weights) / total : 0;
  for (std::size_t v = 0; v < rates.size(); ++v) {
    const double growth = rates[v] > 0 ? std::min(weight_for_cost * rates[v], 1e100) : 0;
    rates[v] = weights[v] * (1 + growth);
  }
  return rates;
}

Indices systematic_sample(const Model& model, const Values& probabilities, Random& random) {
  Indices drawn;
  double until_next = random.uniform();
  for (const std::size_t u : model.cloud().points()) {
    until_next -= probabilities[u];
    if (until_next >= 0) continue;
    drawn.push_back(u);
    until_next += 1;
  }
  return drawn;
}

Indices stratified_maxima(const Model& model, const Values& values, double threshold,
                          std::size_t count) {
  const Indices& order = model.cloud().points();
  const std::size_t stratum_size = (order.size() + count - 1) / count;
  Indices chosen;
  for (std::size_t begin = 0; begin < order.size(); begin += stratum_size) {
    const auto sites =
        std::span(order).subspan(begin, std::min(stratum_size, order.size() - begin));
    const std::size_t top = std::ranges::max(sites, {}, [&](std::size_t v) { return values[v]; });
    if (values[top] > threshold) chosen.push_back(top);
  }
  return chosen;
}

}  // namespace fairk::fast::detail
