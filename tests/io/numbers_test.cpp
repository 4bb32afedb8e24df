// Numbers at the edges: rounded distances, infinite radii and subnormal numbers.

#include <fmt/format.h>
#include <limits>
#include <random>

#include "fairk/io/digest.hpp"
#include "fairk/io/instance_writer.hpp"
#include "reading.hpp"

namespace fairk::io {
namespace {

Rational rounded_between(const std::string& a, const std::string& b, DistanceRounding rule) {
  const Input input =
      parse_input(fmt::format(R"({{"format": "fairk-instance/1", "points": [[{}], [{}]]}})", a, b),
                  {.format = Format::json, .k = 1, .round = rule});
  return std::get<Distances>(to_exact(input).data).entries[1];
}

TEST(Rounding, IsDecidedForTheNumbersAsTyped) {
  using enum DistanceRounding;
  EXPECT_EQ(rounded_between("0.4", "1.4", down), 1);  // In doubles the gap is below 1.
  EXPECT_EQ(rounded_between("0", "0.99999999999999999999", down), 0);
  EXPECT_EQ(rounded_between("0, 0", "1.5, 2", nearest), 3);
  EXPECT_EQ(rounded_between("0, 1e-320", "1.5, 2", nearest), 2);
  EXPECT_EQ(rounded_between(R"("1/3")", R"("5/6")", nearest), 1);
  EXPECT_EQ(rounded_between("0", "9007199254740993.5", down), Integer("9007199254740993"));
  EXPECT_EQ(rounded_between("100000000000000000000.25", "100000000000000000003", down), 2);
  EXPECT_EQ(rounded_between("0, 0", "3e200, 4e200", nearest), parse_rational("5e200"));
}

TEST(Rounding, MeetsItsDefinitionOnAGridFullOfTies) {
  std::mt19937 random(1);
  std::string table = "x,y\n";
  for (int v = 0; v < 60; ++v) {
    table += fmt::format("{}e-1,{}e-1\n", 1000003 + random() % 12 * 5, random() % 60);
  }
  const std::vector<Rational> at = std::get<Points>(to_exact(parsed(table)).data).coordinates;
  for (const auto rule : {DistanceRounding::nearest, DistanceRounding::down}) {
    const auto matrix = std::get<Distances>(to_exact(parsed(table, {.round = rule})).data);
    const Rational shift = rule == DistanceRounding::nearest ? Rational(1, 2) : 0;
    for (std::size_t i = 0; i < matrix.entries.size(); ++i) {
      const std::size_t v = i / matrix.n;
      const std::size_t u = i % matrix.n;
      const Rational square =
          power(at[2 * v] - at[2 * u], 2) + power(at[2 * v + 1] - at[2 * u + 1], 2);
      const Rational least = matrix.entries[i] - shift;
      EXPECT_TRUE((least <= 0 || least * least <= square) && square < power(least + 1, 2)) << i;
    }
  }
}

TEST(Rounding, IsRefusedByCause) {
  const auto rule = DistanceRounding::down;
  EXPECT_THAT(refusal("0,1\n1,0\n", {.format = Format::matrix, .round = rule}),
              HasSubstr("--round applies only to points"));
  EXPECT_THAT(refusal("x\n1\n5\n", {.metric = Metric::manhattan, .round = rule}),
              HasSubstr("only to the euclidean metric"));
  EXPECT_THAT(refusal("x\n-1e308\n1e308\n", {.round = rule}),
              HasSubstr("the distance between points 0 and 1"));
  std::string many = "x\n";
  for (std::size_t v = 0; v <= max_rounded_points; ++v) many += "1\n";
  EXPECT_THAT(refusal(many, {.round = rule}), HasSubstr("at most 10000 points; there are 10001"));
}

TEST(OneRadius, IsTheSameProblemAsAColumnOfIt) {
  EXPECT_EQ(digest(to_exact(parsed("x\n1\n5\n", {.radius = "0.50"}))),
            digest(to_exact(parsed("x,r\n1,.5\n5,.5\n", {.radii_column = "r"}))));
  EXPECT_THAT(to_exact(parsed("2 1 1\n1 2 7\n", {.format = Format::orlib, .radius = "1/3"})).radii,
              ElementsAre(Rational(1, 3), Rational(1, 3)));
}

TEST(OneRadius, GoesWithNoOtherRuleForRadii) {
  const std::string table = "x,r\n1,2\n5,2\n";
  EXPECT_THAT(refusal(table, {.radii_column = "r", .radius = "1"}), HasSubstr("with --radii"));
  EXPECT_THAT(refusal(table, {.no_radii = true, .radius = "1"}), HasSubstr("with --radii"));
  EXPECT_THAT(refusal(table, {.radius_rank = 1, .radius = "1"}), HasSubstr("with --radius-rank"));
  EXPECT_THAT(refusal(table, {.radius_sample = 1, .radius = "1"}), HasSubstr("--radius-sample"));
  for (const char* bad : {"-1", "-inf", "nan", "4 km", "1e400"}) {
    EXPECT_THAT(refusal(table, {.radius = bad}), HasSubstr("--radius ")) << bad;
  }
}

TEST(InfiniteRadii, AreWrittenAndDigestedAsInf) {
  const Problem problem = to_exact(parsed("x,r\n1,inf\n5,0\n", {.radii_column = "r"}));
  EXPECT_THAT(problem.infinite_radii, ElementsAre(true, false));
  EXPECT_THAT(canonical_form(problem), HasSubstr("\nradii inf 0\n"));
  EXPECT_EQ(digest(to_exact(parsed(instance_json(problem), {.format = Format::json}))),
            digest(problem));
  EXPECT_EQ(parsed("x,r\n1,inf\n5,inf\n", {.radii_column = "r"}).radius_rule, RadiusRule::none);
}

TEST(InfiniteRadii, AreTheOnlyInfiniteNumbers) {
  EXPECT_THAT(refusal("x,r\n1,-inf\n5,0\n", {.radii_column = "r"}), HasSubstr("not a finite"));
  EXPECT_THAT(refusal("x,w\n1,inf\n5,1\n", {.weights_column = "w"}), HasSubstr("not a finite"));
  EXPECT_THAT(refusal("x,r\n1,inf\n5,1\n", {.weights_column = "r", .radii_column = "r"}),
              HasSubstr("not a finite"));
  EXPECT_THAT(refusal(R"({"format": "fairk-instance/1", "points": [1], "weights": ["inf"]})",
                      {.format = Format::json}),
              HasSubstr("weights[0]"));
}

TEST(SubnormalNumbers, KeepTheDigitsThatTheirDoublesLose) {
  Numbers numbers;
  numbers.push_back("5e-324");
  numbers.push_double(2 * std::numeric_limits<double>::denorm_min());
  EXPECT_TRUE(numbers.doubles_suffice());
  numbers.push_back("6e-324");
  EXPECT_FALSE(numbers.doubles_suffice());
  EXPECT_THAT(numbers.exact(), ElementsAre(parse_rational("5e-324"), parse_rational("1e-323"),
                                           parse_rational("6e-324")));
  EXPECT_THROW(numbers.push_back("2e-324"), std::invalid_argument);
}

}  // namespace
}  // namespace fairk::io
