// The planted mistakes of docs/examples/mistakes.py must show, and its free choices must not.

#include <gmock/gmock.h>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <sstream>

#include "fuzz/program.hpp"

namespace fairk::fuzz {
namespace {

constexpr const char* mistakes_py = FAIRK_SOURCE_DIR "/docs/examples/mistakes.py";
constexpr const char* any_choices_py = FAIRK_SOURCE_DIR "/tests/properties/any_choices.py";
constexpr std::size_t mistake_cases = 1000;

/// By name, the step that each change makes wrong.
std::map<std::string, std::size_t> listed_changes() {
  unsetenv("CHANGE");
  FILE* const list = popen(("'" + std::string(mistakes_py) + "'").c_str(), "r");
  std::stringstream text;
  for (int c = 0; (c = std::fgetc(list)) != EOF;) text.put(static_cast<char>(c));
  EXPECT_EQ(pclose(list), 0);
  std::map<std::string, std::size_t> changes;
  std::size_t step = 0;
  for (std::string name; text >> step >> name;) changes[name] = step;
  return changes;
}

const Case& rounding_case(std::size_t number) {
  static std::vector<Case> cases;
  while (cases.size() <= number) {
    cases.push_back(with_openings_to_round(generate_rounding_case(3, cases.size())));
  }
  return cases[number];
}

class ChangedProgram {
 public:
  explicit ChangedProgram(const std::string& change, Ties ties = Ties::free,
                          const char* path = mistakes_py)
      : program_({.path = path, .seconds = 60, .streams = true, .expected = {ties}}) {
    setenv("CHANGE", change.c_str(), 1);
  }

  [[nodiscard]] Judgement judge(std::size_t number) const {
    return program_.judge(rounding_case(number), [] { return false; });
  }

  /// Whether this check is the first to fail on one case in a hundred.
  [[nodiscard]] bool often_fails(const std::function<bool(std::string_view)>& is_wanted) const {
    std::size_t caught = 0;
    for (std::size_t number = 0; number < mistake_cases && caught < mistake_cases / 100; ++number) {
      const Judgement judgement = judge(number);
      const Observation* failure = judgement.first(Grade::failed);
      caught += failure != nullptr && is_wanted(failure->id);
    }
    return caught == mistake_cases / 100;
  }

 private:
  Program program_;
};

TEST(Mistakes, EachIsNamedByItsStepInOneCaseOfAHundred) {
  std::size_t mistakes = 0;
  for (const auto& [name, step] : listed_changes()) {
    if (step == 0) continue;
    ++mistakes;
    const std::string_view wanted = step_ids.at(step - 1);
    EXPECT_TRUE(ChangedProgram(name).often_fails([&](auto id) { return id == wanted; })) << name;
  }
  EXPECT_GE(mistakes, 70U);
}

void expect_no_accusation(const ChangedProgram& program, const std::string& name,
                          std::size_t cases = 300) {
  std::size_t excused = 0;
  for (std::size_t number = 0; number < cases; ++number) {
    const Judgement judgement = program.judge(number);
    const Observation* failure = judgement.first(Grade::failed);
    ASSERT_EQ(failure, nullptr) << name << ": " << failure->detail << '\n'
                                << posed_json(rounding_case(number));
    excused += judgement.first(Grade::excused) != nullptr;
  }
  EXPECT_LE(excused, cases / 50) << name;
}

TEST(Mistakes, NoFreeChoiceIsAccused) {
  for (const auto& [name, step] : listed_changes()) {
    if (step == 0) expect_no_accusation(ChangedProgram(name), name);
  }
}

TEST(Mistakes, ChoicesMadeAtRandomAreNotAccusedUnlessTheLoopRunsAsPrinted) {
  unsetenv("LOOP");
  expect_no_accusation(ChangedProgram("", Ties::free, any_choices_py), "any", mistake_cases);
  setenv("LOOP", "printed", 1);
  EXPECT_TRUE(ChangedProgram("", Ties::free, any_choices_py).often_fails([](std::string_view id) {
    return id == "step-4-half-integral";
  }));
}

TEST(Mistakes, SameChoicesAllowsOnlyTheReferences) {
  expect_no_accusation(ChangedProgram("none", Ties::as_in_reference), "none");
  for (const char* name : {"ties-to-the-highest", "ties-split", "fills-backwards",
                           "loop-in-any-order", "higher-roots"}) {
    EXPECT_TRUE(ChangedProgram(name, Ties::as_in_reference).often_fails([](std::string_view id) {
      return id.starts_with("step-");
    })) << name;
  }
}

}  // namespace
}  // namespace fairk::fuzz
