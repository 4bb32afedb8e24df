// The paper's Algorithm 3: the LP of weighted representatives, rounded at slightly wider radii.

#include "exact/outward.hpp"
#include "fair_round.hpp"
#include "lp/feasibility.hpp"
#include "lp/relax.hpp"
#include "methods/methods.hpp"
#include "publish.hpp"

namespace fairk::fast::detail {
namespace {

struct SparseLp {
  Values openings;  // by site of the model that was solved
  std::optional<double> value;
};

SparseLp solve_sparse_lp(const Model& model, std::optional<double> gap) {
  Relaxation relaxation = start_relaxation(model, gap);
  solve_relaxation(model, relaxation);
  if (!relaxation.feasible()) return {relaxation.openings(), std::nullopt};
  return {relaxation.openings(), double_above(relaxation.lp_value())};
}

/// Groups within delta radii of their representatives. If time runs out, each site is its own.
Groups sparse_groups(const Model& model, double delta) {
  Groups groups{first_indices(model.size()), first_indices(model.size())};
  model.watch->attempt([&] { groups = filter_within(model, delta, model.size()); });
  return groups;
}

/// Each representative is a client with its group's weight. The other sites are only candidates.
Model with_clients(const Model& model, const Groups& groups) {
  std::vector<long double> weights(model.size());
  for (std::size_t v = 0; v < model.size(); ++v) {
    weights[groups.representative_of[v]] += model.weights()[v];
  }
  return model.with_weights({weights.begin(), weights.end()})
      .with_balls(model.balls().only_of(groups.representatives));
}

/// Empty if the representatives alone cannot meet their radii. An LP that was stopped does not show
/// that, so its openings are returned, feasible or not.
std::optional<SparseLp> open_only(const Indices& representatives, const Model& clients,
                                  std::optional<double> gap) {
  try {
    const SparseLp lp = solve_sparse_lp(clients.restricted_to(representatives), gap);
    if (!lp.value && !clients.watch->expired()) return std::nullopt;
    const Values openings = scatter(lp.openings, representatives, clients.size());
    return SparseLp{filled_to_budget(openings, clients.k), lp.value};
  } catch (const InfeasibleRadii&) {
    return std::nullopt;
  }
}

SparseLp open_anywhere(const Model& model, const Model& clients, std::optional<double> gap) {
  try {
    return solve_sparse_lp(clients, gap);
  } catch (const InfeasibleRadii& infeasible) {
    refuse_radii(model, infeasible.proof());  // These balls are among the whole instance's.
  }
}

}  // namespace

Result sparse_fair_round(const Model& model, const Options& options) {
  model.watch->begin("sparse LP");
  const Groups groups = sparse_groups(model, options.delta);
  const Model clients = with_clients(model, groups);
  const std::optional<SparseLp> narrow = open_only(groups.representatives, clients, options.gap);
  const SparseLp lp = narrow ? *narrow : open_anywhere(model, clients, options.gap);

  const Model dilated = model.stretched(1 + options.delta);
  const Trace trace = tuned_round(dilated, lp.openings, serve(dilated, lp.openings));
  Result result = publish(model, assess(model, trace.centers));
  result.trace = publish(model, trace);
  result.sparsification = {select(model.merging().first_point, groups.representatives), !narrow,
                           lp.value, openings_by_point(model, lp.openings)};
  return result;
}

}  // namespace fairk::fast::detail
