#include "lp/bounds.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/quantile.hpp"

namespace fairk::fast::detail {
namespace {

/// Bounds the relative error of a sum of terms of one sign, added a block at a time in doubles.
constexpr double block_sum_error = (Cloud::block + 8) * epsilon / 2;

/// Serves v from the openings in its ball, which are reordered.
void serve_site(const Model& model, std::size_t v, std::span<KeyedMass> ball, Service& service) {
  const double last = key_reaching(ball, 1 - tie_tolerance);
  long double mass = 0;
  long double mass_at_last = 0;
  double share = 0;
  double farthest = 0;
  alignas(64) Cloud::Block keys;
  alignas(64) Cloud::Block masses;
  alignas(64) Cloud::Block powers;
  while (!ball.empty()) {
    const std::size_t count = std::min(ball.size(), Cloud::block);
    for (std::size_t j = 0; j < count; ++j) {
      keys[j] = ball[j].key;
      masses[j] = ball[j].key < last ? ball[j].mass : 0;
      if (ball[j].key == last) mass_at_last += ball[j].mass;
    }
    model.space().powers({keys.data(), count}, powers.data());
    for (std::size_t j = 0; j < count; ++j) {
      mass += masses[j];
      share += masses[j] * powers[j];
      farthest = std::max(farthest, keys[j]);
    }
    ball = ball.subspan(count);
  }
  const auto rest = static_cast<double>(1 - mass);
  service.last_keys[v] = std::min(last, farthest);
  service.shares[v] = share + rest * model.space().power(service.last_keys[v]);
  service.shortfalls[v] = std::max(0.0, static_cast<double>(rest - mass_at_last));
}

/// For each site u, the sum over clients v with u in their balls of max(0, m(v) - w(v) d(v,u)^p).
Values sum_over_balls(const Model& model, const Values& multipliers, const Values& weights) {
  const Space& space = model.space();
  const Indices& order = model.cloud().points();
  const Values m = select(multipliers, order);
  const Values w = select(weights, order);
  const Values reach = select(model.reach(), order);
  Values limits(order.size(), -1);
  for (std::size_t slot = 0; slot < order.size(); ++slot) {
    if (m[slot] <= 0) continue;
    const double paid_distance = std::pow(m[slot] / w[slot], 1.0 / model.p) * (1 + 1e-9);
    limits[slot] = std::min(reach[slot], space.key_of(paid_distance));
  }
  const Cloud::Limits node_limits = model.cloud().limits(limits);

  Values sums(model.size());
  model.workers.for_slices(order.size(), 128, model.pass_work(), [&](auto begin, auto end) {
    alignas(64) Cloud::Block powers;
    for (std::size_t i = begin; i < end; ++i) {
      long double total = 0;
      model.cloud().scan(order[i], node_limits, [&](std::size_t first, Cloud::Keys keys) {
        space.powers(keys, powers.data());
        double part = 0;
#pragma omp simd reduction(+ : part)
        for (std::size_t j = 0; j < keys.size(); ++j) {
          const double surplus = m[first + j] - w[first + j] * powers[j];
          const double gain = surplus > 0 ? surplus : 0;
          part += keys[j] <= reach[first + j] ? gain : 0;
        }
        total += part;
      });
      sums[order[i]] = static_cast<double>(total);
    }
  });
  return sums;
}

/// By Minkowski's inequality, the most that the absolute errors of distances can move a norm.
double norm_error(const Model& model) {
  double total = 0;
  for (std::size_t v = 0; v < model.size(); ++v) {
    total += model.weights()[v] * whole_power(model.space().absolute_error(v), model.p);
  }
  return model.norm(total);
}

}  // namespace

Service serve(const Model& model, const Values& openings) {
  Indices open;
  for (const std::size_t u : model.cloud().points()) {
    if (openings[u] > 0) open.push_back(u);
  }
  const Cloud support(model.space(), open);
  const Values mass = select(openings, support.points());
  const Indices& order = model.cloud().points();

  Service service{Values(model.size()), Values(model.size()), Values(model.size())};
  const double work = 20 * static_cast<double>(model.size() * open.size());
  model.workers.for_slices(order.size(), 128, work, [&](std::size_t begin, std::size_t end) {
    std::vector<KeyedMass> ball(open.size() + 1);
    const auto serve_within = [&](std::size_t v, double limit) {
      std::size_t count = 0;
      support.scan(v, limit, [&](std::size_t first, Cloud::Keys keys) {
        for (std::size_t j = 0; j < keys.size(); ++j) {
          ball[count] = {keys[j], mass[first + j]};
          count += static_cast<std::size_t>(keys[j] <= limit);
        }
      });
      serve_site(model, v, {ball.data(), count}, service);
      return service.shortfalls[v] <= tie_tolerance;
    };
    const Space& space = model.space();
    for (std::size_t i = begin; i < end; ++i) {
      const std::size_t v = order[i];
      if (i > begin) {
        // In a metric, what served the previous site lies within this distance.
        const std::size_t before = order[i - 1];
        const double enough = space.length(service.last_keys[before]) + space.distance(v, before);
        const double limit = space.reach(v, enough);
        if (limit < model.reach()[v] && serve_within(v, limit)) continue;
      }
      serve_within(v, model.reach()[v]);
    }
  });

  long double total = 0;
  for (std::size_t v = 0; v < model.size(); ++v) total += model.weights()[v] * service.shares[v];
  service.total = static_cast<double>(total);
  service.worst_shortfall = *std::max_element(service.shortfalls.begin(), service.shortfalls.end());
  return service;
}

Values gains(const Model& model, const Values& multipliers) {
  return sum_over_balls(model, multipliers, model.weights());
}

double dual_bound(const Model& model, const Values& multipliers, const Values& gains) {
  // The bound is stated on the caller's points, where each copy of a site has its gain.
  Values by_point = select(gains, model.merging().site_of);
  std::nth_element(by_point.begin(), by_point.begin() + (model.k - 1), by_point.end(),
                   std::greater<>());
  by_point.resize(model.k);
  const double bound =
      sum(multipliers) * (1 - block_sum_error) - sum(by_point) * (1 + block_sum_error);
  return bound > 0 ? bound : 0;
}

bool proves_infeasible(const Model& model, const Values& z) {
  const Values held = sum_over_balls(model, z, Values(model.size(), 0.0));
  const double most = *std::max_element(held.begin(), held.end());
  return clearly_less(static_cast<double>(model.k) * most, sum(z));
}

double norm_rounded_down(const Model& model, double total) {
  const double norm = std::min(model.norm(total), largest_double);
  return std::max(0.0, norm * (1 - 2 * model.space().relative_error()) - norm_error(model));
}

double norm_rounded_up(const Model& model, double total) {
  if (total == 0) return 0;
  return model.norm(total) * (1 + block_sum_error + 2 * model.space().relative_error()) +
         norm_error(model);
}

}  // namespace fairk::fast::detail
