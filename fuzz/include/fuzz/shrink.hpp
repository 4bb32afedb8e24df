// From a failing case to a small one. A simpler case is still a metric, and its openings, if it has
// any, are feasible: so what fails on it is still a fault, and not bad input.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "fuzz/cases.hpp"

namespace fairk::fuzz {

/// Gives the next case on each call, and nothing after the last. A copy goes on from the same
/// place.
using CaseSequence = std::function<std::optional<Case>()>;

/// The cases one step from `original`, the boldest first. Each has fewer points, or else a smaller
/// k, p or numbers, so no chain of steps is endless.
[[nodiscard]] CaseSequence simpler_cases(Case original);

struct ShrinkLimits {
  std::size_t tries = 2000;  ///< The most calls of `still_fails`.
  std::size_t steps = 2000;  ///< The most that may return true.
};

/// Steps to simpler cases for as long as one still fails.
[[nodiscard]] Case shrink(Case failing, const std::function<bool(const Case&)>& still_fails,
                          ShrinkLimits limits = {});

}  // namespace fairk::fuzz
