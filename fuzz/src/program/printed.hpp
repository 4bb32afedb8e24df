// What a program and a function have in common: they end, and leave the text of an answer.
#pragma once

#include "fuzz/answer.hpp"

namespace fairk::fuzz::detail {

/// The check that fails when a program exits badly, or a function raises.
inline constexpr std::string_view ends_well = "program-exit";

/// The origin of a failure of `in_time` in which the program never read its case.
inline constexpr std::string_view never_started = "start-up";

/// A failure of `well_formed`.
[[nodiscard]] Observation malformed(const std::string& reason);

/// Empty, with a failure of `well_formed` in the judgement, if the text is no answer.
[[nodiscard]] std::optional<Answer> read_printed(std::string_view text, std::size_t n,
                                                 const Expectations& expected,
                                                 Judgement& judgement);

/// Adds `judge_answer` to what has been seen of the run.
void add_judgement(const Case& posed, const Answer& answer, const Expectations& expected,
                   Judgement& judgement);

}  // namespace fairk::fuzz::detail
