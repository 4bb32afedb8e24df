// What every method promises of its centres, stated once. See check_centers.cpp.
#pragma once

#include "fairk/proofs/checks.hpp"

namespace fairk::detail {

[[nodiscard]] Verdict without_centers(std::string_view id);
/// The check `size-k`.
[[nodiscard]] Verdict at_most_k(const Instance& instance, const std::vector<std::size_t>& centers);
/// d(v,T) <= factor r(v).
[[nodiscard]] Verdict within_radii(std::string_view id, std::string_view statement,
                                   const Rational& factor, const Instance& instance,
                                   const std::vector<std::size_t>& centers);

}  // namespace fairk::detail
