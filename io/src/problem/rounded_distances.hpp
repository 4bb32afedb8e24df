// Euclidean distances as whole numbers, as TSPLIB and the p-median papers take them.
#pragma once

#include "fairk/io/input.hpp"

namespace fairk::io::detail {

/// Replaces the input's points by the matrix of their rounded distances, each decided exactly. From
/// then on the problem is a matrix like any other, so nothing assumes the triangle inequality,
/// which rounding can break. Throws unless the input is at most `max_rounded_points` Euclidean
/// points.
void round_distances(DistanceRounding rule, Input& input);

}  // namespace fairk::io::detail
