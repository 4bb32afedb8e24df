// gain(u) = sum over v with d(v,u) <= r(v) of max(0, m(v) - w(v) d(v,u)^p), for places u and v.
#pragma once

#include <cstddef>
#include <vector>

#include "fairk/proofs/certificate.hpp"
#include "place_radii.hpp"

namespace fairk::detail {

/// The sum of the `count` largest gains, or of all if there are fewer. A weight may be 0.
[[nodiscard]] Enclosure largest_gains(const Places& places, const RadiusKeys& radii,
                                      const std::vector<Rational>& multipliers,
                                      const std::vector<Rational>& weights, unsigned p,
                                      std::size_t count);

}  // namespace fairk::detail
