// The instances behind the corrections in docs/algorithm.md, with the exact values given there.
#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "fairk/reference/fair_round.hpp"
#include "fairk/reference/lp.hpp"
#include "io/input.hpp"
#include "tests/proofs/small_problems.hpp"

namespace fairk::testing {
namespace {

/// A witness's own openings, rounded, and claimed optimal against the exact LP's multipliers.
struct Witness {
  explicit Witness(const std::string& name)
      : input(io::read_input({.path = FAIRK_SOURCE_DIR "/tests/witnesses/" + name + ".json"})),
        instance(io::to_exact(input)),
        run(reference::fair_round(instance, input.openings.value(),
                                  Multipliers{reference::solve_lp(instance).multipliers})) {}

  [[nodiscard]] std::vector<std::string_view> checks_not_holding() const {
    std::vector<std::string_view> ids;
    for (const Verdict& verdict : run.verdicts) {
      if (verdict.status != Status::holds) ids.push_back(verdict.id);
    }
    return ids;
  }

  /// The same trace, with step 4 replaced by the loop as the paper prints it.
  [[nodiscard]] Trace with_printed_loop() const {
    Trace trace = run.trace;
    Rounding& rounding = trace.rounding.value();
    std::vector<Rational>& y = rounding.half_integral = rounding.capped;
    const Rational half(1, 2);
    for (bool moved = true; std::exchange(moved, false);) {
      for (std::size_t u = 0; u < y.size(); ++u) {
        for (std::size_t v = 0; v < y.size(); ++v) {
          if (half < y[u] && y[u] < 1 && y[v] < 1 && rounding.prices[u] > rounding.prices[v]) {
            const Rational delta = std::min(1 - y[v], y[u] - half);
            y[u] -= delta;
            y[v] += delta;
            moved = true;
          }
        }
      }
    }
    return trace;
  }

  io::Input input;
  Instance instance;
  reference::CheckedRun run;
};

using Ids = std::vector<std::string_view>;

TEST(Witnesses, ThePublishedCostFactorFailsOnOptimalOpenings) {
  const Witness witness("cost-bound");
  const Instance& instance = witness.instance;
  EXPECT_EQ(witness.checks_not_holding(), Ids{"cost-published"});
  EXPECT_EQ(witness.run.trace.groups.size(), 16U);
  EXPECT_EQ(witness.run.trace.centers, (Indices{0, 1, 2, 3}));
  EXPECT_EQ(cost_pow(instance, witness.run.trace.centers), 472280);
  EXPECT_EQ(lp_value_pow(instance, witness.run.trace.openings), Rational(29033));
  EXPECT_EQ(witness.run.verdict("cost-published").detail,
            "cost^p <= 2^(p+2) F^p fails: 472280 > 464528, with F^p = 29033");

  const Indices best = {0, 1, 2, 3, 4, 5, 6, 7, 16, 17};
  EXPECT_EQ(cost_pow(instance, best), 29033);
  EXPECT_EQ(fairness(instance, best).fair_share, 1);
}

TEST(Witnesses, ThePrintedLoopRaisesThePriceSum) {
  const Witness witness("transfer-direction");
  EXPECT_EQ(witness.checks_not_holding(), Ids{"lp-optimal"});  // These openings are only feasible.
  EXPECT_TRUE(witness.run.verdict("price-monotone").detail.ends_with("after step 3: 43/2 < 22"));
  EXPECT_EQ(witness.run.trace.centers, (Indices{1, 4}));
  EXPECT_EQ(cost_pow(witness.instance, witness.run.trace.centers), 53);

  const Verdict printed = checks::price_monotone(witness.instance, witness.with_printed_loop());
  EXPECT_EQ(printed.status, Status::violated);
  EXPECT_EQ(printed.sides.value().left, Rational(45, 2));
  EXPECT_EQ(printed.sides.value().right, 22);
}

TEST(Witnesses, ThePrintedLoopStopsOnEqualPrices) {
  const Witness witness("tied-weights");
  EXPECT_EQ(witness.checks_not_holding(), Ids{});
  EXPECT_EQ(witness.run.trace.rounding.value().half_integral, numbers("1 1 1/2 1/2"));
  EXPECT_EQ(witness.run.trace.centers, (Indices{1, 2}));

  const Trace printed = witness.with_printed_loop();
  EXPECT_EQ(printed.rounding.value().half_integral, numbers("1 2/3 2/3 2/3"));
  EXPECT_EQ(checks::half_integral(witness.instance, printed).status, Status::violated);
}

TEST(Witnesses, MoreThanHalfOfTheRepresentativesCanOpen) {
  const Instance instance(without_radii(star("1 1 1 1 1", 4, 1)));
  const reference::CheckedRun run = reference::fair_round(
      instance, numbers("1/4 3/4 3/4 3/4 3/4 3/4"), Multipliers{numbers("1 1 1 1 1 1")});
  EXPECT_EQ(run.verdict("lp-optimal").status, Status::holds);
  EXPECT_EQ(run.trace.groups.size(), 5U);
  EXPECT_EQ(run.trace.centers, (Indices{1, 2, 3}));
}

}  // namespace
}  // namespace fairk::testing
