// From sites and the model's units back to the caller's points and units.
#pragma once

#include "answer.hpp"
#include "lp/relaxation.hpp"

namespace fairk::fast::detail {

Result publish(const Model& model, const Answer& answer);
Trace publish(const Model& model, Trace trace);
/// Adds the LP's two sides to a result.
void publish_bounds(const Model& model, const Problem& problem, const Relaxation& relaxation,
                    Result& result);

}  // namespace fairk::fast::detail
