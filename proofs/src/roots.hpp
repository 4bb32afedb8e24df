// Roots that may be irrational, held between two rationals.
#pragma once

#include "fairk/proofs/certificate.hpp"

namespace fairk::detail {

inline constexpr unsigned root_bits = 128;

/// x^(1/degree) for x >= 0: exact if that is rational, and else within 2^-root_bits of itself.
inline Enclosure enclose_root(const Rational& x, unsigned degree) {
  if (degree == 1) return {x, x};
  // x * steps^degree is a whole number, and its root counts steps of 1 / steps.
  const Integer steps = denominator(x) << root_bits;
  const Integer radicand = (numerator(x) * pow(denominator(x), degree - 1)) << (root_bits * degree);
  Integer below;
  const bool exact = mpz_root(below.backend().data(), radicand.backend().data(), degree) != 0;
  return {Rational(below, steps), Rational(exact ? below : below + 1, steps)};
}

/// x^(p/degree), likewise.
inline Enclosure enclose_power(const Rational& x, unsigned p, unsigned degree) {
  return p % degree == 0 ? enclose_root(power(x, p / degree), 1)
                         : enclose_root(power(x, p), degree);
}

}  // namespace fairk::detail
