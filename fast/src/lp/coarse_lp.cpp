#include "lp/coarse_lp.hpp"

#include "lp/feasibility.hpp"
#include "lp/fill_balls.hpp"
#include "lp/gain_ceiling.hpp"
#include "lp/staged_dual.hpp"
#include "sampling.hpp"

namespace fairk::fast::detail {
namespace {

constexpr std::size_t most_coarse_stages = 20;
/// At most this many price every site. The earlier ones price a sample.
constexpr std::size_t closing_stages = 4;

/// Some sites, each of which stands for those nearest to it.
struct Coarsening {
  Indices representatives;
  Indices representative_of;  ///< by site
  Values weights;             ///< by site
};

// By importance, so that far sites stand for themselves.
Indices draw_representatives(const Model& model, const Service& service) {
  const Values masses = importance(model, service.shares);
  const auto count = static_cast<double>((model.k + 10) * model.strategy.coarse_clients_per_centre);
  Random random(0);
  return systematic_sample(model, inclusion_probabilities(masses, count), random);
}

Coarsening coarsen(const Model& model, const Service& service) {
  Coarsening coarse{draw_representatives(model, service), Indices(model.size()),
                    Values(model.size())};
  const Cloud cloud(model.space(), coarse.representatives);
  const Indices& order = model.cloud().points();
  model.workers.for_slices(order.size(), 1024, model.pass_work(), [&](auto begin, auto end) {
    std::size_t nearest =
        cloud.points().front();  // The last site's bounds the search for the next.
    for (std::size_t i = begin; i < end; ++i) {
      double least = model.space().key(order[i], nearest);
      cloud.scan(order[i], least, [&](std::size_t first, Cloud::Keys keys) {
        for (std::size_t j = 0; j < keys.size(); ++j) {
          if (keys[j] >= least) continue;
          least = keys[j];
          nearest = cloud.points()[first + j];
        }
      });
      coarse.representative_of[order[i]] = nearest;
    }
  });
  for (const std::size_t v : coarse.representatives) coarse.representative_of[v] = v;
  for (std::size_t v = 0; v < model.size(); ++v) {
    coarse.weights[coarse.representative_of[v]] += model.weights()[v];
  }
  return coarse;
}

/// One site in each `stride`, other ones at each stage; and the clients, and the sites that are
/// open.
Indices some_sites(const Model& model, std::size_t stride, std::size_t stage,
                   const Indices& clients, const Values& openings) {
  const Values is_client = indicator(clients, model.size());
  Indices sites;
  for (std::size_t slot = 0; slot < model.size(); ++slot) {
    const std::size_t u = model.cloud().points()[slot];
    if ((slot + stage) % stride == 0 || is_client[u] + openings[u] > 0) sites.push_back(u);
  }
  return sites;
}

struct CoarseSolution {
  Values multipliers;
  Values openings;
  double value;
  double highest_gain;
  double bound;
};

/// The multipliers of the best stage among those that priced every site, and the openings of the
/// last. Empty if time ran out first.
std::optional<CoarseSolution> solve_coarse_problem(const Model& model, const Relaxation& relaxation,
                                                   const Coarsening& coarse, double goal) {
  StagedDual dual(model, relaxation, coarse.weights);
  Indices clients = coarse.representatives;
  std::optional<CoarseSolution> best;
  const std::size_t first_stride = 1 + model.size() / (12 * clients.size());
  std::size_t stride = first_stride;
  for (std::size_t stage = 0, last = most_coarse_stages; stage <= last; ++stage) {
    const Cloud cloud(model.space(), clients);
    const Rows rows{cloud, coarse.weights};
    dual.ascend(rows);
    if (model.watch->expired()) break;
    if (dual.is_running_away()) refuse_if_proved(model, dual.multipliers());
    const Values priced = gains(model, rows, dual.multipliers(),
                                some_sites(model, stride, stage, clients, dual.openings()));
    const double highest = std::ranges::max(priced);
    const double bound = sum(dual.multipliers()) - static_cast<double>(model.k) * highest;
    const double gap = dual.is_running_away() ? 1 : 1 - bound / dual.value();
    if (stride == 1 && (!best || bound > best->bound)) {
      best = {dual.multipliers(), {}, dual.value(), highest, bound};
    }
    if (best) best->openings = dual.openings();

    // The balls that the openings leave shortest join as clients of no weight.
    Values lacks = shortfalls(model, dual.openings(),
                              some_sites(model, first_stride / 2 + 1, stage, {}, dual.openings()));
    for (const std::size_t v : clients) lacks[v] = 0;
    const Indices missed =
        stratified_maxima(model, lacks, 0.01, coarse.representatives.size() / 8 + 1);
    clients.insert(clients.end(), missed.begin(), missed.end());

    const bool is_near = gap < goal && std::ranges::max(lacks) < goal;
    if (stride == 1 && is_near && gap < goal / 3) break;
    if (is_near || stage + closing_stages == most_coarse_stages) {
      stride = 1;
      last = std::min(last, stage + closing_stages);
    }
    dual.prepare_next(priced, goal / 4);
  }
  return best;
}

/// Each site takes its share of its representative's multiplier, as far as that pays for distance.
/// What is paid beyond the rim is the price of that one ball, and stays with it.
Values refined(const Model& model, const Coarsening& coarse, const Values& m) {
  const auto rim_power = [&](std::size_t v) {
    const double reach = model.ball(v).reach;
    return reach < infinity ? model.space().power(reach) : infinity;
  };
  Values fine(model.size());
  for (std::size_t v = 0; v < fine.size(); ++v) {
    const std::size_t stand_in = coarse.representative_of[v];
    const double rate = m[stand_in] / coarse.weights[stand_in];
    fine[v] = model.weights()[v] * std::min({rate, rim_power(v), 1.5 * rim_power(stand_in)});
    if (rim_power(v) < infinity) fine[v] += std::max(0.0, m[v] - coarse.weights[v] * rim_power(v));
  }
  return fine;
}

/// Drops the smallest openings, up to this share of the mass.
Values without_smallest(Values openings, double share) {
  Values sorted = openings;
  std::erase(sorted, 0.0);
  std::ranges::sort(sorted);
  double room = share * sum(openings);
  const auto least_kept = std::ranges::find_if(sorted, [&](double y) { return (room -= y) < 0; });
  for (double& y : openings) y = least_kept != sorted.end() && y < *least_kept ? 0 : y;
  return openings;
}

}  // namespace

void solve_coarse_lp(const Model& model, Relaxation& relaxation) {
  const Coarsening coarse = coarsen(model, relaxation.service());
  const double goal = std::min(relaxation.power_gap(), 0.5);
  const std::optional<CoarseSolution> found = solve_coarse_problem(model, relaxation, coarse, goal);
  if (!found) return;
  const Values m = refined(model, coarse, found->multipliers);

  // A trace of even openings lets any ball be filled, even one that the coarse problem never saw.
  // The smallest of the smoothed openings only make the passes longer.
  Values openings = without_smallest(found->openings, goal / 10);
  const Values even = sampled_openings(model, model.counted_weights(), 150);
  for (std::size_t u = 0; u < openings.size(); ++u) openings[u] += 0.03 * goal * even[u];
  const auto filled = fill_balls(model, openings, generous_limits(model, m, found->value), goal);
  relaxation.offer_openings(filled.value_or(found->openings));

  // Closer ceilings take longer, so they are only as close as the openings make necessary.
  const auto k = static_cast<double>(model.k);
  const double level = std::max(found->highest_gain, epsilon * found->value);
  const double spare = sum(m) - k * level - relaxation.value() / (1 + 0.98 * goal);
  const double tolerance = std::clamp(spare, 0.08 * goal * found->value, 0.3 * goal * found->value);
  relaxation.offer_multipliers(m,
                               largest_gains(model, gain_ceilings(model, m, level, tolerance / k)));
}

}  // namespace fairk::fast::detail
