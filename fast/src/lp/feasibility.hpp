// Can k units of opening put one unit in every ball? Either way there is a proof.
#pragma once

#include "lp/relaxation.hpp"

namespace fairk::fast::detail {

/// Offers feasible openings to the relaxation, or throws InfeasibleRadii.
void find_feasible_openings(const Model& model, Relaxation& relaxation);

}  // namespace fairk::fast::detail
