// One failure has one origin on every case, and different failures have different ones.

#include "fuzz/detail/origin.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <set>

namespace fairk::fuzz::detail {
namespace {

TEST(Origin, IsTheExceptionAndItsPlaceWhateverTheCase) {
  // {0} is what changes with the case.
  const std::string python = "progress {0}\nTraceback (most recent call last):\n";
  const std::string library = "  File \"/usr/lib/python3/random.py\", line 9, in choice\n    x\n";
  const std::string java = "Exception in thread \"main\" java.lang.";
  const std::vector<std::string> crashes{
      python + "  File \"a.py\", line 3, in f\n    g()\nKeyError: '{0}'\n",
      python + "  File \"a.py\", line 4, in f\n    g()\nKeyError: '{0}'\n",
      python + "  File \"a.py\", line 3, in f\n    g()\nIndexError: {0}\nand {0}\n",
      python + "  File \"a.py\", line 3, in f\n    g()\n" + library + "IndexError: {0}\n",
      python + "  File \"a.py\", line 4, in f\n    g()\n" + library + "IndexError: {0}\n",
      java + "ArithmeticException: {0}\n\tat A.f(A.java:3)\n\tat A.main(A.java:9)\n",
      java + "ArithmeticException: {0}\n\tat A.f(A.java:4)\n\tat A.main(A.java:9)\n",
      java + "NullPointerException: {0}\n\tat A.f(A.java:4)\n\tat A.main(A.java:9)\n",
      "thread 'main' panicked at src/main.rs:4:5:\nno {0}\nnote: run with a backtrace\n",
      "thread 'main' panicked at src/main.rs:7:5:\nno {0}\nnote: run with a backtrace\n",
      "ERROR: BoundsError: {0}\nStacktrace:\n [1] f\n   @ Main ~/a.jl:12\n",
      "a: a.cpp:12: int main(): Assertion `{0}' failed.\n",
      "a: a.cpp:13: int main(): Assertion `{0}' failed.\n"};
  std::set<std::string> origins;
  for (const std::string& crash : crashes) {
    const auto origin_with = [&](const char* text) {
      return origin_of_crash(fmt::format(fmt::runtime(crash), text));
    };
    EXPECT_EQ(origin_with("north 17"), origin_with("south")) << crash;
    origins.insert(origin_with(""));
  }
  EXPECT_EQ(origins.size(), crashes.size());
}

TEST(Origin, WithoutAPlaceIsTheWordsOfTheLastMessage) {
  const auto thrown = [](const char* type, const char* what) {
    return origin_of_crash(fmt::format(
        "terminate called after throwing an instance of '{}'\n  what():  {}\n", type, what));
  };
  EXPECT_EQ(thrown("std::out_of_range", "5 >= 4"), thrown("std::out_of_range", "0x1f >= 1e3"));
  EXPECT_NE(thrown("std::out_of_range", "5 >= 4"), thrown("std::length_error", "5 >= 4"));
  EXPECT_NE(thrown("std::out_of_range", "map::at"), thrown("std::out_of_range", "stoi"));
  EXPECT_EQ(origin_of_crash("reading\nno centre in [1, 2]\n\n"), "no centre in");
  EXPECT_EQ(origin_of_crash(" \n"), "");
  EXPECT_EQ(origin_of_message("it printed 'it's 3', not 4 centres"), "it printed not centres");
}

}  // namespace
}  // namespace fairk::fuzz::detail
