// OR-Library files, and the shortest paths that the fast library is given.

#include <random>

#include "reading.hpp"

namespace fairk::io {
namespace {

const Request as_orlib{.format = Format::orlib};

std::vector<double> path_lengths(const fast::Problem& problem) {
  return std::get<fast::Distances>(problem.data).entries;
}

TEST(OrLibrary, StatesAPlainKMedianProblem) {
  const Input input = parse_input(" 3 2 2 \r\n 1 2 5 \r\n\r\n3\t2\t1", as_orlib);
  EXPECT_EQ(input.k, 2);
  EXPECT_EQ(input.p, 1);
  EXPECT_EQ(input.radius_rule, RadiusRule::none);
  EXPECT_THAT(path_lengths(to_fast(input)), ElementsAre(0, 5, 6, 5, 0, 1, 6, 1, 0));
}

TEST(OrLibrary, TheLastLengthCountsInEitherDirection) {
  EXPECT_THAT(path_lengths(to_fast(parsed("2 3 1\n1 2 4\n1 2 9\n2 1 7\n", as_orlib))),
              ElementsAre(0, 7, 7, 0));
}

TEST(OrLibrary, FlagsOverrideTheFile) {
  const std::string file = "2 1 1\n1 2 4\n";
  const Input input = parsed(file, {.format = Format::orlib, .k = 2, .p = 3, .radius_rank = 2});
  EXPECT_EQ(input.k, 2);
  EXPECT_EQ(input.p, 3);
  EXPECT_EQ(input.radius_rule, RadiusRule::by_rank);
  Request scaled{.format = Format::orlib, .radius_scale = Rational(2)};
  EXPECT_EQ(parsed(file, scaled).radius_rule, RadiusRule::by_rank);
  scaled.no_radii = true;
  EXPECT_EQ(parsed(file, scaled).radius_rule, RadiusRule::none);
}

TEST(OrLibrary, RefusalsNameTheLine) {
  expect_refusals({{"1000000000 1 1\n1 2 3\n", "vertices is '1000000000'; it must be at most"},
                   {"2 1000000000000 1\n1 2 3\n", "ends after 1"},
                   {"2 1\n1 2 3\n", "line 1 must be the three numbers"},
                   {"2 1 0\n1 2 3\n", "line 1: k is '0'"},
                   {"2 1 1\n1 2\n", "line 2 must be the three numbers"},
                   {"2 1 1\n0 1 3\n", "line 2: a vertex is '0'"},
                   {"2 1 1\n1 3 3\n", "line 2: a vertex is '3'"},
                   {"2 1 1\n1 2 -3\n", "line 2: the length is '-3'"},
                   {"2 1 1\n1 2 nan\n", "line 2: the length is 'nan'"},
                   {"2 1 1\n1 2 3\n1 2 4\n", "line 3: the first line promises only 1"}},
                  as_orlib);
  EXPECT_THROW((void)to_fast(parsed("3 1 1\n1 2 3\n", as_orlib)), std::invalid_argument);
}

TEST(ShortestPaths, AreTheNearestDoublesToTheExactOnes) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 240; ++round) {
    // Lengths of up to 60 bits fall on both sides of the limit of whole-number arithmetic.
    const auto length = [&] {
      return Rational(random() >> (63 - round % 60)) / (round % 7 < 3 ? 1 : 1 + random() % 10);
    };
    Graph graph{.n = 8};
    for (std::size_t v = 1; v < graph.n; ++v) {
      graph.edges.push_back({v - 1, v, length()});
      if (round % 3 == 0) graph.edges.push_back({random() % v, v, length()});
    }
    ASSERT_EQ(path_lengths(to_fast(Problem{.data = graph})),
              path_lengths(to_fast(Problem{.data = shortest_paths(graph)})))
        << round;
  }
}

}  // namespace
}  // namespace fairk::io
