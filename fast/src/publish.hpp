// From sites and the model's units back to the caller's points and units.
#pragma once

#include "answer.hpp"
#include "lp/relaxation.hpp"

namespace fairk::fast::detail {

Values openings_by_point(const Model& model, const Values& by_site);
Result publish(const Model& model, const Answer& answer);
/// For an answer that ties with the target, which a bare quotient may overshoot.
void clamp_violations(double target, Result& result);
Trace publish(const Model& model, Trace trace);
/// Adds the LP's two sides to a result.
void publish_bounds(const Model& model, const Problem& problem, const Relaxation& relaxation,
                    Result& result);

}  // namespace fairk::fast::detail
