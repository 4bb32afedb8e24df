// From openings that nearly fill every ball to some that do. Hildreth's method finds the nearest in
// relative entropy: it scales up what lies in a short ball, and all else down to keep the sum.
#pragma once

#include "model.hpp"

namespace fairk::fast::detail {

/// All by site. Each ball is first cut to its limit, which is a key. The result sums to k, and
/// opens no other sites. The smallest openings are dropped, at a small part of this share of the
/// cost. It is empty if the balls stay short.
std::optional<Values> fill_balls(const Model& model, const Values& openings, const Values& limits,
                                 double tolerance);

/// By site, what its ball lacks of a unit. It is negative if there is more, and at all but these.
Values shortfalls(const Model& model, const Values& openings, const Indices& sites);

}  // namespace fairk::fast::detail
