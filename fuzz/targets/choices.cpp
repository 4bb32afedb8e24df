#include "choices.hpp"

namespace fairk::fuzz::targets {
namespace {

Rational hair(Choices& choices) { return 1 / power(10, 1 + choices.below(30)); }

Points chosen_points(Choices& choices, std::size_t n, unsigned most_orders) {
  Points points{.dimension = 1 + choices.below(3)};
  points.metric = static_cast<Metric>(choices.below(3));
  points.coordinates = choices.numbers(n * points.dimension, most_orders);
  return points;
}

/// A tree, which keeps it connected, and some more edges.
Graph chosen_graph(Choices& choices, std::size_t n, unsigned most_orders) {
  Graph graph{n};
  for (std::size_t v = 1; v < n; ++v) {
    for (std::size_t edges = 1 + choices.below(3); edges > 0; --edges) {
      graph.edges.push_back({v, choices.below(v), choices.number(most_orders)});
    }
  }
  return graph;
}

}  // namespace

std::size_t Choices::below(std::size_t count) {
  if (rest_.empty()) return 0;
  const auto byte = static_cast<unsigned char>(rest_.front());
  rest_.remove_prefix(1);
  return byte % count;
}

Rational Choices::number(unsigned most_orders) {
  const std::size_t byte = below(256);
  Rational whole = byte % 32;
  switch (byte / 32) {
    case 4:
      return whole / 10;
    case 5:
      return whole / 3;
    case 6:
      return whole * nudge();
    case 7:
      return whole * power(10, below(most_orders + 1));
    default:
      return whole;
  }
}

std::vector<Rational> Choices::numbers(std::size_t count, unsigned most_orders) {
  std::vector<Rational> values(count);
  for (Rational& value : values) value = number(most_orders);
  return values;
}

Rational Choices::nudge() {
  const int direction = static_cast<int>((below(3) + 1) % 3) - 1;
  return 1 + direction * hair(*this);
}

Problem Choices::problem(std::size_t most_points, unsigned most_orders) {
  const std::size_t n = 1 + below(most_points);
  Problem made;
  made.k = 1 + below(n + 1);
  made.p = 1 + below(8);
  made.radius_rule = static_cast<RadiusRule>(below(3));
  if (one_in(4)) made.radius_scale = number(most_orders) / 8;
  if (one_in(2)) {
    made.data = chosen_graph(*this, n, most_orders);
  } else {
    made.data = chosen_points(*this, n, most_orders);
  }
  if (made.radius_rule == RadiusRule::given) made.radii = numbers(n, most_orders);
  if (one_in(2)) {
    made.weights = numbers(n, most_orders);
    for (Rational& weight : made.weights) weight = weight == 0 ? 1 : weight;
  } else if (made.radius_rule == RadiusRule::by_rank && one_in(2)) {
    made.radius_rank = 1 + below(n);
  }
  return made;
}

}  // namespace fairk::fuzz::targets
