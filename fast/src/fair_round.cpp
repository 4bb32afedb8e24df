#include "fair_round.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace fairk::fast::detail {
namespace {

/// The first position whose value is tied with the least.
std::size_t first_least(const Values& values) {
  const double least = *std::min_element(values.begin(), values.end());
  return std::ranges::find_if(values, [&](double value) { return !clearly_less(least, value); }) -
         values.begin();
}

Values keys_to(const Model& model, std::size_t v, const Indices& sites) {
  Values keys(sites.size());
  for (std::size_t i = 0; i < sites.size(); ++i) keys[i] = model.space().key(v, sites[i]);
  return keys;
}

/// By representative, the sum of the openings that are nearest to it.
Values gather(const Model& model, const Indices& representatives, const Values& openings) {
  std::vector<long double> mass(representatives.size());
  for (std::size_t v = 0; v < model.size(); ++v) {
    if (openings[v] > 0) mass[nearest(model, v, representatives)] += openings[v];
  }
  return {mass.begin(), mass.end()};
}

/// Caps each mass at 1 and hands the surplus to the others, in index order. A mass within
/// `shortfall` of 1 becomes 1, since a ball that counts as full may lack that much.
Values cap(Values mass, double shortfall) {
  double surplus = 0;
  for (const double y : mass) surplus += std::max(0.0, y - 1);
  for (double& y : mass) {
    const double added = std::clamp(1 - y, 0.0, surplus);
    surplus -= added;
    y = clearly_less(y + added + shortfall, 1) ? y + added : 1;
  }
  return mass;
}

Indices nearest_others(const Model& model, const Indices& representatives) {
  Indices neighbours;
  for (std::size_t i = 0; i < representatives.size(); ++i) {
    Values keys = keys_to(model, representatives[i], representatives);
    keys[i] = infinity;
    neighbours.push_back(representatives[first_least(keys)]);
  }
  return neighbours;
}

/// By representative, what closing it costs: its group's weight times d^p to its neighbour.
Values prices(const Model& model, const Trace& trace) {
  const Indices& representatives = trace.representatives;
  std::vector<long double> weight(representatives.size());
  for (std::size_t v = 0; v < model.size(); ++v) {
    weight[position_in(representatives, trace.representative_of[v])] += model.weights()[v];
  }
  Values prices;
  for (std::size_t i = 0; i < representatives.size(); ++i) {
    const double key = model.space().key(representatives[i], trace.neighbours[i]);
    prices.push_back(static_cast<double>(weight[i]) * model.space().power(key));
  }
  return prices;
}

/// Those at 1 stay; of the rest the dearest go to 1 and the others to 1/2, for a total of k.
Values make_half_integral(const Values& capped, const Values& prices, std::size_t k) {
  Values y;
  for (const double mass : capped) y.push_back(mass == 1 ? 1 : 0.5);
  for (double total = sum(y); total < static_cast<double>(k); total += 0.5) {
    double dearest = 0;
    for (std::size_t i = 0; i < y.size(); ++i)
      dearest = std::max(dearest, y[i] < 1 ? prices[i] : 0);
    std::size_t i = 0;
    while (y[i] == 1 || clearly_less(prices[i], dearest)) ++i;
    y[i] = 1;
  }
  return y;
}

/// The parity of each representative's level, with each tree rooted at the lower of its mutual
/// pair.
Indices level_parities(const Trace& trace) {
  const std::size_t count = trace.representatives.size();
  Indices parent;
  for (const std::size_t u : trace.neighbours)
    parent.push_back(position_in(trace.representatives, u));
  Indices parities;
  for (std::size_t i = 0; i < count; ++i) {
    // After `count` steps up, we are on the cycle at the top of the tree. Its lowest member is the
    // root. The cycle is a mutual pair, unless near-ties have made it longer.
    std::size_t root = i;
    for (std::size_t step = 0; step < count; ++step) root = parent[root];
    for (std::size_t start = root, u = parent[root]; u != start; u = parent[u]) {
      root = std::min(root, u);
    }
    std::size_t level = 0;
    for (std::size_t u = i; u != root; u = parent[u]) ++level;
    parities.push_back(level % 2);
  }
  return parities;
}

/// Opens those at 1, and of those at 1/2 the odd levels or the even ones, whichever are fewer.
Indices open_from_forest(const Trace& trace) {
  const Indices parities = level_parities(trace);
  std::array<std::size_t, 2> halves{};
  for (std::size_t i = 0; i < parities.size(); ++i) {
    if (trace.half_integral[i] < 1) ++halves[parities[i]];
  }
  const std::size_t smaller = halves[0] <= halves[1] ? 0 : 1;
  Indices centers;
  for (std::size_t i = 0; i < parities.size(); ++i) {
    if (trace.half_integral[i] == 1 || parities[i] == smaller) {
      centers.push_back(trace.representatives[i]);
    }
  }
  return centers;
}

}  // namespace

