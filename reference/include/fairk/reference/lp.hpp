// The paper's linear program, solved exactly. Floating point only proposes: every result has been
// confirmed by fairk::proofs before it is returned. All functions may run on several threads.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "fairk/proofs/instance.hpp"

namespace fairk::reference {

/// An optimum with its proof, or the proof that the radii are infeasible.
struct LpSolution {
  bool feasible = false;

  // When feasible:
  std::vector<Rational> openings;     ///< In [0, 1], summing to min(k, n).
  std::vector<Rational> multipliers;  ///< Their bound equals `value_pow`.
  Rational value_pow;                 ///< F^p of `openings`.

  /// When not: z >= 0 whose sum exceeds k times its sum over the balls that hold any one point.
  std::vector<Rational> infeasibility_proof;

  /// Simplex steps taken in rationals; 0 when the proposed basis was already right.
  std::size_t exact_pivots = 0;
};

/// Solves an instance of any size, however long that takes: see `exact_lp_in_reach`.
LpSolution solve_lp(const Instance& instance);

/// Whether `solve_lp` should take seconds rather than minutes: at most 500 points, and at most
/// 50,000 pairs of a point and a distinct distance inside its ball.
bool exact_lp_in_reach(const Instance& instance);

/// Exactly feasible openings (in [0, 1], summing to min(k, n), at least 1 in every ball) close to
/// `approximate`, or nothing if none were found close by. Throws std::invalid_argument unless
/// there is one finite number for each point.
std::optional<std::vector<Rational>> repair_openings(const Instance& instance,
                                                     const std::vector<double>& approximate);

}  // namespace fairk::reference
