// Numbers in and out: exactly what was typed, and no overflow on the way back.
#include "fairk/proofs/rational.hpp"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <random>

namespace fairk {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Rational, ReadsDecimalsAsTyped) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"0.1", "1/10"},      {"-12", "-12"},    {"+.5", "1/2"}, {"5.", "5"},
      {"1.5e-3", "3/2000"}, {"2E+2", "200"},   {"2/4", "1/2"}, {"-2/3", "-2/3"},
      {"010", "10"},        {"09/012", "3/4"}, {"-0", "0"},    {"1e0000000000000000000002", "100"}};
  for (const auto& [text, exact] : cases) EXPECT_EQ(to_string(parse_rational(text)), exact) << text;
}

TEST(Rational, RefusesWhatIsNotANumber) {
  for (const char* text :
       {"",    "-",  ".",  "e5",   "1e",    "1e+",   "nan", "inf", "0x10",  "1 ", " 1",
        "1,5", "1/", "/2", "1/-2", "1.5/2", "1/2/3", "--1", "+-1", "1.2.3", "1/0"}) {
    EXPECT_THROW((void)parse_rational(text), std::invalid_argument) << text;
  }
}

TEST(Rational, KeepsToItsLimits) {
  EXPECT_EQ(parse_rational("1e-2000") * parse_rational("1e2000"), 1);
  EXPECT_EQ(parse_rational(std::string(max_digits, '9')) + 1, power(10, max_digits));
  for (const char* text : {"1e2001", "1e999999999", "1e-99999999999999999999999"}) {
    EXPECT_THAT([&] { (void)parse_rational(text); },
                ThrowsMessage<std::invalid_argument>(HasSubstr("exponent beyond 2000")));
  }
  EXPECT_THAT([] { (void)parse_rational(std::string(max_digits + 1, '9')); },
              ThrowsMessage<std::invalid_argument>(HasSubstr("...\" has more than 2000 digits")));
}

TEST(Rational, ADoubleStandsForItsShortestDecimal) {
  EXPECT_EQ(shortest_decimal(0.1), Rational(1, 10));
  EXPECT_EQ(shortest_decimal(-1e23), -power(10, 23));
  EXPECT_THROW((void)shortest_decimal(std::nan("")), std::invalid_argument);
  EXPECT_THROW((void)shortest_decimal(HUGE_VAL), std::invalid_argument);
}

TEST(Rational, DoublesSurviveTheRoundTrip) {
  std::mt19937_64 bits(1);
  for (int i = 0; i < 2000; ++i) {
    const auto x = std::bit_cast<double>(i % 4 == 0 ? bits() >> 12 : bits());  // Some subnormal.
    if (!std::isfinite(x)) continue;
    EXPECT_EQ(to_double(shortest_decimal(x)), x);
  }
}

TEST(Rational, RoundsToTheNearestDouble) {
  EXPECT_EQ(to_double(power(2, 53) + 1), 0x1p53);
  EXPECT_EQ(to_double(power(2, 53) + 3), 0x1p53 + 4);
  EXPECT_EQ(to_double(parse_rational("-1e400")), -HUGE_VAL);
  EXPECT_EQ(to_double(parse_rational("1e-400")), 0);
}

TEST(Rational, OnlyTheRootNeedFitADouble) {
  EXPECT_DOUBLE_EQ(root(parse_rational("1e1600"), 8), 1e200);
  EXPECT_DOUBLE_EQ(root(parse_rational("1e-800"), 4), 1e-200);
  EXPECT_DOUBLE_EQ(root(power(Rational(7, 3), 1000), 1000), 7.0 / 3);
  EXPECT_EQ(root(9, 2), 3);
  EXPECT_EQ(root(0, 3), 0);
  EXPECT_DOUBLE_EQ(root_of_ratio(parse_rational("8e900"), parse_rational("1e900"), 3), 2);
  EXPECT_EQ(root_of_ratio(0, 0, 2), 0);
  EXPECT_EQ(root_of_ratio(1, 0, 2), HUGE_VAL);
}

TEST(Rational, ShortStringsSayWhenTheyAreInexact) {
  EXPECT_EQ(to_short_string(Rational(43, 2)), "43/2");
  EXPECT_EQ(to_short_string(parse_rational("1.5e800")), "~1.5e+800");
  EXPECT_EQ(to_short_string(parse_rational("0.12345678901234567")), "~0.123456789");
}

}  // namespace
}  // namespace fairk
