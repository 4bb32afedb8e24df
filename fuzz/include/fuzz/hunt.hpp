// A seeded climb towards the cases on which Fair-Round does worst. Every case on the way is a
// metric with feasible openings, and every ratio is the exact reference's.
#pragma once

#include <cstdint>
#include <functional>

#include "fuzz/cases.hpp"

namespace fairk::fuzz {

enum class Quarry {
  cost,      ///< cost / F, where F is the value of the case's own openings.
  fairness,  ///< The largest d(v,T) / r(v).
};

struct HuntOptions {
  Quarry quarry = Quarry::cost;
  unsigned p = 2;
  std::uint64_t seed = 1;
  std::uint64_t steps = 2000;  ///< The number of cases to try.
  /// Sees the checks of every case that is tried.
  std::function<void(const std::vector<Verdict>&)> on_checks{};
};

struct Catch {
  Case worst{};  ///< With its openings.
  Rational ratio_pow{};
  double ratio = 0;  ///< The p-th root of `ratio_pow`, for display.
};

/// Called after each step with the steps taken and the worst case so far. False ends the hunt.
using HuntProgress = std::function<bool(std::uint64_t steps, const Catch&)>;

/// The result depends on the options alone. A case that violates a check other than cost-published
/// ends the hunt and is returned, so audit the result. Throws std::invalid_argument if p or steps
/// is 0.
[[nodiscard]] Catch hunt(const HuntOptions& options, const HuntProgress& progress = {});

}  // namespace fairk::fuzz
