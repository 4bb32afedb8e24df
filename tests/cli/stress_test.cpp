// `fairk stress` as a user meets it. The programs under test are small shell scripts.

#include <gmock/gmock.h>
#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <thread>

#include "fairk/proofs/variants.hpp"
#include "io/files.hpp"
#include "program.hpp"

namespace fairk::testing::stressing {
namespace {

using Arguments = std::vector<std::string>;
using nlohmann::json;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

const std::string regressions = FAIRK_SOURCE_DIR "/tests/regressions";
const std::string fair_round = "exec '" FAIRK_PROGRAM "' solve \"$1\" --method fair-round --json";

json report(Arguments arguments, int exit_code = 0) {
  arguments.insert(arguments.begin(), {"stress", "--json"});
  const Outcome outcome = run_fairk(arguments);
  EXPECT_EQ(outcome.exit_code, exit_code) << outcome.err << outcome.out;
  json parsed = json::parse(outcome.out);
  EXPECT_EQ(parsed.erase("seconds"), 1U);
  return parsed;
}

class Stress : public ::testing::Test {
 protected:
  /// The name would not survive a shell.
  std::string program(const std::string& text) const {
    std::string path = scratch.write("my program; $(x)", text + '\n');
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
    return path;
  }
  std::string script(const std::string& body) const { return program("#!/bin/sh\n" + body); }

  /// The one kind of failure that the script shows, or the first.
  json failure_of(const std::string& body, Arguments more = {"--cases", "2"}) const {
    more.insert(more.end(), {"--program", script(body), "--out", out});
    return report(more, 1).at("failed").at(0);
  }

