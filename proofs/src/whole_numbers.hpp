// Rationals as multiples of one unit. Sums of whole numbers need no reducing, which is most of the
// cost of rational arithmetic.
#pragma once

#include <vector>

#include "fairk/proofs/rational.hpp"

namespace fairk::detail {

inline Integer common_denominator(const std::vector<Rational>& values) {
  Integer common = 1;
  for (const Rational& value : values) {
    mpz_lcm(common.backend().data(), common.backend().data(), mpq_denref(value.backend().data()));
  }
  return common;
}

/// value * multiple, for a multiple of the value's denominator.
inline Integer whole(const Rational& value, const Integer& multiple) {
  return numerator(value) * (multiple / denominator(value));
}

}  // namespace fairk::detail
