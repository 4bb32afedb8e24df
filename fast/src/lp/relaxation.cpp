#include "lp/relaxation.hpp"

#include <cmath>

#include "lp/feasibility.hpp"
#include "lp/whole_lp.hpp"

namespace fairk::fast::detail {

Relaxation::Relaxation(const Model& model, double gap)
    : model_(&model), gap_(gap), multipliers_(model.size(), 0.0) {}

Service Relaxation::offer_openings(const Values& openings) {
  Service service = serve(*model_, openings);
  const bool better = feasible() ? service.feasible() && service.total < service_.total
                                 : service.worst_shortfall < service_.worst_shortfall;
  if (openings_.empty() || better) {
    openings_ = openings;
    service_ = service;
  }
  return service;
}

Values Relaxation::offer_multipliers(const Values& multipliers) {
  Values by_site = gains(*model_, multipliers);
  if (const double bound = dual_bound(*model_, multipliers, by_site); bound > bound_) {
    multipliers_ = multipliers;
    bound_ = bound;
  }
  return by_site;
}

bool Relaxation::closed() const {
  return feasible() && norm_rounded_up(*model_, service_.total) / (1 + gap_) <=
                           norm_rounded_down(*model_, bound_);
}

double Relaxation::power_gap() const { return std::expm1(model_->p * std::log1p(gap_)); }

Relaxation relax(const Model& model, double gap) {
  Relaxation relaxation(model, gap);
  find_feasible_openings(model, relaxation);
  if (!relaxation.closed()) solve_whole_lp(model, relaxation);
  return relaxation;
}

}  // namespace fairk::fast::detail