  Scratch scratch;
  const std::string out = scratch.path("out/here");
};

TEST_F(Stress, GivesTheProgramOrdinarySignalsWhateverItInherits) {
  // A shell would restore SIGCHLD, and unblock the rest.
  const std::string deafened =
      R"(exec env --ignore-signal=CHLD,USR1 --block-signal=USR1 "$0" "$@")";
  const auto stress = [&](const std::string& body) {
    return run_fairk({"stress", "--cases", "2", "--program", script(body)}, "", deafened);
  };
  const Outcome sound = stress(fair_round);
  EXPECT_EQ(sound.exit_code, 0) << sound.err;
  EXPECT_THAT(stress("kill -USR1 $$\n" + fair_round).out, HasSubstr("killed by signal"));
}

TEST_F(Stress, GoesOnWhenNoThreadCanStart) {
  // A thread's stack is as large as this limit on the first one's.
  const std::string cramped = "ulimit -s 1000000000000";
  if (run_fairk({"--version"}, "", cramped).exit_code != 0) {
    GTEST_SKIP() << "skipped: the limit cannot be raised, or a sanitizer cannot start under it";
  }
  const Outcome campaign = run_fairk({"stress", "--cases", "3", "--threads", "2"}, "", cramped);
  EXPECT_EQ(campaign.exit_code, 0) << campaign.err;
  const Outcome study = run_fairk({"study", "-", "-k", "2", "--out", out}, "0\n1\n5\n7\n", cramped);
  EXPECT_EQ(study.exit_code, 0) << study.err;
}

TEST_F(Stress, CountsEveryCheckAndSavesNothingWhenAllIsWell) {
  const json campaign = report({"--cases", "60", "--out", out});
  EXPECT_EQ(campaign.at("cases"), 60);
  EXPECT_EQ(campaign.at("failures"), 0);
  EXPECT_TRUE(campaign.at("excused").is_number());
  EXPECT_EQ(campaign.at("stopped_early"), false);
  EXPECT_EQ(campaign.at("reached").size(), check_ids.size() + tuned_check_ids.size() +
                                               sparse_check_ids.size() + jkl_check_ids.size() +
                                               inf_check_ids.size());
  for (const std::string_view id : check_ids) {
    EXPECT_GT(campaign.at("reached").at(std::string(id)), 0) << id;
  }
  EXPECT_EQ(campaign.at("compared").at("fast-lp"), 60);
  EXPECT_EQ(campaign.at("tightest").at("size-k"), 1);
  EXPECT_TRUE(std::filesystem::is_empty(out));
}

TEST_F(Stress, TheTableShowsACheckThatWasNeverReached) {
  const Outcome outcome = run_fairk({"stress", "--cases", "5", "--family", "extreme-sizes"});
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.out, ContainsRegex("half-integral +0 +0.0%"));
  EXPECT_THAT(outcome.out, ContainsRegex("size-k +5 +100.0%"));
  EXPECT_THAT(outcome.out, ContainsRegex("failures +0"));
}

TEST_F(Stress, DependsOnTheSeedAndNotOnTheThreads) {
  const json one = report({"--cases", "30", "--seed", "7", "--threads", "1"});
  EXPECT_EQ(report({"--cases", "30", "--seed", "7", "--threads", "3"}), one);
  EXPECT_NE(report({"--cases", "30", "--seed", "8"}).at("tightest"), one.at("tightest"));
}

TEST_F(Stress, RangesAddUpToTheWhole) {
  const json whole = report({"--cases", "30"});
  const json head = report({"--cases", "11"});
  const json tail = report({"--cases", "19", "--first", "11"});
  for (const auto& [id, count] : whole.at("reached").items()) {
    EXPECT_EQ(head["reached"][id].get<int>() + tail["reached"][id].get<int>(), count) << id;
    EXPECT_EQ(std::max(head["tightest"][id], tail["tightest"][id]), whole["tightest"][id]) << id;
  }
}

TEST_F(Stress, ThePublishedFactorIsAFindingAndNoFailure) {
  const Arguments replay{"--replay", regressions + "/worst-cost-small-p4.json", "--out", out};
  const json listed = report(replay);
  EXPECT_EQ(listed.at("failures"), 0);
  EXPECT_EQ(listed.at("findings"), 1);
  EXPECT_EQ(listed.at("found").at(0).at("id"), "cost-published");
  EXPECT_TRUE(std::filesystem::is_empty(out));

  Arguments keep = replay;
  keep.emplace_back("--keep-findings");
  const Outcome audited = run_fairk({"audit", report(keep).at("found").at(0).at("file")});
  EXPECT_THAT(audited.out, ContainsRegex("cost-published +violated"));
  EXPECT_THAT(audited.out, ContainsRegex("lp-feasible +holds"));
}

TEST_F(Stress, AHuntSavesACaseThatAuditConfirms) {
  for (const std::string quarry : {"cost", "fairness"}) {
    const json hunted = report({"--hunt", quarry, "-p", "1", "--cases", "20", "--out", out});
    EXPECT_EQ(hunted.at("reached").at("cost-proved"), 20);
    const json audit = json::parse(run_fairk({"audit", "--json", hunted["hunt"].at("file")}).out);
    const auto exact = [](const json& x) { return parse_rational(x.get<std::string>()); };
    if (quarry == "cost") {
      EXPECT_EQ(exact(hunted["hunt"].at("ratio_pow")),
                exact(audit.at("cost_pow")) / exact(audit.at("lp_value_pow")));
    } else {
      EXPECT_EQ(hunted["hunt"].at("ratio"), audit.at("max_violation"));
    }
  }
}

TEST_F(Stress, ACorrectProgramPasses) {
  const json campaign = report({"--program", script(fair_round), "--cases", "20"});
  EXPECT_EQ(campaign.at("failures"), 0);
  for (const char* id : {"program-output", "size-k", "fairness-8", "cost-proved"}) {
    EXPECT_EQ(campaign.at("reached").at(id), 20) << id;
  }
}

TEST_F(Stress, ABrokenGuaranteeIsShrunkToAFileThatAuditReplays) {
  const json failure =
      failure_of("echo '{\"centers\": [0]}'", {"--cases", "1", "--family", "star"});
  EXPECT_EQ(failure.at("instance").at("distances").size(), 2U);
  EXPECT_EQ(json::parse(io::read_file(failure.at("file"))), failure.at("instance"));
  EXPECT_EQ(run_fairk({"audit", failure.at("file")}).exit_code, 0);
  const Outcome audited = run_fairk({"audit", failure.at("file"), "--centers", "0"});
  EXPECT_THAT(audited.out, ContainsRegex(failure.at("id").get<std::string>() + " +violated"));
  EXPECT_EQ(failure_of("echo '{\"centers\": [0]}'", {"--replay", out}).at("id"), failure.at("id"));
  EXPECT_EQ(report({"--program", script(fair_round), "--replay", out}).at("failures"), 0);
}

TEST_F(Stress, WithoutAFolderTheShrunkCaseIsPrinted) {
  const Outcome outcome = run_fairk({"stress", "--cases", "2", "--program", script("exit 3")});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("FAILURE: program-exit in 2 cases: 0, 1"));
  EXPECT_THAT(outcome.out, HasSubstr("\"format\": \"fairk-instance/1\""));
}

