// Plain random metrics never get past Filter, so passing properties alone could mean nothing.
// These tests fail if the generated cases reach a check or a branch too rarely.

#include <gtest/gtest.h>
#include <algorithm>
#include <map>

#include "fuzz/audit.hpp"
#include "fuzz/cases.hpp"
#include "io/instance_writer.hpp"

namespace fairk::fuzz {
namespace {

using Tally = std::map<std::string_view, std::size_t>;

std::string text_of(const Case& drawn) { return io::instance_json(drawn.problem, drawn.openings); }

void tally_branches(const Trace& trace, Tally& tally) {
  const Rounding& rounding = *trace.rounding;
  std::array<std::size_t, 2> halves{};
  bool radius_binds = false;
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    if (rounding.half_integral[i] < 1) ++halves[rounding.levels[i] % 2];
  }
  for (std::size_t v = 0; v < trace.cost_shares.size(); ++v) {
    radius_binds = radius_binds || trace.filter_radii_pow[v] < 2 * trace.cost_shares[v];
  }
  tally["surplus"] += rounding.gathered != rounding.capped;
  tally["deep chain"] += *std::ranges::max_element(rounding.levels) >= 4;
  tally["several trees"] += std::ranges::count(rounding.levels, 0U) > 1;
  tally["even wins"] += halves[0] < halves[1];
  tally["odd wins"] += halves[1] < halves[0];
  tally["binding radius"] += radius_binds;
  tally["optimal openings"] += trace.multipliers->claim == Multipliers::Claim::optimal;
}

TEST(Reach, ACampaignPassesAndReachesEveryCheckAndBranch) {
  constexpr std::size_t cases = 1000;
  Tally tally;
  for (std::size_t number = 0; number < cases; ++number) {
    const Case drawn = generate_case(1, number);
    const Audit report = audit_case(drawn);
    EXPECT_EQ(report.fast_agrees(), true) << report.fast_lp.detail << '\n'
                                          << report.fast_rounding.detail << '\n'
                                          << text_of(drawn);
    for (const Verdict& verdict : report.verdicts) {
      tally[verdict.id] += verdict.status != Status::not_reached;
      EXPECT_TRUE(verdict.status != Status::violated || verdict.id == "cost-published")
          << verdict.detail << '\n'
          << text_of(drawn);
    }
    tally["infeasible"] += !report.lp.feasible();
    const bool excused = report.fast_rounding.outcome == Agreement::excused ||
                         report.fast_lp.outcome == Agreement::excused;
    EXPECT_TRUE(!excused || drawn.family == "near-ties") << text_of(drawn);
    tally["excused"] += excused;
    if (report.trace && report.trace->rounding) tally_branches(*report.trace, tally);
  }
  for (const std::string_view id : check_ids) EXPECT_GE(tally[id], cases * 3 / 10) << id;
  for (const std::string_view branch :
       {"surplus", "deep chain", "several trees", "even wins", "odd wins", "binding radius",
        "optimal openings", "infeasible", "excused"}) {
    EXPECT_GE(tally[branch], cases / 100) << branch;
  }
  for (const auto& [name, count] : tally) RecordProperty(std::string(name), std::to_string(count));
}

TEST(Reach, EachBuiltFamilyMostlyGetsPastFilter) {
  constexpr std::size_t cases = 40;
  Tally past_filter;
  for (const Family& family : families()) {
    for (std::size_t number = 0; number < cases; ++number) {
      const Audit report = audit_case(generate_case(family, 2, number));
      past_filter[family.name] += report.trace && report.trace->rounding;
    }
  }
  for (const std::string_view name : {"star", "optimal-star", "several-stars", "forest",
                                      "near-ties", "chain", "scattered-sites"}) {
    EXPECT_GT(past_filter[name], cases / 2) << name;
  }
}

TEST(Reach, ACaseDependsOnItsSeedAndNumberAlone) {
  const std::string first = text_of(generate_case(5, 9));
  EXPECT_NE(text_of(generate_case(5, 10)), first);
  EXPECT_NE(text_of(generate_case(6, 9)), first);
  EXPECT_NE(text_of(generate_case(5 + (std::uint64_t{1} << 32), 9)), first);
  EXPECT_EQ(text_of(generate_case(5, 9)), first);
}

}  // namespace
}  // namespace fairk::fuzz
