#include "lp/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace fairk::fast::detail {

Relaxation::Relaxation(const Model& model, double gap)
    : model_(&model), norms_(model), gap_(gap), multipliers_(model.size(), 0.0) {}

Values filled_to_budget(Values openings, std::size_t budget) {
  for (double& opening : openings) opening = std::min(opening, 1.0);
  double spare = static_cast<double>(budget) - sum(openings);
  // Mass beyond the budget, as single precision leaves, would make the LP seem cheaper than it is.
  if (spare < -tie_tolerance) return scaled_to(std::move(openings), static_cast<double>(budget));
  for (double& opening : openings) {
    if (spare <= tie_tolerance) break;
    const double added = std::min(spare, 1 - opening);
    opening += added;
    spare -= added;
  }
  return openings;
}

Service Relaxation::offer_openings(const Values& offered) {
  const Values openings = filled_to_budget(offered, model_->k);
  Service service = serve(*model_, openings);
  const bool better = feasible() ? service.feasible() && service.total < service_.total
                                 : service.worst_shortfall < service_.worst_shortfall;
  if (openings_.empty() || better) {
    openings_ = openings;
    service_ = service;
    if (feasible()) model_->report(&Progress::lp_value, lp_value());
  }
  return service;
}

Values Relaxation::offer_multipliers(const Values& multipliers) {
  Values by_site = gains(*model_, all_rows(*model_), multipliers, model_->cloud().points());
  offer_multipliers(multipliers, largest_gains(*model_, by_site));
  return by_site;
}

void Relaxation::offer_multipliers(const Values& multipliers, double largest_gains) {
  const double bound = dual_bound(multipliers, largest_gains, sum(model_->weights()));
  if (bound > bound_) {
    multipliers_ = multipliers;
    bound_ = bound;
    model_->report(&Progress::lower_bound, lower_bound());
  }
}

double Relaxation::value_of(const Service& service) const {
  // The multipliers need not be near the optimum's, so a shortfall is also charged at a flat rate.
  constexpr double shortfall_rate = 5;
  const bool leaks = service.feasible() && service.worst_shortfall > tie_tolerance;
  double value = service.total * (leaks ? 1 + shortfall_rate * service.worst_shortfall : 1);
  for (std::size_t v = 0; v < multipliers_.size(); ++v) {
    value += (service.shortfalls[v] + epsilon) * multipliers_[v];
  }
  return value;
}

std::optional<long double> Relaxation::proved_value() const {
  if (!feasible()) return std::nullopt;
  const auto is_settled = [&](std::size_t v) { return model_->ball(v).settled; };
  if (std::ranges::all_of(first_indices(model_->size()), is_settled)) return lp_value();
  Service service;
  const bool is_served = model_->watch->attempt(
      [&] { service = serve(*model_, openings_, Doubt::counts_as_outside); });
  if (!is_served || !service.feasible()) return std::nullopt;
  return norms_.up(value_of(service), service);
}

bool Relaxation::gap_closed() const {
  return feasible() && (value() == 0 || lp_value() / (1 + gap_) <= lower_bound());
}

double Relaxation::power_gap() const { return std::expm1(model_->p * std::log1p(gap_)); }

}  // namespace fairk::fast::detail
