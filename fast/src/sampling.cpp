#include "sampling.hpp"

#include <algorithm>

namespace fairk::fast::detail {

Values chances_for(Values masses, double count) {
  // What is cut off at 1 goes to the others.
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

Indices draw_spread(const Model& model, const Values& chances, Random& random) {
  Indices drawn;
  double until_next = random.uniform();
  for (const std::size_t u : model.cloud().points()) {
    until_next -= chances[u];
    if (until_next >= 0) continue;
    drawn.push_back(u);
    until_next += 1;
  }
  return drawn;
}

Indices highest_spread(const Model& model, const Values& heights, double least, std::size_t count) {
  const Indices& order = model.cloud().points();
  const std::size_t run = (order.size() + count - 1) / count;
  Indices chosen;
  for (std::size_t begin = 0; begin < order.size(); begin += run) {
    const auto sites = std::span(order).subspan(begin, std::min(run, order.size() - begin));
    const std::size_t top = std::ranges::max(sites, {}, [&](std::size_t v) { return heights[v]; });
    if (heights[top] > least) chosen.push_back(top);
  }
  return chosen;
}

}  // namespace fairk::fast::detail
