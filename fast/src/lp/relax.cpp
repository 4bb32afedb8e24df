#include "lp/relax.hpp"

#include <algorithm>
#include <cmath>

#include "lp/coarse_lp.hpp"
#include "lp/feasibility.hpp"
#include "lp/large_lp.hpp"
#include "lp/whole_lp.hpp"

namespace fairk::fast::detail {
namespace {

/// The smoothed dual reaches this gap, but is slow to go much beyond.
constexpr double finest_smoothed_gap = 5e-4;
/// A coarse problem comes no nearer than this.
constexpr double finest_coarse_gap = 0.02;

/// About how many pairs matter: each client pays about 1/k of the candidates, whatever its radius.
double ball_pairs(const Model& model) {
  return whole_power(static_cast<double>(model.size()), 2) / static_cast<double>(model.k);
}

bool pairs_are_affordable(const Model& model) {
  const auto coordinates = static_cast<double>(std::max<std::size_t>(model.space().dimension(), 1));
  return ball_pairs(model) * coordinates <= model.strategy.bounded_work;
}

bool is_tiny(const Model& model) { return model.size() <= model.strategy.whole_lp_sites; }

/// Those, and any wider ones, can always be met.
bool has_default_radii(const Model& model) {
  const Problem& problem = model.sites().typed.in_doubles();
  return problem.radii.empty() && !problem.radius_rank && problem.radius_scale >= 1;
}

/// In more dimensions, cells are too wide to stand for their sites.
bool can_coarsen(const Model& model) {
  const std::size_t dimension = model.space().dimension();
  return model.size() > model.strategy.uncoarsened_sites && dimension > 0 && dimension <= 3;
}

/// 1e-6 for a small LP. Otherwise 0.4% up to 12,000 sites, 1.7% at 32,000 and 5% from 68,000.
double default_gap(const Model& model) {
  const auto sites = static_cast<double>(model.size());
  if (model.size() <= model.strategy.exact_lp_sites && ball_pairs(model) <= 1e6) return 1e-6;
  return std::clamp(1e-3 * std::pow(sites / 5000, 1.5), 0.004, 0.05);
}

void solve_by_interior_points(const Model& model, Relaxation& relaxation) {
  if (!relaxation.feasible()) offer_even_openings(model, relaxation);
  if (!relaxation.feasible()) solve_covering_lp(model, relaxation);
  solve_whole_lp(model, relaxation);
}

/// Picks the solvers that suit the size of the LP and the gap that is asked for.
void solve_by_size(const Model& model, Relaxation& relaxation) {
  if (relaxation.feasible() && relaxation.service().total == 0) return;
  if (is_tiny(model)) return solve_by_interior_points(model, relaxation);
  if (can_coarsen(model) && relaxation.gap() >= finest_coarse_gap) {
    solve_coarse_lp(model, relaxation);
    // With a radius sample, only its sites are opened.
    const bool has_sample = !model.sites().typed.in_doubles().radius_sample.empty();
    if (!relaxation.feasible() && has_sample) offer_even_openings(model, relaxation);
    if (relaxation.feasible() || !pairs_are_affordable(model)) return;
  }
  if (relaxation.gap() < finest_smoothed_gap &&
      ball_pairs(model) <= model.strategy.whole_lp_pairs) {
    solve_lp_to_a_vertex(model, relaxation);
    if (!relaxation.gap_closed() && !model.watch->expired())
      solve_by_interior_points(model, relaxation);
  } else {
    solve_large_lp(model, relaxation);
  }
  if (!relaxation.feasible()) offer_even_openings(model, relaxation);
}

}  // namespace

bool bound_is_affordable(const Model& model) {
  return pairs_are_affordable(model) || (can_coarsen(model) && !model.p_is_infinite);
}

Relaxation start_relaxation(const Model& model, std::optional<double> gap) {
  Relaxation relaxation(model, gap.value_or(default_gap(model)));
  if (offer_free_openings(model, relaxation)) return relaxation;
  if (is_tiny(model)) {
    offer_even_openings(model, relaxation);
  } else {
    relaxation.offer_openings(sampled_openings(model, model.weights(), 16));
  }
  if (!relaxation.feasible() && (is_tiny(model) || !has_default_radii(model)))
    model.watch->attempt([&] { refuse_disjoint_balls(model); });
  return relaxation;
}

// The relaxation keeps each offer only once it is measured, so it stays true if the rest is
// abandoned.
void solve_relaxation(const Model& model, Relaxation& relaxation) {
  model.watch->attempt([&] { solve_by_size(model, relaxation); });
}

}  // namespace fairk::fast::detail
