// Default radii: for each point, the smallest closed ball that holds a given weight.
#pragma once

#include "geometry/cloud.hpp"
#include "watch.hpp"
#include "workers.hpp"

namespace fairk::fast::detail {

/// For each point of the space, the radius at which the points of `counted` weigh `needed`.
/// `order` lists all points with neighbours together; `weights` is by slot of `counted`.
Values radii_holding(const Space& space, const Indices& order, const Cloud& counted,
                     const Values& weights, double needed, const Workers& workers, Watch& watch);

}  // namespace fairk::fast::detail
