// The exact radii of places, found without an exact distance for every pair.
#pragma once

#include <optional>
#include <vector>

#include "places.hpp"

namespace fairk::detail {

/// By place, r^degree, to be compared with keys. Empty means infinite.
using RadiusKeys = std::vector<std::optional<Rational>>;

/// With the problem's scale applied. A place has the smallest radius of its points.
[[nodiscard]] RadiusKeys radius_keys(const Problem& problem, const Places& places);

}  // namespace fairk::detail
