// Judges anyone's Fair-Round a step at a time: is each stage a result that its step can give, from
// that implementation's own previous stage?
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "fuzz/judge.hpp"

namespace fairk::fuzz {

/// What an implementation made of some openings. Any list but the centres may be left empty.
struct Stages {
  std::vector<std::size_t> centers{};
  std::vector<std::size_t> representatives{};
  // These follow the order of the representatives, and are not read when step 1 returns.
  std::vector<double> gathered{};
  std::vector<double> capped{};
  std::vector<double> half_integral{};
};

enum class Ties {
  free,             ///< Ties, roots and the order of the pairs in steps 3 and 4 are free.
  as_in_reference,  ///< They must go as in the reference.
};

inline constexpr std::array<std::string_view, 5> step_ids{
    "step-1-filter", "step-2-gather", "step-3-cap", "step-4-half-integral", "step-5-open"};

/// The error allowed in doubles: absolute in a mass, and relative in a radius or a price.
inline constexpr double step_tolerance = 1e-9;

/// Throws std::invalid_argument unless the lists are of points and masses that can be judged.
void validate(const Stages& stages, const Problem& problem);
using fairk::validate;  // which that would otherwise hide

/// One observation for each step, up to the first that is wrong; then one for each lemma, on the
/// implementation's own trace. A stage that is left out is taken to be the reference's. If that is
/// not its only valid result and a later stage does not fit, the later step is not reached.
/// The case must come from `with_openings_to_round` or `as_it_is`. Throws as `validate` does.
[[nodiscard]] Judgement judge_steps(const Case& posed, const Stages& stages,
                                    Ties ties = Ties::free);

}  // namespace fairk::fuzz
