#include "lp/bounds.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/quantile.hpp"

namespace fairk::fast::detail {
namespace {

/// Bounds the relative error of a sum of this many terms of one sign, added a block at a time in
/// doubles, and the blocks or single terms in long doubles.
double sum_error(std::size_t terms) {
  return (Cloud::block + 8) * epsilon / 2 +
         static_cast<double>(terms * std::numeric_limits<long double>::epsilon());
}

/// Exceeds all that underflow can take from a sum of costs, or add to it. Each power is off by at
/// most 2^-1075, and is then multiplied by its weight.
double underflow_error(double total_weight) {
  return std::numeric_limits<double>::min() * std::max(1.0, total_weight * 0x1p-30);
}

/// Serves v from the openings in its ball, which are reordered.
void serve_site(const Model& model, std::size_t v, std::span<KeyedMass> ball, Service& service) {
  const double last = weighted_quantile(ball, 1 - tie_tolerance);
  long double mass = 0;
  long double mass_at_last = 0;
  long double share = 0;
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
    double block_share = 0;
    for (std::size_t j = 0; j < count; ++j) {
      mass += masses[j];
      block_share += masses[j] * powers[j];
      farthest = std::max(farthest, keys[j]);
    }
    share += block_share;
    ball = ball.subspan(count);
  }
  const auto rest = static_cast<double>(1 - mass);
  service.last_keys[v] = std::min(last, farthest);
  service.shares[v] = static_cast<double>(share) + rest * model.space().power(service.last_keys[v]);
  service.shortfalls[v] = std::max(0.0, static_cast<double>(rest - mass_at_last));
}

/// The sum of max(0, m - w d^p), over a run of clients whose keys are within their limits.
double sum_of_surpluses(Cloud::Keys keys, const double* powers, const double* m, const double* w,
                        const double* limits) {
  const auto surplus = [](auto key, auto power, auto multiplier, auto weight, auto limit) {
    const auto excess = multiplier - weight * power;
    const auto gain = excess > 0 ? excess : 0;
    return key <= limit ? gain : 0;
  };
  Lanes sums{};
  std::size_t j = 0;
  for (; j + lane_count <= keys.size(); j += lane_count) {
    sums += surplus(load_lanes(&keys[j]), load_lanes(powers + j), load_lanes(m + j),
                    load_lanes(w + j), load_lanes(limits + j));
  }
  double total = 0;
  for (; j < keys.size(); ++j) total += surplus(keys[j], powers[j], m[j], w[j], limits[j]);
  for (std::size_t lane = 0; lane < lane_count; ++lane) total += sums[lane];
  return total;
}

/// Whether the true cost is 0. A computed total of 0 can also come from underflow, or from distinct
/// points that round to the same doubles.
bool costs_nothing(const Model& model, const Service& service) {
  return std::ranges::all_of(first_indices(model.size()), [&](std::size_t v) {
    if (model.weights()[v] == 0) return true;
    const auto is_there = [&](const Cloud::Member& member) {
      return model.sites().squared_distance(v, model.cloud().points()[member.slot]).most.is_zero();
    };
    return service.last_keys[v] == 0 &&
           std::ranges::all_of(model.cloud().in_shell(v, {-1, 0}), is_there);
  });
}

}  // namespace

Service serve(const Model& model, const Values& openings, Doubt doubt) {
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
      const double sure = std::min(limit, model.ball(v).sure);
      support.scan(v, sure, [&](std::size_t first, Cloud::Keys keys) {
        for (std::size_t j = 0; j < keys.size(); ++j) {
          ball[count] = {keys[j], mass[first + j]};
          count += static_cast<std::size_t>(keys[j] <= sure);
        }
      });
      for (const auto [key, slot] : support.in_shell(v, {sure, limit})) {
        const std::size_t u = support.points()[slot];
        if (doubt == Doubt::counts_as_inside ? model.ball(v).may_hold(u, key)
                                             : model.balls().hold(v, u)) {
          ball[count++] = {key, mass[slot]};
        }
      }
      serve_site(model, v, {ball.data(), count}, service);
      return service.shortfalls[v] <= tie_tolerance;
    };
    const Space& space = model.space();
    for (std::size_t i = begin; i < end; ++i) {
      const std::size_t v = order[i];
      if (i > begin) {
        // Try a smaller ball first: in a metric, the openings that served the previous site lie
        // within this distance.
        const std::size_t before = order[i - 1];
        const double enough = space.length(service.last_keys[before]) + space.distance(v, before);
        const double limit = space.reach(v, enough);
        if (limit < model.ball(v).reach && serve_within(v, limit)) continue;
      }
      serve_within(v, model.ball(v).reach);
    }
  });

  long double total = 0;
  for (std::size_t v = 0; v < model.size(); ++v) total += model.weights()[v] * service.shares[v];
  service.total = static_cast<double>(total);
  service.worst_shortfall = *std::max_element(service.shortfalls.begin(), service.shortfalls.end());
  return service;
}

