// The machinery of a campaign, on made-up judgements, and the judge on cases that must fail.

#include "fuzz/campaign.hpp"

#include <gtest/gtest.h>
#include <future>

namespace fairk::fuzz {
namespace {

TEST(Campaign, TakesCasesInOrderThoughTheyFinishOutOfIt) {
  std::promise<void> third_is_done;
  const auto judge = [&](std::uint64_t number) {
    if (number == 10) third_is_done.get_future().wait();
    if (number == 12) third_is_done.set_value();
    return Judgement{{{"echo", Grade::passed, std::to_string(number)}}};
  };
  std::uint64_t next = 10;
  run({10, 1000, 3, judge, [&](std::uint64_t number, const Judgement& judgement) {
         EXPECT_EQ(number, next++);
         EXPECT_EQ(judgement.observations.at(0).detail, std::to_string(number));
         return number < 900;
       }});
  EXPECT_EQ(next, 901U);
}

TEST(Campaign, PassesOnWhatAJudgeThrows) {
  const auto judge = [](std::uint64_t) -> Judgement { throw std::out_of_range("no"); };
  const auto take = [](std::uint64_t, const Judgement&) { return true; };
  EXPECT_THROW(run({0, 9, 2, judge, take}), std::out_of_range);
}

TEST(Campaign, AFailedCaseIsNeitherAFindingNorExcused) {
  Tally tally;
  tally.add(4, {{{"a", Grade::passed, "", 0.5}, {"b", Grade::excused}}});
  tally.add(5, {{{"a", Grade::finding, "", 1.5}}});
  tally.add(6, {{{"a", Grade::finding, "", 1.25}, {"b", Grade::excused}, {"c", Grade::failed}}});
  EXPECT_EQ(std::tuple(tally.cases, tally.failures, tally.findings, tally.excused),
            std::tuple(3U, 1U, 1U, 1U));
  const CheckTally& a = tally.check("a");
  EXPECT_EQ(std::tuple(a.reached, a.violated, a.tightest, a.tightest_case),
            std::tuple(3U, 2U, 1.5, 5U));
}

TEST(Judge, FailsACaseThatBreaksACheckOrThrows) {
  const auto first_failure = [](const Case& drawn) {
    const Judgement judgement = judge_case(drawn);
    const Observation* failure = judgement.first(Grade::failed);
    return failure != nullptr ? failure->id : "none";
  };
  const Problem pair{.data = Points{1, {0, 1}}};
  EXPECT_EQ(first_failure({pair}), "none");
  EXPECT_EQ(first_failure({pair, std::vector<Rational>{1, 1}}), "lp-feasible");
  EXPECT_EQ(first_failure({{.data = Distances{3, {0, 1, 9, 1, 0, 1, 9, 1, 0}}}}), "metric");
  EXPECT_EQ(first_failure({{.data = pair.data, .p = fast::max_p + 1}}), "fast-lp");
  EXPECT_EQ(first_failure({{.data = pair.data, .k = 0}}), "no-exception");
}

TEST(Judge, ThePublishedFactorIsATheoremAtPEqualOne) {
  Judgement judgement;
  judgement.add({"cost-published", Status::violated}, 2);
  EXPECT_EQ(judgement.first(Grade::failed), nullptr);
  judgement.add({"cost-published", Status::violated}, 1);
  EXPECT_NE(judgement.first(Grade::failed), nullptr);
}

}  // namespace
}  // namespace fairk::fuzz
