// What `solve` hands over: figures as printed, labels, and outputs that outlive each other's
// failures.

#include <gmock/gmock.h>
#include <csignal>
#include <nlohmann/json.hpp>

#include "fairk/io/detail/figures.hpp"
#include "fairk/io/files.hpp"
#include "program.hpp"

namespace fairk::testing::delivery {
namespace {

using nlohmann::json;
using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;
using Words = std::vector<std::string>;

const std::string towns = FAIRK_SOURCE_DIR "/docs/examples/towns.csv";

Outcome solve_fault(const std::string& name, Words flags) {
  flags.insert(flags.begin(), {"solve", FAIRK_SOURCE_DIR "/tests/faults/" + name});
  return run_fairk(flags);
}

TEST(PrintedFigures, JsonHasTheShortestDecimalOfEachDouble) {
  EXPECT_THAT(solve_fault("shortest.csv", {"-k", "1", "-p", "inf", "--json"}).out,
              AllOf(HasSubstr("\"cost\":3.41774,"), HasSubstr("\"max_distance\":3.41774,")));
  for (int i = 300'000; i < 350'000; ++i) {
    const Rational typed(i, 100'000);
    ASSERT_EQ(parse_rational(io::json_text(io::json_number(to_double(typed)))), typed);
  }
  EXPECT_EQ(io::json_text(io::Json::array({2.0, 1e22, 1e-7, 3})), "[2.0,1e+22,1e-07,3]");
}

TEST(PrintedFigures, TheSummaryRoundsTheLargestDistanceUp) {
  EXPECT_THAT(run_fairk({"solve", "-", "-k", "1", "-p", "inf"}, "x\n0\n1.00000004\n").out,
              ContainsRegex("cost +1\\.000001 "));
}

TEST(PrintedFigures, ARowOfWeightZeroIsNotTheFarthestClient) {
  const json found = json::parse(
      solve_fault("weight-zero.csv", {"-k", "1", "-p", "inf", "--weights", "w", "--json"}).out);
  EXPECT_EQ(found.at("cost"), 1);
  EXPECT_EQ(found.at("clusters").at(0).at("max_distance"), 1);
}

TEST(PrintedFigures, HoldAtTheEndsOfTheRangeOfDoubles) {
  const json wide =
      json::parse(solve_fault("weight-ratio.csv", {"-k", "2", "--weights", "w", "--json"}).out);
  EXPECT_NEAR(wide.at("cost").get<double>() / 1e-30, 1, 1e-12);
  EXPECT_THAT(
      run_fairk({"solve", "-", "-k", "1", "--weights", "w"}, "x,w\n0,1e-200\n1,1e200\n").err,
      HasSubstr("1e+330 apart"));
  const std::string tiny =
      run_fairk({"solve", "-", "-k", "1", "-p", "inf", "--json"}, "x\n0\n1.2345e-322\n").out;
  const std::size_t start = tiny.find("\"cost\":") + 7;
  EXPECT_GE(parse_rational(tiny.substr(start, tiny.find(',', start) - start)),
            parse_rational("1.2345e-322"));
}

TEST(PrintedFigures, AProvedOptimumKeepsThePromise) {
  EXPECT_THAT(solve_fault("k-center.csv", {"-k", "3", "-p", "inf", "--metric", "manhattan",
                                           "--radii", "r", "--prove"})
                  .out,
              AllOf(ContainsRegex("cost +19 +optimal"), HasSubstr("promise is kept"),
                    HasSubstr("2 times the opt bound"), Not(HasSubstr("not shown"))));
}

TEST(ExactLabels, ANearTieGoesToTheTrulyNearerCentre) {
  EXPECT_THAT(solve_fault("near-tie.csv", {"-k", "2", "-p", "1", "--weights", "w", "--radii", "r",
                                           "--labels", "/dev/stdout"})
                  .out,
              HasSubstr("\n1,2,1,1,1\n"));
}

TEST(ExactLabels, SoItDoesWithoutARadiusAtStakeAndInAMatrix) {
  EXPECT_THAT(run_fairk({"solve", "-", "-k", "2", "--weights", "w", "--radii", "none", "--labels",
                         "/dev/stdout"},
                        "x,w\n-1.000000000000000001,9\n0,1\n1,9\n")
                  .out,
              HasSubstr("\n1,2,1,inf,0\n"));
  const std::string matrix = R"({"format": "fairk-instance/1", "k": 2, "weights": [9, 1, 9],
      "radii": "none", "distances": [[0, 1.000000000000000001, 2], [1.000000000000000001, 0, 1],
      [2, 1, 0]]})";
  EXPECT_THAT(run_fairk({"solve", "-", "--labels", "/dev/stdout"}, matrix).out,
              HasSubstr("\n1,2,1,inf,0\n"));
}

TEST(ExactLabels, WideFormulaSignsAreEscaped) {
  EXPECT_THAT(run_fairk({"solve", "-", "-k", "1", "--id", "id", "--labels", "/dev/stdout"},
                        "id,x\n＝1+1,0\n\u3000＠a,1\nb;－2,3\nc＋d,7\n")
                  .out,
              AllOf(HasSubstr("\"'＝1+1\""), HasSubstr("'＠a\""), HasSubstr("\"b;'－2\""),
                    HasSubstr("\"c＋d\"")));
}

TEST(Outputs, ANameThatPromisesAnotherFormatIsRefusedBeforeAnyWork) {
  const Scratch scratch;
  for (const auto& [flag, name] :
       std::vector<std::pair<std::string, std::string>>{{"--labels", "out.geojson"},
                                                        {"--labels", "out.XLSX"},
                                                        {"--labels", "out.csv.gz"},
                                                        {"--report", "out.pdf"},
                                                        {"--certificate", "out.csv"}}) {
    const Outcome outcome = run_fairk({"solve", towns, "-k", "2", flag, scratch.path(name)});
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(flag + " writes"));
    EXPECT_FALSE(std::filesystem::exists(scratch.path(name)));
  }
  EXPECT_EQ(run_fairk({"audit", towns, "-k", "2", "--report", scratch.path("a.png")}).exit_code, 2);
  EXPECT_EQ(run_fairk({"solve", towns, "-k", "2", "--labels", scratch.path("a.txt")}).exit_code, 0);
}

