// The hunt climbs, repeats itself, stops when told, and reports only what the reference confirms.
#include "fuzz/hunt.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <stdexcept>

#include "fairk/reference/fair_round.hpp"
#include "io/instance_writer.hpp"

namespace fairk::fuzz {
namespace {

TEST(Hunt, ClimbsToARatioThatTheReferenceConfirms) {
  for (const Quarry quarry : {Quarry::cost, Quarry::fairness}) {
    std::vector<Rational> records;
    const Catch found = hunt({.quarry = quarry, .steps = 200}, [&](std::uint64_t, const Catch& c) {
      records.push_back(c.ratio_pow);
      return true;
    });
    ASSERT_EQ(records.size(), 200U);
    EXPECT_TRUE(std::is_sorted(records.begin(), records.end()));
    EXPECT_GT(records.back(), records[50]) << "the nudges never improved on the starts";

    const Instance instance(found.worst.problem);
    const auto run = reference::fair_round(instance, found.worst.openings.value());
    EXPECT_EQ(run.verdict("metric").status, Status::holds);
    EXPECT_EQ(run.verdict("lp-feasible").status, Status::holds);
    EXPECT_EQ(run.verdict("half-integral").status, Status::holds);
    const bool cost = quarry == Quarry::cost;
    const Sides sides = run.verdict(cost ? "cost-proved" : "fairness-8").sides.value();
    EXPECT_EQ(found.ratio_pow, sides.left / sides.right * (cost ? 32 : 64));
  }
}

TEST(Hunt, DependsOnItsOptionsAlone) {
  const auto text = [](std::uint64_t seed) {
    const Case worst = hunt({.seed = seed, .steps = 20}).worst;
    return io::instance_json(worst.problem, worst.openings);
  };
  EXPECT_EQ(text(1), text(1));
  EXPECT_NE(text(1), text(2));
}

TEST(Hunt, StopsWhenTold) {
  std::uint64_t taken = 0;
  const Catch found = hunt({}, [&](std::uint64_t steps, const Catch&) {
    taken = steps;
    return steps < 3;
  });
  EXPECT_EQ(taken, 3U);
  EXPECT_GT(found.ratio, 0);
}

TEST(Hunt, RefusesZeroStepsAndZeroP) {
  EXPECT_THROW((void)hunt({.steps = 0}), std::invalid_argument);
  EXPECT_THROW((void)hunt({.p = 0}), std::invalid_argument);
}

}  // namespace
}  // namespace fairk::fuzz
