// Shrinking keeps a case valid, and gets somewhere.

#include "fuzz/shrink.hpp"

#include <gtest/gtest.h>
#include <algorithm>

#include "fairk/reference/fair_round.hpp"
#include "fuzz/rapidcheck.hpp"

namespace fairk::fuzz {
namespace {

const Family& family_called(std::string_view name) {
  return *std::ranges::find(families(), name, &Family::name);
}

bool is_valid(const Case& drawn) {
  const Instance instance(drawn.problem);
  return checks::metric(instance.distances()).status == Status::holds &&
         (!drawn.openings || lp_value_pow(instance, *drawn.openings));
}

bool gets_past_filter(const Case& drawn) {
  return drawn.openings &&
         reference::fair_round(Instance(drawn.problem), *drawn.openings).trace.rounding;
}

TEST(Shrink, EveryStepIsAMetricWithFeasibleOpenings) {
  std::size_t with_openings = 0;
  for (std::uint64_t number = 0; number < 40; ++number) {
    const Case drawn = generate_case(4, number);
    if (drawn.problem.size() > 12) continue;
    const CaseSequence next = simpler_cases(drawn);
    while (const std::optional<Case> simpler = next()) {
      ASSERT_TRUE(is_valid(*simpler)) << rc::toString(*simpler) << "from " << rc::toString(drawn);
      ASSERT_LE(simpler->problem.size(), drawn.problem.size());
      with_openings += simpler->openings.has_value();
    }
  }
  EXPECT_GT(with_openings, 100U);
}

TEST(Shrink, FindsASmallCaseThatStillGetsPastFilter) {
  for (const std::string_view name : {"forest", "several-stars", "far-clients"}) {
    const Case drawn = generate_case(family_called(name), 1, 0);
    ASSERT_TRUE(gets_past_filter(drawn)) << name;
    const Case small = shrink(drawn, gets_past_filter);
    EXPECT_TRUE(is_valid(small) && gets_past_filter(small));
    EXPECT_LE(small.problem.size(), 6U) << rc::toString(small);
    EXPECT_TRUE(small.problem.weights.empty()) << rc::toString(small);
  }
}

TEST(Shrink, KeepsToItsLimits) {
  const Case drawn = generate_case(family_called("forest"), 1, 0);
  std::size_t calls = 0;
  const Case same = shrink(drawn, [&](const Case&) { return ++calls == 0; }, {.tries = 5});
  EXPECT_EQ(calls, 5U);
  EXPECT_EQ(rc::toString(same), rc::toString(drawn));
  (void)shrink(drawn, [&](const Case&) { return ++calls > 0; }, {.steps = 1});
  EXPECT_EQ(calls, 6U);
}

TEST(Shrink, RapidCheckShrinksACounterexample) {
  const auto has_three_points = [](const Case& drawn) { return drawn.problem.size() >= 3; };
  const Case small = rc::shrinkable::findLocalMin(any_case(&family_called("star"))(rc::Random(1)),
                                                  has_three_points)
                         .first;
  EXPECT_EQ(io::instance_json(small.problem, small.openings),
            io::instance_json({.data = Graph{3, std::get<Graph>(small.problem.data).edges},
                               .p = 1,
                               .radius_rule = RadiusRule::none}));
  EXPECT_EQ(cost_pow(Instance(small.problem), {0}), 0);
}

}  // namespace
}  // namespace fairk::fuzz
