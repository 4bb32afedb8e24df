// The LP when its pairs are too many to store. The smoothed dual raises the bound and shows where
// centres belong. The interior-point method, on a sample of candidates from there, gives feasible
// openings. The two take turns, each starting from the other's work.
#pragma once

#include "lp/relaxation.hpp"

namespace fairk::fast::detail {

/// Improves a relaxation that already has openings, feasible or not, until it closes or stalls.
/// Throws InfeasibleRadii if the multipliers come to prove that.
void solve_large_lp(const Model& model, Relaxation& relaxation);

}  // namespace fairk::fast::detail
