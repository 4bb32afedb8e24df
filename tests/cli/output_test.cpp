// What is printed stays true, and what is written is whole.

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <cmath>
#include <csignal>
#include <nlohmann/json.hpp>
#include <thread>

#include "fairk/io/detail/figures.hpp"
#include "io/files.hpp"
#include "program.hpp"
#include "progress/interrupts.hpp"

namespace fairk::cli {
namespace {

using io::figure;
using io::format_table;
using io::Json;
using io::json_figure;
using io::json_number;
using io::json_text;
using io::ratio_figure;
using io::Round;

TEST(Output, BoundsRoundOutwards) {
  EXPECT_EQ(figure(2.0 / 3), "0.6666667");
  EXPECT_EQ(figure(2.0 / 3, Round::down), "0.6666666");
  EXPECT_EQ(figure(1.0 / 3, Round::up), "0.3333334");
  EXPECT_EQ(figure(std::nextafter(1.0, 0), Round::down), "0.9999999");
  EXPECT_EQ(figure(std::nextafter(1.0, 2), Round::up), "1.000001");
  EXPECT_EQ(figure(1.23456789e-200, Round::down), "1.234567e-200");
  EXPECT_EQ(figure(0.1, Round::up), "0.1");
  EXPECT_EQ(figure(INFINITY, Round::up), "inf");
}

TEST(Output, ARationalIsPrintedTrulyAtAnySize) {
  const auto printed = [](const char* x, Round way) { return figure(parse_rational(x), way); };
  EXPECT_EQ(printed("0", Round::up), "0");
  EXPECT_EQ(printed("1e-600", Round::up), "1e-600");
  EXPECT_EQ(printed("1e600", Round::down), "1e+600");
  EXPECT_EQ(printed("1.00000001e-600", Round::up), "1.000001e-600");
  EXPECT_EQ(printed("9.9999999e599", Round::down), "9.999999e+599");
  EXPECT_EQ(printed("9.9999991e599", Round::up), "1e+600");
  EXPECT_EQ(printed("1.2345678e-320", Round::nearest), "1.234568e-320");
  EXPECT_EQ(figure(power(10, 5000) / 3, Round::up), "3.333334e+4999");
  for (int exponent = -12; exponent <= 12; ++exponent) {
    for (const double digits : {1.0, 1.5, 2.0 / 3, 9.9999999}) {
      const double x = digits * std::pow(10, exponent);
      EXPECT_EQ(figure(Rational(x)), figure(x));
    }
  }
}

TEST(Output, AJsonFigureIsANumberOnTheRightSide) {
  const Rational tiny = parse_rational("1e-600");
  EXPECT_EQ(json_text({{"a", {json_figure(tiny), json_figure(1 / tiny)}}, {"b", Json::object()}}),
            R"({"a":[1e-600,1e+600],"b":{}})");
  EXPECT_EQ(json_figure(Rational(1, 10), Round::up).dump(), "0.1");
  EXPECT_EQ(json_figure(0, Round::up).dump(), "0.0");
  for (const Rational& x : {Rational(1, 3), Rational(2, 3), tiny / 3, 1 / tiny / 7}) {
    const Rational below = parse_rational(json_text(json_figure(x, Round::down)));
    const Rational above = parse_rational(json_text(json_figure(x, Round::up)));
    EXPECT_LT(below, x);
    EXPECT_GT(above, x);
    EXPECT_LT(above - below, x / power(10, 15));
  }
}

TEST(Output, ARatioShedsItsRoundingErrorButNeverCrossesOne) {
  EXPECT_EQ(ratio_figure(1.05), "1.05");
  EXPECT_EQ(ratio_figure(std::nextafter(1.05, 2)), "1.05");
  EXPECT_EQ(ratio_figure(1.05 + 1e-14), "1.050001");
  EXPECT_EQ(ratio_figure(std::nextafter(1.0, 2)), "1.000001");
  EXPECT_EQ(ratio_figure(1), "1");
  EXPECT_EQ(ratio_figure(0), "0");
  EXPECT_EQ(ratio_figure(INFINITY), "inf");
}

TEST(Output, ProgressShowsOnlyWhatIsKnown) {
  EXPECT_EQ(progress_line({.stage = "bound", .seconds = 2}), "2.0 s  bound");
  EXPECT_EQ(progress_line({"centres", 2, 105, 1.25, 100}),
            "2.0 s  centres  cost 105  violation 1.25  gap 5%");
}

TEST(Interrupt, TheFirstStopsTheSolver) {
  const auto usual = std::signal(SIGINT, SIG_DFL);
  {
    CtrlC ctrl_c;
    EXPECT_TRUE(ctrl_c.report({}));
    std::raise(SIGINT);
    EXPECT_FALSE(ctrl_c.report({}));
  }
  EXPECT_EQ(std::signal(SIGINT, usual), SIG_DFL);
}

void interrupt_twice() {
  std::signal(SIGINT, SIG_DFL);
  const CtrlC ctrl_c;
  std::raise(SIGINT);
  std::fputs("survived the first", stderr);
  std::this_thread::sleep_for(std::chrono::milliseconds(150));
  std::raise(SIGINT);
}

TEST(InterruptDeathTest, TheSecondKills) {
  EXPECT_EXIT(interrupt_twice(), ::testing::KilledBySignal(SIGINT), "survived the first");
}

TEST(Output, JsonTellsAbsentFromInfinite) {
  EXPECT_EQ(json_number({}).dump(), "null");
  EXPECT_EQ(json_number(INFINITY).dump(), "\"inf\"");
  EXPECT_EQ(json_number(0.1).dump(), "0.1");
}

TEST(Output, ALongLastCellDoesNotWidenItsColumn) {
  EXPECT_EQ(format_table({{"a", "a long last cell"}, {"bcd", "e", "f"}, {"", "g", ""}}),
            "a    a long last cell\nbcd  e  f\n     g\n");
}

TEST(Output, AFailedWriteLeavesTheOldFile) {
  const testing::Scratch scratch;
  const std::string path = scratch.write("kept", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(io::write_file(path, std::string(1000, 'x')), std::invalid_argument);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(io::read_file(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 1);
  io::write_file(path, "new");
  EXPECT_EQ(io::read_file(path), "new");
}

}  // namespace
}  // namespace fairk::cli