Values gains(const Model& model, const Rows& rows, const Values& multipliers,
             const Indices& sites) {
  const Space& space = model.space();
  const Indices& clients = rows.sites.points();
  const Values m = select(multipliers, clients);
  const Values w = select(rows.weights, clients);
  Values limits(clients.size(), -1);
  std::vector<std::pair<std::size_t, std::size_t>> exclusions;  // a site, and a ball that lists it
  for (std::size_t slot = 0; slot < clients.size(); ++slot) {
    if (m[slot] <= 0) continue;
    for (const std::size_t u : model.ball(clients[slot]).excluded) exclusions.emplace_back(u, slot);
    limits[slot] = paid_key(model, clients[slot], w[slot], m[slot]);
  }
  std::ranges::sort(exclusions);
  const Cloud::Limits node_limits = rows.sites.limits(limits);

  Values sums(model.size());
  model.workers.for_slices(sites.size(), 128, model.pass_work(), [&](auto begin, auto end) {
    alignas(64) Cloud::Block powers;
    for (std::size_t i = begin; i < end; ++i) {
      const std::size_t u = sites[i];
      long double total = 0;
      auto outside = std::ranges::lower_bound(exclusions, std::pair(u, std::size_t{0}));
      rows.sites.scan(u, node_limits, [&](std::size_t first, Cloud::Keys keys) {
        space.powers(keys, powers.data());
        // A client whose ball excludes this site must add nothing. An infinite power makes its
        // surplus negative, or NaN at a weight of 0, and neither counts as a gain.
        for (; outside != exclusions.end() && *outside < std::pair(u, first + keys.size());
             ++outside) {
          if (outside->second >= first) powers[outside->second - first] = infinity;
        }
        total += sum_of_surpluses(keys, powers.data(), &m[first], &w[first], &limits[first]);
      });
      sums[u] = static_cast<double>(total);
    }
  });
  return sums;
}

double largest_gains(const Model& model, const Values& gains) {
  // The bound is stated on the caller's points, where each copy of a site has its gain.
  Values by_point = select(gains, model.merging().site_of);
  std::nth_element(by_point.begin(), by_point.begin() + (model.k - 1), by_point.end(),
                   std::greater<>());
  by_point.resize(model.k);
  return sum(by_point);
}

double dual_bound(const Values& multipliers, double largest_gains, double total_weight) {
  const double error = sum_error(multipliers.size());
  const double bound =
      sum(multipliers) * (1 - error) - largest_gains * (1 + error) - underflow_error(total_weight);
  return bound > 0 ? bound : 0;
}

bool proves_infeasible(const Model& model, const Values& z) {
  const Values held =
      gains(model, {model.cloud(), Values(model.size(), 0.0)}, z, model.cloud().points());
  const double most = *std::max_element(held.begin(), held.end());
  return clearly_less(static_cast<double>(model.k) * most, sum(z));
}

// The norm of the distances' absolute errors. By Minkowski's inequality, they move a cost by at
// most that.
OutwardNorms::OutwardNorms(const Model& model) : model_(&model) {
  long double total = 0;
  for (std::size_t v = 0; v < model.size(); ++v) {
    const long double error = model.space().absolute_error(v);
    total += model.weights()[v] * whole_power(error, model.p);
  }
  absolute_error_ = model.norm(total) * (1 + sum_error(model.size()));
}

long double OutwardNorms::down(double total) const {
  const long double norm = model_->norm(total) * (1 - 2 * model_->space().relative_error());
  return std::max(0.0L, norm - absolute_error_);
}

long double OutwardNorms::up(double total, const Service& service) const {
  if (total == 0 && costs_nothing(*model_, service)) return 0;
  return model_->norm(total + underflow_error(sum(model_->weights()))) *
             (1 + sum_error(2 * model_->size()) + 2 * model_->space().relative_error()) +
         absolute_error_;
}

}  // namespace fairk::fast::detail
