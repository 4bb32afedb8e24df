// Fair-Round on given openings, and what the library refuses.

#include <gmock/gmock.h>

#include "problems.hpp"

namespace fairk::fast::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// Point 0 is the hub.
Problem star(const std::vector<double>& arms) {
  Distances matrix{arms.size()};
  for (std::size_t v = 0; v < arms.size(); ++v) {
    for (std::size_t u = 0; u < arms.size(); ++u) {
      matrix.entries.push_back(v == u ? 0 : arms[v] + arms[u]);
    }
  }
  return {.data = matrix, .k = 3, .p = 1, .radii = std::vector<double>(arms.size(), 99)};
}

const std::vector<double> star_openings{1.0 / 3, 2.0 / 3, 2.0 / 3, 2.0 / 3, 2.0 / 3};

TEST(Rounding, RaisesTheDearestRepresentatives) {
  const Trace trace = round_openings(star({0, 10, 11, 12, 13}), star_openings);
  EXPECT_THAT(trace.representatives, ElementsAre(1, 2, 3, 4));
  EXPECT_THAT(trace.prices, ElementsAre(42, 21, 22, 23));
  EXPECT_THAT(trace.half_integral, ElementsAre(1, 0.5, 0.5, 1));
  EXPECT_THAT(trace.centers, ElementsAre(1, 4));
}

TEST(Rounding, BreaksEqualPricesByIndex) {
  const Trace trace = round_openings(star({0, 1, 1, 1, 1}), star_openings);
  EXPECT_THAT(trace.half_integral, ElementsAre(1, 1, 0.5, 0.5));
  EXPECT_THAT(trace.centers, ElementsAre(1, 2));
}

TEST(Rounding, KeepsATieOfPricesThatDoublesRoundApart) {
  Problem problem = star({0, 10, 11, 12, 13});
  for (int i = 1; i <= 30; ++i) {
    // Leaves 2 and 3 are 21 and 22 from their neighbour.
    problem.weights = {1, 1, 22 * i / 10.0, 21 * i / 10.0, 1};
    EXPECT_THAT(round_openings(problem, star_openings).centers, ElementsAre(1, 2)) << i;
  }
}

template <class Change>
void expect_refused(const Change& change, const std::string& words) {
  Problem problem = on_a_line({0, 1, 2}, 1);
  change(problem);
  EXPECT_THAT([&] { (void)solve(problem); },
              ThrowsMessage<std::invalid_argument>(HasSubstr(words)));
}

TEST(BadArguments, AreRefusedByName) {
  expect_refused([](Problem& bad) { bad.k = 0; }, "k is 0");
  expect_refused([](Problem& bad) { bad.p = 99; }, "p is 99");
  expect_refused([](Problem& bad) { bad.weights = {1, -2, 1}; }, "weight of point 1 is -2");
  expect_refused([](Problem& bad) { bad.weights = {1, 1}; }, "3 points but 2 weights");
  expect_refused([](Problem& bad) { bad.radii = {1, 1, -1}; }, "radius of point 2 is -1");
  expect_refused([](Problem& bad) { bad.radius_rank = 4; }, "radius rank is 4");
  expect_refused([](Problem& bad) { bad.radius_scale = 0; }, "radius scale is 0");
  expect_refused([](Problem& bad) { bad.data = Points{1, {0, std::nan("")}}; }, "point 1 is nan");
  expect_refused([](Problem& bad) { bad.data = Points{2, {}}; }, "no points");
  expect_refused([](Problem& bad) { bad.data = Distances{2, {0, 2, 5, 0}}; }, "d(1,0) is 5");
}

TEST(BadArguments, OpeningsMustBeFeasible) {
  Problem problem = on_a_line({0, 1, 5}, 1);
  problem.radii = {1, 1, 4};
  const auto round = [&](const std::vector<double>& openings) {
    return [=] { (void)round_openings(problem, openings); };
  };
  EXPECT_THAT(round({1, 0, 0}), ThrowsMessage<std::invalid_argument>(HasSubstr("ball of point 2")));
  EXPECT_THAT(round({1, 1, 0}), ThrowsMessage<std::invalid_argument>(HasSubstr("sum to 2")));
}

}  // namespace
}  // namespace fairk::fast::testing
