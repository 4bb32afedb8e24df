// The ceilings that stand in for the gains of very many sites.

#include <gtest/gtest.h>

#include "lp/bounds.hpp"
#include "lp/gain_ceiling.hpp"
#include "problems.hpp"
#include "random.hpp"

namespace fairk::fast::testing::ceilings {
namespace {

using detail::Values;

Problem generated(unsigned seed) {
  constexpr std::size_t n = 1200;
  const auto metric = static_cast<Metric>(seed % 4);
  Problem problem =
      skewed(n, metric == Metric::haversine ? 2 : 1 + seed % 3, 3, 1 + seed / 4 % 3, seed);
  auto& points = std::get<Points>(problem.data);
  points.metric = metric;
  detail::Random random(seed);
  for (double& x : points.coordinates) {
    if (metric == Metric::haversine) x = 170 * random.uniform() - 85;
  }
  for (std::size_t v = 0; v < n && seed % 5 < 2; ++v)
    problem.weights.push_back(static_cast<double>(random.below(5)));
  if (seed % 7 == 0) problem.radii.assign(n, no_radius);
  return problem;
}

/// Smooth with some noise, and a few large ones.
Values multipliers_for(const detail::Model& model, detail::Random random, double noise) {
  const double typical = model.space().power(model.space().key(0, 1) + model.space().key(2, 3));
  Values m(model.size());
  for (std::size_t v = 0; v < m.size(); ++v) {
    const double rate =
        std::min(typical, model.space().power(std::min(model.ball(v).reach, 1e200)));
    m[v] = random.below(100) == 0 ? 20 * rate
                                  : model.weights()[v] * rate * (1 - noise * random.uniform());
  }
  return m;
}

TEST(GainCeilings, AreAboveEveryGainAndNearTheHighest) {
  std::size_t bounded_only = 0;
  for (unsigned seed = 0; seed < 48; ++seed) {
    const Problem problem = generated(seed);
    const detail::Model model(problem, {}, {.cells_per_centre = seed % 2 == 0 ? 8U : 500U});
    const Values m = multipliers_for(model, detail::Random(seed), seed % 3 * 0.3);
    const Values gains = detail::gains(model, detail::all_rows(model), m, model.cloud().points());
    const double highest = std::ranges::max(gains);
    for (const double share : {0.01, 0.3}) {
      const Values ceilings = detail::gain_ceilings(model, m, highest, share * highest);
      EXPECT_LE(std::ranges::max(ceilings), highest * (1 + share) * (1 + 1e-12)) << seed;
      for (std::size_t u = 0; u < gains.size(); ++u) {
        ASSERT_GE(ceilings[u], gains[u]) << "seed " << seed << ", site " << u;
        bounded_only += ceilings[u] > gains[u] ? 1 : 0;
      }
    }
  }
  EXPECT_GT(bounded_only, 50'000U);
}

// Each small term is just over half the last place of a long double's 1, so each sum rounds up.
TEST(DualBound, AllowsForTheRoundingOfMillionsOfTerms) {
  const auto small = static_cast<double>(0.51L * std::numeric_limits<long double>::epsilon());
  Values multipliers(2'000'001, small);
  multipliers[0] = 1;
  EXPECT_LE(detail::dual_bound(multipliers, 0, 1), 1 + 2e6L * small);
}

}  // namespace
}  // namespace fairk::fast::testing::ceilings