TEST_F(Stress, TheFactorsCanBeSet) {
  // Centre 0 costs 5 where opt is 3, and is 3 from point 2, whose radius is 2.
  const std::string line = scratch.write("line.json", R"({"format": "fairk-instance/1", "k": 1,
      "p": 1, "points": [0, 2, 3], "radii": [2, 2, 2]})");
  const std::string first_point = script("echo '{\"centers\": [0]}'");
  const auto under = [&](const char* flag, const char* factor, int exit_code) {
    return report({"--program", first_point, "--replay", line, flag, factor}, exit_code);
  };
  EXPECT_EQ(under("--fairness-factor", "1.5", 0).at("reached").at("fairness"), 1);
  EXPECT_EQ(under("--fairness-factor", "1.49", 1).at("failed").at(0).at("id"), "fairness");
  EXPECT_EQ(under("--cost-factor", "5/3", 0).at("reached").at("cost"), 1);
  EXPECT_EQ(under("--cost-factor", "1.66", 1).at("failed").at(0).at("id"), "cost");
}

TEST_F(Stress, SaysWhenAFactorWasNeverJudged) {
  // Two squares need four centres to be fully fair, and the LP only 8/3.
  const std::string rings = scratch.write("rings.json", R"({"format": "fairk-instance/1", "k": 3,
      "n": 8, "edges": [[0, 1, 1], [1, 2, 1], [2, 3, 1], [3, 0, 1], [0, 4, 9], [4, 5, 1], [5, 6, 1],
      [6, 7, 1], [7, 4, 1]], "radii": [1, 1, 1, 1, 1, 1, 1, 1]})");
  const Outcome outcome = run_fairk(
      {"stress", "--program", script(fair_round), "--replay", rings, "--cost-factor", "1"});
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.err, HasSubstr("--cost-factor was judged on no case"));
}

TEST_F(Stress, AProgramCanBeSparedWeightsAndOtherPowers) {
  const std::string picky = "grep -q weights \"$1\" || ! grep -q '\"p\": 3' \"$1\" && exit 1\n";
  const Arguments run{"--program", script(picky + fair_round), "--cases", "4", "-p", "3"};
  EXPECT_EQ(report(run, 1).at("failures"), 4);
  Arguments spared = run;
  spared.emplace_back("--unweighted");
  EXPECT_EQ(report(spared).at("failures"), 0);
}

TEST_F(Stress, CrashesAndBadOutputAreNamedAndShrunk) {
  struct Row {
    const char* body;
    const char* id;
    const char* detail;
  };
  for (const Row& row : {
           Row{"kill -KILL $$", "program-exit", "killed by signal 9"},
           Row{"echo one >&2; echo two >&2; exit 7", "program-exit", "code 7: two"},
           Row{"true", "program-output", "not {\"centers\": [...]}"},
           Row{"printf '\\377[1]'", "program-output", "not {\"centers\": [...]}"},
           Row{"echo '{\"centers\": []}'", "program-output", "no centres"},
           Row{"echo '{\"centers\": [0, 0]}'", "program-output", "0 is given twice"},
           Row{"echo '{\"centers\": [-1]}'", "program-output", "whole number"},
           Row{"echo '{\"centers\": [0.5]}'", "program-output", "whole number"},
           Row{"echo '{\"centers\": [999]}'", "program-output", "at most 0"},
           Row{"echo '{\"centers\": [\"0\"]}'", "program-output", "string, not a number"},
           Row{"yes", "program-output", "more than 1048576 bytes"},
       }) {
    const json failure = failure_of(row.body);
    EXPECT_EQ(failure.at("id"), row.id) << row.body;
    EXPECT_EQ(failure.at("count"), 2) << row.body;
    EXPECT_THAT(failure.at("detail").get<std::string>(), HasSubstr(row.detail));
    EXPECT_EQ(failure.at("instance").at("distances").size(), 1U) << row.body;
  }
}

