// Both methods of the checker against rationals alone. Cells go down to single places, so small
// cases reach every branch. tests/proofs runs this file again, on the trusted files and careless
// proposals.
#include <gtest/gtest.h>

#include "all_pairs.hpp"
#include "proofs/src/cells/ceilings.hpp"

namespace fairk::testing::all_pairs {
namespace {

using detail::Places;

void expect_radii(const Problem& problem, const Places& places, const AllPairs& truth) {
  EXPECT_EQ(radius_keys(problem, places, by_all_pairs.radii), truth.radii);
  EXPECT_EQ(radius_keys(problem, places, by_cells.radii), truth.radii);
}

void expect_true_ceilings(const Places& places, const std::vector<detail::Client>& clients,
                          unsigned p, const std::vector<Enclosure>& gains,
                          const Rational& largest) {
  const detail::Chords space(places);
  detail::Ceilings ceilings(space, clients, p);
  std::vector<std::size_t> all(places.size());
  std::iota(all.begin(), all.end(), 0);
  for (const double tolerance : {detail::unlimited, 1.0, 0.1, 1e-3, 0.0}) {
    for (std::size_t u = 0; u < places.size(); ++u) {
      ceilings.tighten(detail::batch_at(u % 2 == 0 ? all : std::vector{u}, u), tolerance);
      ASSERT_GE(Rational(ceilings[u]) * largest, gains[u].low) << u << " at " << tolerance;
    }
  }
  const std::vector<double> plain = by_all_pairs.ceilings(places, clients, p, 1);
  for (std::size_t u = 0; u < places.size(); ++u) {
    ASSERT_GE(Rational(plain[u]) * largest, gains[u].low) << u;
  }
}

/// Clients made by hand have none of the slack that the checker's own would add.
double loosest_ceiling(const Points& points, const std::vector<detail::Client>& clients,
                       std::size_t place) {
  const Problem problem{.data = points};
  const Places places(problem);
  const detail::Chords space(places);
  detail::Ceilings ceilings(space, clients, 1);
  ceilings.tighten(detail::batch_at({place}, place), detail::unlimited);
  return ceilings[place];
}

TEST(CellRounding, AllowsForSharesThatALargeOneAbsorbs) {
  Points points{.dimension = 1};
  for (int v = 0; v < 1024; ++v) points.coordinates.emplace_back(v);
  std::vector<detail::Client> clients(1024, {0x1p-55, detail::unlimited, detail::unlimited});
  clients[0].share = 1;
  EXPECT_GE(Rational(loosest_ceiling(points, clients, 0)), 1 + 1023 * Rational(0x1p-55));
}

TEST(CellRounding, AllowsForTheDriftOfACentre) {
  const Rational step = power(Rational(1, 10), 30);
  Points points{.dimension = 1};
  // More than half are near 0, so the payers' coordinates stay large beside their reach.
  for (int v = 0; v < 4100; ++v) points.coordinates.emplace_back(v * step);
  std::vector<detail::Client> clients(4100);
  for (int v = 0; v < 4000; ++v) points.coordinates.emplace_back(Rational(9, 10) + v * step);
  clients.resize(8100, {1, 0x1p-20, 0x1p-20});
  points.coordinates.emplace_back(Rational(9, 10) + Rational(0x1p-21));
  clients.emplace_back();
  EXPECT_GE(loosest_ceiling(points, clients, 8100), 2000);
}

std::vector<detail::Client> last_clients;

/// Notes the clients that the checker makes.
std::vector<double> noting_ceilings(const Places& places,
                                    const std::vector<detail::Client>& clients, unsigned p,
                                    std::size_t highest) {
  last_clients = clients;
  return by_cells.ceilings(places, clients, p, highest);
}

void expect_largest_gains(const Problem& problem, const Places& places, const AllPairs& truth,
                          const std::vector<Rational>& m, const std::vector<Rational>& w) {
  std::vector<Enclosure> gains;
  for (std::size_t u = 0; u < places.size(); ++u) gains.push_back(truth.gain(u, m, w));
  const auto sum_of_largest = [&](Rational Enclosure::*end) {
    std::vector<Enclosure> sorted = gains;
    std::ranges::sort(sorted, std::greater(), end);
    Rational sum;
    for (std::size_t i = 0; i < std::min(problem.k, gains.size()); ++i) sum += sorted[i].*end;
    return sum;
  };

  for (const auto ceilings : {by_all_pairs.ceilings, noting_ceilings}) {
    const Enclosure found =
        largest_gains(places, truth.radii, m, w, problem.p, problem.k, ceilings);
    EXPECT_EQ(found.high, sum_of_largest(&Enclosure::high));
    EXPECT_EQ(found.low, sum_of_largest(&Enclosure::low));
  }
  expect_true_ceilings(places, last_clients, problem.p, gains, std::ranges::max(m));
}

TEST(Cells, GiveTheRadiiAndGainsOfAllPairs) {
  for (std::uint64_t turn = 0; turn < 400; ++turn) {
    SCOPED_TRACE(turn);
    Random random(6, turn);
    const Problem problem = any_problem(random);
    const Places places(problem);
    const AllPairs truth(problem, places);
    expect_radii(problem, places, truth);
    const std::vector<Rational> no_weights(places.size());
    const std::vector<Rational> m = truth.any_multipliers(random);
    expect_largest_gains(problem, places, truth, m, turn % 8 == 0 ? no_weights : places.weights());
  }
}

/// Doubles cannot see the light points, so the guess is the heavy one, and the radius is at every
/// distance from it in turn, among places that doubles put in the wrong order.
TEST(Cells, FindARadiusThatIsAHairFromItsGuess) {
  for (std::uint64_t turn = 0; turn < 500; ++turn) {
    Random random(9, turn);
    Points points{2, {0, 0, 1, 0, -3, 0}};
    const Rational light = number("1e-30");
    Problem problem{.k = 2, .weights = {1, 1, 2 - 10 * light}};  // A ball needs one light point.
    const Rational hair = Rational(turn + 200, 5) * detail::ulp;
    for (std::size_t i = 0; i < 12; ++i) {
      const Rational t(random.between(1, 2000), 1001);
      const Rational scale = (1 + hair + Rational(i, 100) * detail::ulp) / (1 + t * t);
      points.coordinates.push_back(scale * (1 - t * t));
      points.coordinates.push_back(scale * 2 * t * (i % 2 == 0 ? 1 : -1));
      problem.weights.push_back(light);
    }
    problem.data = points;
    const Places places(problem);
    SCOPED_TRACE(turn);
    expect_radii(problem, places, AllPairs(problem, places));
  }
}

TEST(Cells, ReachTheFarSideOfTheGlobe) {
  const Problem problem{.data = Points{2, {0, 0, 0, 180, 0, 179, 1, 180}, Metric::haversine},
                        .k = 3,
                        .p = 1,
                        .radius_rule = RadiusRule::none};
  const Places places(problem);
  const AllPairs truth(problem, places);
  for (const int m : {19'900, 20'000, 20'015, 20'016, 90'000}) {
    expect_largest_gains(problem, places, truth, {m, 0, 0, 0}, places.weights());
    expect_largest_gains(problem, places, truth, {m, m, m, m}, places.weights());
  }
}

TEST(Cells, AllowForTheSlopeOfAnArc) {
  const Problem problem{.data = Points{2, {0, 0}, Metric::haversine}};
  const Places places(problem);
  const detail::Chords space(places);
  constexpr double step = 1e-3;
  for (const double chord : {0.5, 1.0, 1.9, 1.999}) {
    EXPECT_GE(space.steepest_arc(chord) * step, space.arc(chord) - space.arc(chord - step))
        << chord;
  }
}

}  // namespace
}  // namespace fairk::testing::all_pairs
