// Among few candidates, most balls hold all that some other ball holds. Filling that one fills
// them.
#pragma once

#include "model.hpp"

namespace fairk::fast::detail {

/// Sites such that every finite ball holds all the candidates in the ball of one of them.
Indices least_balls(const Model& model, const Cloud& candidates);

}  // namespace fairk::fast::detail
