// The reference against the program that is extracted from Coq. Every stage is compared in
// rationals, so no case is excused.
#include <gmock/gmock.h>

#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "fairk/reference/fair_round.hpp"
#include "fuzz/cases.hpp"
#include "program/process.hpp"

namespace fairk::testing::proved {
namespace {

using nlohmann::json;

json fractions(const std::vector<Rational>& values) {
  json list = json::array();
  for (const Rational& value : values) list.push_back(to_string(value));
  return list;
}

json question(const fuzz::Case& posed, const Instance& instance) {
  json distances = json::array();
  const auto n = static_cast<std::ptrdiff_t>(instance.size());
  const std::vector<Rational>& entries = instance.distances().entries;
  for (auto row = entries.begin(); row != entries.end(); row += n)
    distances.push_back(fractions({row, row + n}));
  json radii = fractions(posed.problem.radii);
  for (std::size_t v = 0; v < instance.size(); ++v) {
    if (!instance.radius_pow(v)) radii[v] = "inf";
  }
  json object{{"k", instance.k},
              {"p", instance.p},
              {"distances", distances},
              {"radii", radii},
              {"exact_openings", fractions(posed.openings.value())}};
  if (!posed.problem.weights.empty()) object["weights"] = fractions(posed.problem.weights);
  return object;
}

json stages(const Trace& trace) {
  std::vector<std::size_t> representative_of(trace.openings.size());
  for (const Group& group : trace.groups) {
    for (const std::size_t v : group.members) representative_of[v] = group.representative;
  }
  json object{{"filter_radii_pow", fractions(trace.filter_radii_pow)},
              {"representative_of", representative_of},
              {"representatives", representatives(trace.groups)},
              {"centers", trace.centers}};
  if (const auto& rounding = trace.rounding) {
    object["gathered"] = fractions(rounding->gathered);
    object["capped"] = fractions(rounding->capped);
    object["neighbours"] = rounding->neighbours;
    object["prices"] = fractions(rounding->prices);
    object["half_integral"] = fractions(rounding->half_integral);
    object["levels"] = rounding->levels;
  }
  return object;
}

/// The cases of `--steps`. Some are changed to have what those never do: fractional lengths,
/// and weights of 0. The openings stay feasible.
fuzz::Case case_number(std::uint64_t number) {
  fuzz::Case posed = fuzz::with_openings_to_round(fuzz::generate_rounding_case(15, number));
  if (number % 4 == 1) posed = fuzz::scaled(std::move(posed), Rational(3, 7));
  Problem& problem = posed.problem;
  if (number % 5 == 1) {
    problem.weights.resize(problem.size(), 1);
    for (std::size_t v = 1; v < problem.size(); v += 3) problem.weights[v] = 0;
  }
  return posed;
}

/// In some cases every radius is infinite, and in some every other one.
Instance instance_of(const fuzz::Case& posed, std::uint64_t number) {
  const Instance instance(posed.problem);
  std::vector<RadiusPow> radii = instance.radii_pow();
  if (const std::size_t stride = number % 9; stride == 1 || stride == 2) {
    for (std::size_t v = 0; v < radii.size(); v += stride) radii[v].reset();
  }
  return instance.with_radii(std::move(radii));
}

class Proved : public ::testing::Test {
 protected:
  // Whoever asks for a number of cases, as CI does, must not get a silent skip.
  void SetUp() override {
    if (asked_cases() == nullptr && !std::filesystem::exists(FAIRK_PROVED))
      GTEST_SKIP() << "skipped: ./run prove builds fairk-proved";
  }
  static const char* asked_cases() { return std::getenv("FAIRK_PROVED_CASES"); }
  static fuzz::ProcessResult ask(fuzz::LineProcess& program, const std::string& line) {
    return program.ask(line + '\n', {60, 60}, [] { return false; });
  }
};

TEST_F(Proved, TheReferenceMakesTheSameChoiceAtEveryStage) {
  const std::uint64_t cases = asked_cases() != nullptr ? std::stoull(asked_cases()) : 1000;
  fuzz::LineProcess program(FAIRK_PROVED);
  std::uint64_t rounded = 0;
  for (std::uint64_t number = 0; number < cases; ++number) {
    const fuzz::Case posed = case_number(number);
    const Instance instance = instance_of(posed, number);
    const std::string line = question(posed, instance).dump();
    const fuzz::ProcessResult answer = ask(program, line);
    ASSERT_EQ(answer.end, fuzz::ProcessResult::End::answered) << answer.errors << line;
    const Trace trace = reference::fair_round_steps(instance, posed.openings.value());
    ASSERT_EQ(json::diff(stages(trace), json::parse(answer.output)).dump(), "[]") << line;
    rounded += static_cast<std::uint64_t>(trace.rounding.has_value());
  }
  std::cout << cases << " cases agree exactly, and " << rounded << " of them reach step 5\n";
  EXPECT_GT(rounded, cases / 3);
}

TEST_F(Proved, RefusesWhatTheTheoremsDoNotCover) {
  const json sound = json::parse(R"({"k": 1, "p": 1, "distances": [[0, 1, 2], [1, 0, 1], [2, 1, 0]],
                                     "radii": [1, 1, "inf"], "exact_openings": [0, "2/2", 0.0]})");
  const auto errors_with = [&](const char* change) {
    json changed = sound;
    changed.merge_patch(json::parse(change));
    fuzz::LineProcess program(FAIRK_PROVED);
    return ask(program, changed.dump()).errors;
  };
  EXPECT_EQ(errors_with("{}"), "");
  EXPECT_EQ(errors_with(R"({"radii": "none"})"), "");
  for (const auto& [change, cause] : std::vector<std::pair<const char*, const char*>>{
           {R"({"distances": [[0, 1, 3], [1, 0, 1], [3, 1, 0]]})",
            "line 1: `distances` is no metric"},
           {R"({"weights": [1, -1, 1]})", "`weights` has -1, which is negative"},
           {R"({"weights": [1, "e", 1]})", "not a number"},
           {R"({"weights": [1, "1e9999999", 1]})", "not a number"},
           {R"({"exact_openings": [0, 0, 1]})", "are not feasible"},
           {R"({"exact_openings": [0, 1, 1]})", "are not feasible"},
           {R"({"exact_openings": null})", "there is no `exact_openings`"},
           {R"({"radii": [1, 1]})", "`radii` must list 3 values"},
           {R"({"radii": [1, 1, "1/0"]})", "not a number"},
           {R"({"p": 33})", "`p` must be at most 32"},
           {R"({"k": 0.5})", "`k` must be a whole number"}}) {
    EXPECT_THAT(errors_with(change), ::testing::HasSubstr(cause));
  }
  for (const auto& [line, cause] : std::vector<std::pair<std::string, const char*>>{
           {R"({"k": 2,)" + sound.dump().substr(1), "`k` is given twice"},
           {"[]", "must be a JSON object"},
           {"{,", "line 1"}}) {
    fuzz::LineProcess program(FAIRK_PROVED);
    EXPECT_THAT(ask(program, line).errors, ::testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace fairk::testing::proved
