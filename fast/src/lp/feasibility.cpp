#include "lp/feasibility.hpp"

#include <algorithm>
#include <functional>

#include "lp/interior_point.hpp"
#include "lp/subproblem.hpp"
#include "sampling.hpp"

namespace fairk::fast::detail {

void refuse_radii(const Model& model, const Values& z) {
  throw InfeasibleRadii("the radii cannot be met with " + std::to_string(model.k) +
                            (model.k == 1 ? " centre" : " centres"),
                        model.merging().by_point(z));
}

bool offer_free_openings(const Model& model, Relaxation& relaxation) {
  const auto open_all_that = [&](const auto& is_wanted) {
    Indices sites = first_indices(model.size());
    std::erase_if(sites, std::not_fn(is_wanted));
    const Indices places = places_of(model, sites);
    if (places.size() > model.k) return false;
    return relaxation.offer_openings(indicator(places, model.size())).feasible();
  };
  return open_all_that([&](std::size_t v) { return model.is_client(v); }) ||
         open_all_that([&](std::size_t v) { return model.weights()[v] > 0; });
}

Values sampled_openings(const Model& model, const Values& weights, double for_each_centre) {
  const auto k = static_cast<double>(model.k);
  const Values chances = inclusion_probabilities(weights, for_each_centre * k);
  Random random(0);
  Values openings(model.size());
  for (const std::size_t u : systematic_sample(model, chances, random)) {
    openings[u] = weights[u] / chances[u];
  }
  return scaled_to(std::move(openings), k);
}

void offer_even_openings(const Model& model, Relaxation& relaxation) {
  // Each default ball holds 1/k of the counted weight, so openings in proportion to it fill them.
  relaxation.offer_openings(scaled_to(model.counted_weights(), static_cast<double>(model.k)));
}

void refuse_disjoint_balls(const Model& model) {
  const Cloud& cloud = model.cloud();
  Indices order = first_indices(model.size());
  std::ranges::stable_sort(order, {}, [&](std::size_t v) { return model.radii()[v]; });
  Indices chosen;
  std::vector<char> taken(model.size(), 0);  // by slot: whether a chosen ball holds it
  for (const std::size_t v : order) {
    const Ball& ball = model.ball(v);
    const auto in_ball = [&](std::size_t u) { return ball.may_hold(u, model.space().key(v, u)); };
    if (std::ranges::any_of(chosen, in_ball)) continue;
    Indices slots;
    bool meets = false;
    cloud.scan(v, ball.reach, [&](std::size_t first, Cloud::Keys keys) {
      for (std::size_t j = 0; j < keys.size() && !meets; ++j) {
        if (!ball.may_hold(cloud.points()[first + j], keys[j])) continue;
        slots.push_back(first + j);
        meets = taken[first + j] != 0;
      }
    });
    if (meets) continue;
    for (const std::size_t slot : slots) taken[slot] = 1;
    chosen.push_back(v);
    if (chosen.size() <= model.k) continue;
    refuse_radii(model, indicator(chosen, model.size()));
  }
}

void refuse_if_proved(const Model& model, const Values& z) {
  // First without its tiny entries, so that the proof names few points.
  Values clean = z;
  const double noise = 1e-5 * std::ranges::max(z);
  std::ranges::replace_if(
      clean, [&](double value) { return value < noise; }, 0.0);
  if (proves_infeasible(model, clean)) refuse_radii(model, clean);
  if (clean != z && proves_infeasible(model, z)) refuse_radii(model, z);
}

void refuse_if_disjoint(const Model& model, const Indices& sites) {
  if (sites.size() <= model.k) return;
  refuse_if_proved(model, indicator(sites, model.size()));
}

// The LP with no costs, which pays 1 for each unit that a ball lacks.
void solve_covering_lp(const Model& model, Relaxation& relaxation) {
  std::vector<Client> clients;
  for (const std::size_t v : model.cloud().points()) {
    if (model.ball(v).reach < infinity) clients.push_back({v, 0, 1, model.size()});
  }
  const Subproblem subproblem(model, clients, model.cloud(), 1);
  InteriorPoint solver(subproblem.program(), model.workers);
  while (solver.step()) {
    const Values openings = solver.openings();
    if (subproblem.program().value(openings).total < 1e-9) {
      if (relaxation.offer_openings(subproblem.openings_by_site(openings)).feasible()) return;
    }
    // Stop once the total shortage is proved to six digits. Multipliers so near the optimum are
    // almost 0 at the points that are not at fault.
    const double shortage = subproblem.program().bound(solver.multipliers());
    if (shortage > 1e6 * solver.gap()) break;
  }
  refuse_if_proved(model, subproblem.multipliers_by_site(solver.multipliers()));
}

}  // namespace fairk::fast::detail
