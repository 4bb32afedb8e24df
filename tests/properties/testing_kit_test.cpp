// fairk::testing, with the fast library in the place of an outsider's rounding.

#include <fairk/testing.hpp>

#include "docs/examples/my_rounding.hpp"
#include "fairk/io/input.hpp"

namespace fairk::fuzz {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

Stages fast_stages(const RoundingCase& c) {
  const fast::Trace run = my_rounding(c.distances, c.weights, c.radii, c.k, c.p, c.openings);
  return {run.centers, run.representatives, run.gathered, run.capped, run.half_integral};
}

RoundingCase rounding_case_in(const std::string& path) {
  const io::Input input = io::read_input({.path = FAIRK_SOURCE_DIR "/tests/" + path});
  return RoundingCase({io::to_exact(input), input.openings});
}

/// Four leaves, each at 2/3, with equal prices. The reference opens 1 and 2.
RoundingCase tied_star() { return rounding_case_in("witnesses/tied-weights.json"); }

template <class Value>
std::string complaint(const StagesMatcher& matcher, const Value& value) {
  ::testing::StringMatchResultListener reason;
  EXPECT_FALSE(::testing::ExplainMatchResult(matcher, value, &reason));
  return reason.str();
}

RC_GTEST_PROP(TestingKit, TheFastRoundingMatchesTheReference, ()) {
  const RoundingCase c = *any_rounding_case();
  require_that(fast_stages(c), MatchesTheReference(c));
}

RC_GTEST_PROP(TestingKit, ARightRunIsNotAccusedWhateverItLeavesOut, (unsigned char left_out)) {
  const RoundingCase c = *any_rounding_case();
  Stages stages = fast_stages(c);
  if ((left_out & 1) != 0) stages.gathered.clear();
  if ((left_out & 2) != 0) stages.capped.clear();
  if ((left_out & 4) != 0) stages.half_integral.clear();
  require_that(stages, FollowsEveryStep(c));
  require_that(stages.centers, FollowsEveryStep(c));
}

TEST(TestingKit, ShrinksAWrongRounding) {
  std::size_t points = 0;
  const auto property = [&] {
    const RoundingCase c = *any_rounding_case();
    Stages stages = fast_stages(c);
    stages.capped = stages.gathered;
    if (!::testing::Value(stages, FollowsEveryStep(c))) points = c.radii.size();
    require_that(stages, FollowsEveryStep(c));
  };
  const auto result = rc::detail::checkTestable(property);
  ASSERT_TRUE(result.is<rc::detail::FailureResult>());
  EXPECT_THAT(result.get<rc::detail::FailureResult>().description, HasSubstr("step-3-cap"));
  EXPECT_LE(points, 8U);
}

/// RapidCheck's account of the shrunk failure.
std::string failure_of(const std::function<void()>& property) {
  const auto result = rc::detail::checkTestable([&] { property(); });
  return result.is<rc::detail::FailureResult>()
             ? result.get<rc::detail::FailureResult>().description
             : "none";
}

TEST(TestingKit, ShrinksToTheSameException) {
  bool failed = false;
  const std::string failure = failure_of([&] {
    const RoundingCase c = *any_rounding_case();
    const std::size_t n = c.radii.size();
    keeping_the_failure(c, [&] {
      failed = failed || n > 3;
      if (n > 3) throw std::out_of_range("no room for " + std::to_string(n));
      if (failed && n > 1) throw std::out_of_range("too few");
      if (failed) throw std::domain_error("no room for 1");
    });
  });
  EXPECT_THAT(failure, ::testing::EndsWith("no room for 4"));
}

TEST(TestingKit, ShrinksToTheSameCheck) {
  bool failed = false;
  const std::string failure = failure_of([&] {
    const RoundingCase c = *any_rounding_case();
    Stages stages = fast_stages(c);
    stages.capped = stages.gathered;
    failed = failed || !::testing::Value(stages, FollowsEveryStep(c));
    if (failed && c.radii.size() < 3) stages.centers.clear();
    require_that(stages, FollowsEveryStep(c));
  });
  EXPECT_THAT(failure, HasSubstr("step-3-cap"));
}

TEST(TestingKit, TakesAFileAsItIs) {
  EXPECT_THAT(rounding_case_in("faults/far.json").distances[0],
              ::testing::ElementsAre(0, 1, 100, 1e9));
}

TEST(TestingKit, AcceptsExactlyTheEndsOfTheCorrectedLoop) {
  // The representatives have prices 2, 2, 4, 6 and 6, and those at 1 stay.
  const RoundingCase c = rounding_case_in("faults/any-order.json");
  Stages stages = fast_stages(c);
  ASSERT_THAT(stages.representatives, ::testing::ElementsAre(0, 1, 3, 4, 5));
  stages.capped = {1, 5. / 6, 2. / 3, 2. / 3, 5. / 6};
  const auto step_4 = [&](std::vector<double> half_integral) {
    stages.half_integral = std::move(half_integral);
    const Judgement judgement = judge_steps(c.exact, stages);
    return std::ranges::find(judgement.observations, step_ids[3], &Observation::id)->grade;
  };
  EXPECT_EQ(step_4({1, 0.5, 1, 1, 0.5}), Grade::passed);
  EXPECT_EQ(step_4({1, 0.5, 0.5, 1, 1}), Grade::passed);
  EXPECT_EQ(step_4({1, 0.5, 1, 0.5, 1}), Grade::passed);
  EXPECT_EQ(step_4({1, 1, 1, 0.5, 0.5}), Grade::failed);
  EXPECT_EQ(step_4({1, 1, 0.5, 1, 0.5}), Grade::failed);
  EXPECT_EQ(step_4({0.5, 0.5, 1, 1, 1}), Grade::failed);
}

TEST(TestingKit, MatchersSayWhatIsWrong) {
  const RoundingCase c = tied_star();
  const Stages right = fast_stages(c);
  EXPECT_THAT(right, MatchesTheReference(c));
  EXPECT_THAT(right, KeepsLemma(c, "half-integral"));
  EXPECT_THROW(KeepsLemma(c, "lemma-9"), std::invalid_argument);

  Stages other_tie = right;
  other_tie.half_integral = {1, 0.5, 0.5, 1};
  other_tie.centers = {1, 4};
  EXPECT_THAT(other_tie, FollowsEveryStep(c));
  EXPECT_THAT(complaint(MatchesTheReference(c), other_tie), HasSubstr("step-4-half-integral"));

  Stages stuck = right;
  stuck.half_integral = stuck.capped;
  EXPECT_THAT(complaint(KeepsLemma(c, "half-integral"), stuck),
              HasSubstr("expected [1, 1, 0.5, 0.5] at [1, 2, 3, 4]"));
  EXPECT_THAT(stuck, KeepsTheGuarantees(c));
  EXPECT_THAT(right.representatives, Not(KeepsTheGuarantees(c)));
  EXPECT_THAT(complaint(KeepsTheGuarantees(c), Stages{{9}}), HasSubstr("9 is not a point"));
  stuck.capped.pop_back();
  EXPECT_THAT(complaint(FollowsEveryStep(c), stuck), HasSubstr("`capped` has 3 values"));
}

}  // namespace
}  // namespace fairk::fuzz
