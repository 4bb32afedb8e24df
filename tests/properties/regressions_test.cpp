// Replays tests/regressions/. To keep a failure for good, put its instance file there.

#include <gtest/gtest.h>
#include <filesystem>

#include "fuzz/judge.hpp"
#include "io/input.hpp"

namespace fairk::fuzz {
namespace {

TEST(Regressions, EveryFilePassesEveryCheck) {
  const std::filesystem::path folder = FAIRK_SOURCE_DIR "/tests/regressions";
  ASSERT_FALSE(std::filesystem::is_empty(folder));
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    const std::string name = file.path().filename();
    const io::Input input = io::read_input({.path = file.path()});
    const Judgement judgement = judge_case({io::to_exact(input), input.openings});
    for (const Observation& seen : judgement.observations) {
      EXPECT_NE(seen.grade, Grade::failed) << name << ", " << seen.id << ": " << seen.detail;
    }
    if (name.starts_with("worst-cost") && input.p > 1) {
      EXPECT_NE(judgement.first(Grade::finding), nullptr) << name;
    }
  }
}

}  // namespace
}  // namespace fairk::fuzz
