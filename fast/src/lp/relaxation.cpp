#include "lp/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace fairk::fast::detail {

Relaxation::Relaxation(const Model& model, double gap)
    : model_(&model), gap_(gap), multipliers_(model.size(), 0.0) {}

Values filled_to_budget(Values openings, std::size_t budget) {
  for (double& opening : openings) opening = std::min(opening, 1.0);
  double spare = static_cast<double>(budget) - sum(openings);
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
    if (feasible()) model_->report(&Progress::lp_value, norm_rounded_up(*model_, value()));
  }
  return service;
}

Values Relaxation::offer_multipliers(const Values& multipliers) {
  Values by_site = gains(*model_, multipliers);
  if (const double bound = dual_bound(*model_, multipliers, by_site); bound > bound_) {
    multipliers_ = multipliers;
    bound_ = bound;
    model_->report(&Progress::lower_bound, norm_rounded_down(*model_, bound));
  }
  return by_site;
}

double Relaxation::value() const {
  double value = service_.total;
  for (std::size_t v = 0; v < multipliers_.size(); ++v) {
    value += (service_.shortfalls[v] + epsilon) * multipliers_[v];
  }
  return value;
}

bool Relaxation::closed() const {
  return feasible() &&
         norm_rounded_up(*model_, value()) / (1 + gap_) <= norm_rounded_down(*model_, bound_);
}

double Relaxation::power_gap() const { return std::expm1(model_->p * std::log1p(gap_)); }

}  // namespace fairk::fast::detail
