// The state of Fair-Round after each step. It is plain data, so that the checks can judge a run
// without sharing any code with it, and so that tests can corrupt it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "fairk/proofs/bounds.hpp"
#include "fairk/proofs/instance.hpp"

namespace fairk {

struct Multipliers {
  enum class Claim {
    optimal,  ///< Their bound equals F^p.
    bracket,  ///< Their bound is only at most F^p; the LP optimum lies between the two.
  };

  std::vector<Rational> values{};  ///< m(v), by point
  Claim claim = Claim::optimal;
};

/// A representative u that Filter chose, and the points D(u) that it covers.
struct Group {
  std::size_t representative = 0;
  std::vector<std::size_t> members{};  ///< ascending, u among them
};

/// Steps 2 to 5. Each vector follows the order of `Trace::groups`.
struct Rounding {
  std::vector<Rational> gathered{};       ///< y after step 2
  std::vector<Rational> capped{};         ///< y after step 3
  std::vector<std::size_t> neighbours{};  ///< S_u, as a point
  std::vector<Rational> prices{};         ///< w(D(u)) d(u,S_u)^p
  std::vector<Rational> half_integral{};  ///< y after step 4
  std::vector<std::size_t> levels{};      ///< depth in the forest; a root has 0
};

struct Trace {
  std::vector<Rational> openings{};  ///< y, by point
  std::optional<Multipliers> multipliers{};
  Assignment assignment{};              ///< x
  std::vector<Rational> cost_shares{};  ///< C(v), by point

  std::vector<Rational> filter_radii_pow{};  ///< R(v)^p, by point
  std::vector<Group> groups{};               ///< S and D, by ascending representative
  std::optional<Rounding> rounding{};        ///< empty when step 1 returns
  std::vector<std::size_t> centers{};        ///< T, ascending

  /// Filter with R = r. Fair-Round does not use it; Theorem 2 is about it.
  std::vector<Group> fair_groups{};

  /// R(v)^p = min(r(v)^p, beta C(v)). Only the tuned rounding takes less than 2.
  Rational beta = 2;
  bool tuned = false;
  /// For another implementation's run: S_u may be any nearest representative, step 3 may share out
  /// the surplus in any way, and step 4 may stop at any end of the paper's corrected loop.
  bool any_choices = false;
};

/// S, in the order of the groups.
[[nodiscard]] std::vector<std::size_t> representatives(const std::vector<Group>& groups);

/// Throws std::invalid_argument if a vector has the wrong length or an index is not a point. Such
/// a trace makes no statement that could be true or false. Throws too if checking it would take
/// more memory than there is.
void validate(const Instance& instance, const Trace& trace);

}  // namespace fairk