std::size_t nearest(const Model& model, std::size_t v, const Indices& centers) {
  return first_least(keys_to(model, v, centers));
}

namespace {

/// Filter, for radii R raised to some power. `of_key` raises a distance to it, and `doubling` is 2
/// to it.
template <class OfKey>
Groups filter_in_powers(const Model& model, const Values& radii_pow, double doubling,
                        const OfKey& of_key, std::size_t most) {
  Groups groups{{}, Indices(model.size())};
  Indices uncovered = first_indices(model.size());
  while (!uncovered.empty() && groups.representatives.size() <= most) {
    model.watch->report_progress();
    checkpoint(static_cast<double>(uncovered.size() * (1 + model.space().dimension())));
    const std::size_t u = uncovered[first_least(select(radii_pow, uncovered))];
    groups.representatives.push_back(u);
    std::erase_if(uncovered, [&](std::size_t v) {
      groups.representative_of[v] = u;
      return !clearly_less(doubling * radii_pow[v], of_key(model.space().key(u, v)));
    });
  }
  std::sort(groups.representatives.begin(), groups.representatives.end());
  return groups;
}

}  // namespace

Groups filter(const Model& model, const Values& radii_pow, std::size_t most) {
  const auto power = [&](double key) { return model.space().power(key); };
  return filter_in_powers(model, radii_pow, std::ldexp(1.0, static_cast<int>(model.p)), power,
                          most);
}

// In lengths, which cannot vanish as their p-th powers can.
Groups filter_within(const Model& model, double factor, std::size_t most) {
  Values radii = model.radii();
  for (double& radius : radii) radius *= factor / 2;
  return filter_in_powers(
      model, radii, 2, [&](double key) { return model.space().length(key); }, most);
}

Values filter_radii(const Model& model, const Values& cost_shares, double beta) {
  Values radii_pow(model.size());
  for (std::size_t v = 0; v < model.size(); ++v) {
    radii_pow[v] = std::min(whole_power(model.radii()[v], model.p), beta * cost_shares[v]);
  }
  return radii_pow;
}

namespace {

Trace round_with_beta(const Model& model, const Values& openings, const Service& service,
                      double beta) {
  Trace trace;
  trace.beta = beta;
  trace.cost_shares = service.shares;
  trace.filter_radii_pow = filter_radii(model, service.shares, beta);
  Groups groups = filter(model, trace.filter_radii_pow, model.size());
  trace.representatives = std::move(groups.representatives);
  trace.representative_of = std::move(groups.representative_of);
  if (trace.representatives.size() <= model.k) {
    trace.centers = trace.representatives;
    return trace;
  }
  trace.gathered = gather(model, trace.representatives, openings);
  trace.capped = cap(trace.gathered, service.worst_shortfall);
  trace.neighbours = nearest_others(model, trace.representatives);
  trace.prices = prices(model, trace);
  trace.half_integral = make_half_integral(trace.capped, trace.prices, model.k);
  trace.centers = open_from_forest(trace);
  // The lemmas rule this out in a metric. Without one, k centres must still be all that is opened.
  if (trace.centers.size() > model.k) trace.centers.resize(model.k);
  return trace;
}

}  // namespace

Trace fair_round(const Model& model, const Values& openings, const Service& service) {
  return round_with_beta(model, openings, service, 2);
}

Trace tuned_round(const Model& model, const Values& openings, const Service& service) {
  const auto leaves_k = [&](double beta) {
    const Values radii_pow = filter_radii(model, service.shares, beta);
    return filter(model, radii_pow, model.k).representatives.size() <= model.k;
  };
  return round_with_beta(model, openings, service, leaves_k(2) ? bisect(model, 0, 2, leaves_k) : 2);
}

}  // namespace fairk::fast::detail
