#include "program/printed.hpp"

#include <algorithm>
#include <stdexcept>

#include "fuzz/detail/origin.hpp"

namespace fairk::fuzz::detail {

Observation malformed(const std::string& reason) {
  return {well_formed, Grade::failed, reason, {}, origin_of_message(reason)};
}

std::optional<Answer> read_printed(std::string_view text, std::size_t n,
                                   const Expectations& expected, Judgement& judgement) {
  try {
    return parse_answer(text, n, expected);
  } catch (const std::invalid_argument& error) {
    judgement.observations.push_back(malformed(error.what()));
    return {};
  }
}

void add_judgement(const Case& posed, const Answer& answer, const Expectations& expected,
                   Judgement& judgement) {
  Judgement rest = judge_answer(posed, answer, expected);
  std::ranges::move(rest.observations, std::back_inserter(judgement.observations));
  judgement.branches = std::move(rest.branches);
}

}  // namespace fairk::fuzz::detail
