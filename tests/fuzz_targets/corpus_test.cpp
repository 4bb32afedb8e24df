// Replays each fuzz target's corpus: its seeds, and every input that once found a fault.

#include <gtest/gtest.h>

#include <filesystem>

#include "fuzz/targets/targets.hpp"
#include "io/files.hpp"

namespace fairk::fuzz::targets {
namespace {

TEST(FuzzTargets, FindNoFaultInTheirCorpora) {
  const std::filesystem::path corpora = FAIRK_SOURCE_DIR "/fuzz/targets/corpus";
  for (const Target& target : all) {
    ASSERT_FALSE(std::filesystem::is_empty(corpora / target.name));
    for (const auto& file : std::filesystem::directory_iterator(corpora / target.name)) {
      EXPECT_NO_THROW(target.run(io::read_file(file.path()))) << file.path();
    }
  }
}

}  // namespace
}  // namespace fairk::fuzz::targets
