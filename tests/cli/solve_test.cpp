// `fairk solve` as a user meets it: arguments in; output, remarks and an exit code out.

#include <gmock/gmock.h>
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "io/input.hpp"
#include "program.hpp"

namespace fairk::testing::solving {
namespace {

using Arguments = std::vector<std::string>;
using ::testing::HasSubstr;

const std::string two_triples = "x\n0\n1\n2\n10\n11\n12\n";

Outcome solve_piped(const std::string& input, Arguments arguments) {
  arguments.insert(arguments.begin(), {"solve", "-"});
  return run_fairk(arguments, input);
}

nlohmann::json answer(const std::string& input, Arguments arguments) {
  arguments.emplace_back("--json");
  const Outcome outcome = solve_piped(input, arguments);
  EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
  return nlohmann::json::parse(outcome.out);
}

double lp_value(const std::string& input, const Arguments& arguments) {
  return answer(input, arguments).at("lp_value");
}

void expect_one_line(const Outcome& outcome, int exit_code, const std::string& cause) {
  EXPECT_EQ(outcome.exit_code, exit_code) << cause;
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr(cause));
  EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
}

TEST(Solve, PrintsTheAgreedKeys) {
  const auto json = answer(two_triples, {"-k", "2", "--method", "fair-round", "--gap", "1e-7"});
  EXPECT_EQ(json.size(), 11);
  EXPECT_EQ(json.at("n"), 6);
  EXPECT_EQ(json.at("k"), 2);
  EXPECT_EQ(json.at("p"), 2);
  EXPECT_EQ(json.at("method"), "fair-round");
  EXPECT_EQ(json.at("centers"), nlohmann::json({1, 4}));
  EXPECT_EQ(json.at("cost"), 2);
  EXPECT_EQ(json.at("max_violation"), 0.5);
  EXPECT_EQ(json.at("fair_share"), 1);
  EXPECT_LE(json.at("lower_bound"), 2);
  EXPECT_GE(json.at("lower_bound"), 2 - 1e-6);
  EXPECT_NEAR(json.at("lp_value"), 2, 1e-6);
  EXPECT_GE(json.at("seconds"), 0);
}

TEST(Solve, EveryFormatStatesTheSameProblem) {
  EXPECT_NEAR(lp_value("0\n1\n3\n", {"-k", "1", "-p", "1"}), 3, 1e-5);
  EXPECT_NEAR(lp_value("0 1 3\n1 0 2\n3 2 0\n", {"-k", "1", "-p", "1", "--format", "matrix"}), 3,
              1e-5);
  EXPECT_NEAR(lp_value(R"({"format": "fairk-instance/1", "k": 1, "p": 1, "n": 3,
                           "edges": [[0, 1, 1], [1, 2, 2]]})",
                       {}),
              3, 1e-5);
}

TEST(Solve, ProblemFlagsReachTheSolver) {
  const std::string pair = "x,y,w,r\n0,0,2,9\n3,4,10,9\n";
  EXPECT_NEAR(lp_value(pair, {"-k", "1", "--columns", "x, y"}), 5, 1e-4);
  EXPECT_NEAR(lp_value(pair, {"-k", "1", "--columns", "1,2", "--metric", "manhattan"}), 7, 1e-4);
  EXPECT_NEAR(lp_value(pair, {"-k", "1", "-p", "1", "--weights", "w", "--radii", "r"}), 10, 1e-4);
  const std::string line = "x,r\n0,0\n5,9\n6,9\n";
  EXPECT_NEAR(lp_value(line, {"-k", "1", "-p", "1", "--radii", "r"}), 11, 1e-4);
  EXPECT_NEAR(lp_value(line, {"-k", "1", "-p", "1", "--columns", "x", "--radii", "none"}), 6, 1e-4);
}

TEST(Solve, InfeasibleRadiiExitWith3) {
  expect_one_line(solve_piped(two_triples, {"-k", "2", "--columns", "x", "--radius-rank", "1"}), 3,
                  "radii");
  expect_one_line(solve_piped(two_triples, {"-k", "2", "--columns", "x", "--radius-scale", "0.1"}),
                  3, "radii");
}

TEST(Solve, PromisesNothingThatNeedsAMetricOfAMatrix) {
  const Outcome matrix = solve_piped("0 1 9\n1 0 1\n9 1 0\n", {"-k", "1", "--format", "matrix"});
  EXPECT_EQ(matrix.exit_code, 0);
  EXPECT_THAT(matrix.out, HasSubstr("lower bound"));
  EXPECT_THAT(matrix.out, ::testing::Not(HasSubstr("violation <= 8")));
  EXPECT_THAT(solve_piped(two_triples, {"-k", "2"}).out,
              HasSubstr("violation <= 8 and cost <= 5.656855"));
}

TEST(Solve, BadFlagsAndFilesGetOneLine) {
  const std::vector<std::pair<Arguments, std::string>> cases{
      {{}, "-k is needed"},
      {{"-k", "0"}, "k is '0'"},
      {{"-k", "-1"}, "k is '-1'"},
      {{"-k", "1e99"}, "at most"},
      {{"-k", "1", "-p", "0.5"}, "p is '0.5'"},
      {{"-k", "1", "--metric", "cosine"}, "'cosine'"},
      {{"-k", "1", "--format", "xlsx"}, "csv|matrix|json"},
      {{"-k", "1", "--method", "magic"}, "'magic'"},
      {{"-k", "1", "--gap", "nan"}, "--gap is 'nan'"},
      {{"-k", "1", "--radius-scale", "-2"}, "'-2'"},
      {{"-k", "1", "--radii", "none", "--radius-rank", "2"}, "--radius-rank"},
      {{"-k", "1", "--columns", "a\nb"}, "no column 'a b'"},
      {{"-k", "1", "--colour"}, "--colour"},
  };
  for (const auto& [arguments, cause] : cases) {
    expect_one_line(solve_piped(two_triples, arguments), 2, cause);
  }
  expect_one_line(solve_piped("x,y\n1,2\n3,NaN\n", {"-k", "1"}), 2, "line 3, column 2");
  expect_one_line(run_fairk({"solve", Scratch().path("absent.csv"), "-k", "1"}), 2, "cannot read");
  expect_one_line(run_fairk({"solve"}), 2, "INPUT");
  expect_one_line(run_fairk({"resolve"}), 2, "resolve");
  expect_one_line(run_fairk({}), 2, "a command is needed");
}

TEST(Solve, TheExampleInTheHelpRuns) {
  const Outcome help = run_fairk({"solve", "--help"});
  EXPECT_EQ(help.exit_code, 0);
  EXPECT_THAT(help.out, HasSubstr("fairk solve docs/examples/towns.csv -k 8"));
  const Outcome outcome =
      run_fairk({"solve", FAIRK_SOURCE_DIR "/docs/examples/towns.csv", "-k", "8"});
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.out, HasSubstr("n = 150, k = 8, p = 2"));
}

TEST(Solve, ReadsThePublicDataAsPublished) {
  const std::string folder = FAIRK_DATA_DIR "/";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "skipped: the public data is absent";
  const auto size = [&](const std::string& file, const Arguments& columns) {
    return io::read_input({.path = folder + file, .k = 1, .columns = columns}).size();
  };
  EXPECT_EQ(size("bank.csv", {"age", "balance", "duration"}), 4521);
  EXPECT_EQ(size("adult.csv", {"age", "final-weight", "hours-per-week"}), 32561);
  EXPECT_EQ(size("us_cities.csv", {"latitude", "longitude"}), 29880);
}

}  // namespace
}  // namespace fairk::testing::solving