TEST_F(Stress, AHangEndsTheCampaign) {
  const std::string hangs = script("exec sleep 600 <\"$1\"");
  const json campaign = report({"--program", hangs, "--time-limit", "0.05"}, 1);
  EXPECT_EQ(campaign.at("failed").at(0).at("id"), "program-time");
  EXPECT_EQ(campaign.at("cases"), 1);
  EXPECT_EQ(campaign.at("stopped_early"), true);
}

/// Waits until the process is gone or a zombie. If it never is, the answer comes after a minute.
bool ends(int process) {
  for (int wait = 0; wait < 6000; ++wait) {
    std::string status;
    std::getline(std::ifstream("/proc/" + std::to_string(process) + "/stat"), status);
    if (status.empty() || status.find(") Z") != std::string::npos) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

TEST_F(Stress, ASignalGivesTheReportAndLeavesNothingBehind) {
  const std::string note = scratch.path("note");
  const std::string body = "sleep 600 &\necho $! \"$1\" >'" + note + "'\nkill -TERM $PPID\nwait";
  const json campaign = report({"--program", script(body), "--threads", "1"}, 128 + SIGTERM);
  EXPECT_EQ(campaign.at("cases"), 0);
  EXPECT_EQ(campaign.at("stopped_early"), true);
  int sleeper = 0;
  std::filesystem::path instance;
  ASSERT_TRUE(std::ifstream(note) >> sleeper >> instance);
  EXPECT_TRUE(ends(sleeper));
  EXPECT_FALSE(std::filesystem::exists(instance.parent_path()));
}

TEST_F(Stress, RefusesBadUsageInOneLine) {
  const std::string bent = scratch.write("bent.json", R"({"format": "fairk-instance/1", "k": 1,
      "distances": [[0, 1, 9], [1, 0, 1], [9, 1, 0]]})");
  const std::string shut = scratch.write("shut.json", R"({"format": "fairk-instance/1", "k": 1,
      "points": [0, 1], "openings": [0, 0]})");
  const std::vector<std::pair<Arguments, std::string>> refusals{
      {{"--cases", "0"}, "--cases is '0'"},
      {{"--family", "moons"}, "optimal-star"},
      {{"--hunt", "size"}, "cost|fairness"},
      {{"--hunt", "cost", "--first", "3"}, "--hunt cannot be combined with --first"},
      {{"--cost-factor", "2"}, "needs --program"},
      {{"--program", bent, "--fairness-factor", "0.5"}, "at least 1"},
      {{"--program", scratch.path("absent")}, "No such file"},
      {{"--program", bent}, "Permission denied"},
      {{"--program", program("echo no first line")}, "#!"},
      {{"--out", bent}, "cannot make the folder"},
      {{"--replay", bent}, "is no metric"},
      {{"--replay", shut}, "openings are not feasible"},
      {{"--replay", FAIRK_SOURCE_DIR "/scripts"}, "no .json file"}};
  for (auto [arguments, reason] : refusals) {
    arguments.insert(arguments.begin(), "stress");
    const Outcome outcome = run_fairk(arguments);
    EXPECT_EQ(outcome.exit_code, 2) << reason;
    EXPECT_THAT(outcome.err, HasSubstr(reason));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
    EXPECT_THAT(outcome.out, IsEmpty());
  }
}

}  // namespace
}  // namespace fairk::testing::stressing
