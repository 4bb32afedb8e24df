// What another implementation answered, and the judging of it, however it was run.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/steps.hpp"

namespace fairk::fuzz {

struct Expectations {
  /// With this, the implementation is given openings to round, and its stages are judged.
  std::optional<Ties> steps{};
  // These two are for an implementation that is given no openings.
  std::optional<Rational> fairness_factor{};  ///< Replaces `fairness-8`.
  std::optional<Rational> cost_factor{};      ///< Of opt. Replaces both cost checks.
};

struct Answer {
  Stages stages{};
  // Of its own LP. The two figures are p-th roots, as costs are.
  std::vector<double> openings{};
  std::optional<double> lp_value{};
  std::optional<double> lower_bound{};
};

/// The case as an implementation is given it: in whole numbers, and with openings only for steps.
[[nodiscard]] Case posed_case(const Case& drawn, const Expectations& expected);
/// Its instance file.
[[nodiscard]] std::string posed_json(const Case& posed);

/// Reads the keys of a JSON object that are judged. Throws std::invalid_argument, saying what is
/// wrong with the text.
[[nodiscard]] Answer parse_answer(std::string_view text, std::size_t n,
                                  const Expectations& expected);

/// The check that fails when an answer cannot be judged at all.
inline constexpr std::string_view well_formed = "program-output";

/// Starts with `well_formed`. The case must come from `posed_case` or `as_it_is`.
[[nodiscard]] Judgement judge_answer(const Case& posed, const Answer& answer,
                                     const Expectations& expected);

/// The first failure of one of these checks, or of any if none is named; or null. A failure that
/// kept one of them from being made counts too.
[[nodiscard]] const Observation* first_fault(const Judgement& judgement,
                                             const std::vector<std::string>& ids);

}  // namespace fairk::fuzz
