#include "lp/feasibility.hpp"

#include <algorithm>

#include "lp/interior_point.hpp"
#include "lp/subproblem.hpp"

namespace fairk::fast::detail {
namespace {

[[noreturn]] void refuse_radii(const Model& model, const Values& z) {
  Values by_point(model.merging().site_of.size(), 0.0);
  for (std::size_t v = 0; v < model.size(); ++v) by_point[model.merging().first_point[v]] = z[v];
  throw InfeasibleRadii("the radii cannot be met with " + std::to_string(model.k) +
                            (model.k == 1 ? " centre" : " centres"),
                        std::move(by_point));
}

/// Up to k + 1 sites whose balls share no site, smallest first.
Indices disjoint_balls(const Model& model) {
  Indices order = first_indices(model.size());
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return model.radii()[a] < model.radii()[b];
  });
  Indices chosen;
  Indices taken;  // the sites in the chosen balls
  for (const std::size_t v : order) {
    const auto in_ball = [&](std::size_t u) { return model.space().key(v, u) <= model.reach()[v]; };
    if (std::ranges::any_of(chosen, in_ball) || std::ranges::any_of(taken, in_ball)) continue;
    chosen.push_back(v);
    if (chosen.size() > model.k) break;
    for (std::size_t u = 0; u < model.size(); ++u) {
      if (in_ball(u)) taken.push_back(u);
    }
  }
  return chosen;
}

/// The LP with no costs, which pays 1 for each unit that a ball lacks.
void solve_covering_lp(const Model& model, Relaxation& relaxation) {
  std::vector<Client> clients;
  for (const std::size_t v : model.cloud().points()) {
    if (model.reach()[v] < infinity) clients.push_back({v, 0, 1, model.size()});
  }
  const Subproblem subproblem(model, clients, model.cloud(), 1);
  InteriorPoint solver(subproblem.program(), model.workers);
  while (solver.step()) {
    const Values openings = solver.openings();
    if (subproblem.program().value(openings).total < 1e-9) {
      if (relaxation.offer_openings(subproblem.openings_by_site(openings)).feasible()) return;
    }
    // A nearly optimal proof names few points beyond those at fault.
    const double shortage = subproblem.program().bound(solver.multipliers());
    if (shortage > 1e6 * solver.gap()) break;
  }
  const Values z = subproblem.multipliers_by_site(solver.multipliers());
  Values clean = z;
  const double noise = 1e-5 * *std::max_element(z.begin(), z.end());
  std::ranges::replace_if(
      clean, [&](double value) { return value < noise; }, 0.0);
  if (proves_infeasible(model, clean)) refuse_radii(model, clean);
  if (proves_infeasible(model, z)) refuse_radii(model, z);
}

}  // namespace

void find_feasible_openings(const Model& model, Relaxation& relaxation) {
  if (model.merging().places.size() <= model.k) {
    Values every_place(model.size(), 0.0);
    for (const std::size_t u : model.merging().places) every_place[u] = 1;
    relaxation.offer_openings(every_place);
    return;
  }

  // Openings in proportion to weight meet the default radii, and any wider ones.
  Values by_weight = model.weights();
  const double scale = static_cast<double>(model.k) / sum(by_weight);
  for (double& opening : by_weight) opening *= scale;
  if (relaxation.offer_openings(by_weight).feasible()) return;

  if (const Indices apart = disjoint_balls(model); apart.size() > model.k) {
    Values z(model.size(), 0.0);
    for (const std::size_t v : apart) z[v] = 1;
    refuse_radii(model, z);
  }
  solve_covering_lp(model, relaxation);
}

}  // namespace fairk::fast::detail
