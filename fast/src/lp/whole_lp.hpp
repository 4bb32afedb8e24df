// The LP with every site a client and a candidate, by the interior-point method. Rows start short
// and caps low; those that turn out to bind are let out, and the program is solved again.
#pragma once

#include "lp/relaxation.hpp"

namespace fairk::fast::detail {

/// Improves a relaxation that already has openings until it closes or rounding stops it.
void solve_whole_lp(const Model& model, Relaxation& relaxation);

}  // namespace fairk::fast::detail