TEST(Outputs, OneThatFailsCostsNoOther) {
  const Words flags{"--labels", "--certificate", "--report"};
  for (const std::string& failing : flags) {
    const Scratch scratch;
    Words words{"solve", towns, "-k", "2"};
    for (const std::string& flag : flags) {
      words.insert(words.end(), {flag, flag == failing ? "/dev/full" : scratch.path(flag)});
    }
    const Outcome outcome = run_fairk(words);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_THAT(outcome.out, HasSubstr("centres"));
    EXPECT_THAT(outcome.err, HasSubstr("cannot write /dev/full"));
    for (const std::string& flag : flags) {
      EXPECT_EQ(std::filesystem::exists(scratch.path(flag)), flag != failing) << flag;
    }
  }
}

TEST(Outputs, AreWrittenWhenNobodyReadsTheSummary) {
  const Scratch scratch;
  const std::string pipe = scratch.path("pipe");
  const std::string closed_pipe = "mkfifo " + pipe + " && exec 3<>" + pipe + " >" + pipe + " 3<&-";
  for (const std::string& setup : {closed_pipe, std::string("exec >/dev/full")}) {
    const Scratch files;
    const Outcome solved =
        run_fairk({"solve", towns, "-k", "2", "--labels", files.path("labels")}, "", setup);
    EXPECT_EQ(solved.exit_code, 2);
    EXPECT_THAT(solved.err, HasSubstr("cannot write the output"));
    EXPECT_THAT(io::read_file(files.path("labels")), HasSubstr("\n149,"));
  }
  const Outcome audited = run_fairk({"audit", "-", "-k", "1", "--report", scratch.path("page")},
                                    "x\n0\n1\n5\n", "exec >/dev/full");
  EXPECT_EQ(audited.exit_code, 2);
  EXPECT_THAT(io::read_file(scratch.path("page")), HasSubstr("</html>"));
}

// Nobody reads the certificate's pipe, so the command is still at that output when it is
// interrupted.
TEST(Outputs, CtrlCDuringTheCertificateKeepsTheRest) {
  const Scratch scratch;
  const std::string labels = scratch.path("labels");
  const std::string proof = scratch.path("proof");
  const std::string interrupter = "mkfifo " + proof + " && { (until [ -e " + labels +
                                  " ]; do sleep 0.1; done; for i in $(seq 100); do kill -INT $$ || "
                                  "exit; sleep 0.2; done; kill $$) 2>/dev/null & }";
  const auto usual = std::signal(SIGINT, SIG_DFL);
  const Outcome outcome =
      run_fairk({"solve", towns, "-k", "2", "--json", "--labels", labels, "--certificate", proof},
                "", interrupter);
  std::signal(SIGINT, usual);
  EXPECT_EQ(outcome.exit_code, 128 + SIGINT);
  EXPECT_EQ(json::parse(outcome.out).at("centers").size(), 2);
  EXPECT_THAT(outcome.err, HasSubstr("the answer stands"));
}

}  // namespace
}  // namespace fairk::testing::delivery
