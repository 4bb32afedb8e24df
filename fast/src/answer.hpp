// A set of centres, and how well it serves the sites.
#pragma once

#include "model.hpp"

namespace fairk::fast::detail {

struct Answer {
  Indices centers;   ///< sites, ascending
  Indices labels;    ///< by site: the position of its nearest centre
  Values keys;       ///< by site: the key to that centre
  double total = 0;  ///< cost^p
  double max_violation = 0;
};

Answer assess(const Model& model, Indices centers);
/// Fills in the total and the violation from the keys.
Answer summed_up(const Model& model, Answer answer);
/// The l_p norm in the caller's units.
double cost_of(const Model& model, const Answer& answer);

/// d / r for a site at this key from its centre: at most 1 exactly when that is inside its ball.
double violation(const Model& model, std::size_t v, double key);
/// By site.
Values violations(const Model& model, const Answer& answer);

}  // namespace fairk::fast::detail
