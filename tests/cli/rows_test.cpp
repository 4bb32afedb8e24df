// --drop-missing, --id and --standardize, from the file to every output and back.

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "program.hpp"

namespace fairk::testing::rows {
namespace {

using Arguments = std::vector<std::string>;
using nlohmann::json;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;

/// Two triples, at rows 2, 3, 4 and 6, 7, 8.
const std::string gappy = "name,x\na,NA\nb,\nc,0\nd,1\ne,2\nf,?\ng,10\nh,11\ni,12\nj,NaN\n";

Outcome on_gappy(const std::string& command, Arguments arguments) {
  arguments.insert(arguments.begin(), {command, "-", "-k", "2", "--drop-missing", "--id", "name"});
  return run_fairk(arguments, gappy);
}

json object_of(const Outcome& outcome, int exit_code = 0) {
  EXPECT_EQ(outcome.exit_code, exit_code) << outcome.err;
  return json::parse(outcome.out);
}

TEST(RowNumbers, SurviveInSolve) {
  const Scratch scratch;
  const json answer = object_of(on_gappy("solve", {"--json", "--labels", scratch.path("out")}));
  EXPECT_EQ(answer.at("n"), 6);
  EXPECT_EQ(answer.at("centers"), json({3, 7}));
  EXPECT_EQ(answer.at("center_ids"), json({"d", "h"}));
  EXPECT_EQ(answer.at("dropped_rows"), json({0, 1, 5, 9}));
  EXPECT_EQ(answer.at("clusters").at(1).at("center"), 7);
  EXPECT_EQ(io::read_file(scratch.path("out")),
            R"(point,center,distance,radius,violation,id,center_id
0,,,,,"a",
1,,,,,"b",
2,3,1,2,0.5,"c","d"
3,3,0,1,0,"d","d"
4,3,1,2,0.5,"e","d"
5,,,,,"f",
6,7,1,2,0.5,"g","h"
7,7,0,1,0,"h","h"
8,7,1,2,0.5,"i","h"
9,,,,,"j",
)");
  const std::string summary = on_gappy("solve", {}).out;
  EXPECT_THAT(summary, ContainsRegex("dropped rows +4 of 10.*centres +3,7\n.*\n7 +h +3 "));
}

TEST(RowNumbers, SurviveInSlackAndConflicts) {
  const json slack = object_of(run_fairk({"solve", "-", "-k", "1", "-p", "1", "--weights", "w",
                                          "--radii", "r", "--drop-missing", "--json"},
                                         "x,w,r\n5,,1\n0,1,2\n2,1,9\n2.1,100,9\n"));
  EXPECT_EQ(slack.at("with_slack").at("centers"), json::parse("[3]"));

  const Arguments conflict{"solve", "-", "-k", "1", "--radius-rank", "1", "--drop-missing"};
  const std::string pair = "x\nNA\n1\nNA\n5\n";
  EXPECT_THAT(run_fairk(conflict, pair).out, ContainsRegex("points +1,3\n"));
  Arguments arguments = conflict;
  arguments.emplace_back("--json");
  EXPECT_EQ(object_of(run_fairk(arguments, pair), 3).at("conflicting_points"), json({1, 3}));
  arguments[0] = "audit";
  EXPECT_THAT(run_fairk(arguments, pair).out, ContainsRegex("z\\(1\\) = [0-9/]+, z\\(3\\)"));
}

TEST(RowNumbers, SurviveInAudit) {
  const json own = object_of(on_gappy("audit", {"--json"}));
  EXPECT_EQ(own.at("centers"), json({3, 7}));
  EXPECT_EQ(own.at("center_ids"), json({"d", "h"}));
  // No check may name a dropped row. In points it would: they run from 0 to 5.
  EXPECT_THAT(own.at("checks").dump(), ContainsRegex(" at [uv] = [234678]"));
  EXPECT_THAT(own.at("checks").dump(), ::testing::Not(ContainsRegex("( at|,) [uvw] = [0159][,:]")));

  const Outcome judged = on_gappy("audit", {"--centers", "2,3"});
  EXPECT_THAT(judged.out, HasSubstr("2 (c), 3 (d)"));
  EXPECT_THAT(judged.out, HasSubstr("at point 7 (h)"));
  EXPECT_THAT(judged.out, HasSubstr("fails at v = 7:"));
  const Outcome refused = on_gappy("audit", {"--centers", "3,5"});
  EXPECT_EQ(refused.exit_code, 2);
  EXPECT_THAT(refused.err, HasSubstr("centre 5 is a row that --drop-missing dropped"));
}

TEST(RowNumbers, SurviveInCertificates) {
  const Scratch scratch;
  const std::string data = scratch.write("data.csv", gappy);
  const std::string path = scratch.path("proof.json");
  for (const char* p : {"2", "inf"}) {
    ASSERT_EQ(on_gappy("solve", {"-p", p, "--standardize", "--certificate", path}).exit_code, 0);
    const json certificate = json::parse(io::read_file(path));
    EXPECT_EQ(certificate.at("centers"), json({3, 7}));
    const auto verify = [&](const json& patch) {
      json edited = certificate;
      edited.merge_patch(patch);
      return run_fairk({"verify", data, "-"}, edited.dump());
    };
    EXPECT_THAT(verify(json::object()).out, ContainsRegex("valid.*dropped rows.*standardized"));
    EXPECT_THAT(verify({{"centers", {1, 4}}}).out, ContainsRegex("refused +centre 1 is a row"));
    EXPECT_THAT(verify({{"flags", {{"standardize", nullptr}}}}).out, HasSubstr("digest differs"));
    EXPECT_THAT(verify({{"flags", {{"standardize", "no"}}}}).err, HasSubstr("must be \"yes\""));
  }
}

TEST(RowNumbers, AKeptCertificateStillVerifies) {
  const std::string kept = FAIRK_SOURCE_DIR "/tests/certificates/version1/";
  const Outcome outcome = run_fairk({"verify", kept + "gaps.csv", kept + "standardized.json"});
  EXPECT_EQ(outcome.exit_code, 0) << outcome.out << outcome.err;
}

TEST(Ids, StayTextInASpreadsheetAndInertOnATerminal) {
  const std::string file =
      "id,x\n=1+1,0\n@a,1\n-b,2\n\"c;+d \"\"e\"\"\",3\n\"\x1B[2J\nf\xC2\x9B\",4\n";
  const Scratch scratch;
  Arguments arguments{"solve", "-", "-k", "5", "--id", "id", "--labels", scratch.path("out")};
  const std::string summary = run_fairk(arguments, file).out;
  const std::string labels = io::read_file(scratch.path("out"));
  for (const char* cell :
       {R"("'=1+1")", R"("'@a")", R"("'-b")", R"("c;'+d ""e""")", R"(" [2J f ")"}) {
    EXPECT_THAT(labels, HasSubstr(std::string(",") + cell + ',' + cell + '\n'));
  }
  arguments.emplace_back("--json");
  const Outcome object = run_fairk(arguments, file);
  EXPECT_EQ(object_of(object).at("center_ids").at(4), "\x1B[2J\nf\xC2\x9B");
  EXPECT_THAT(summary, HasSubstr("[2J f"));
  EXPECT_EQ((summary + object.out).find_first_of("\x1B\x9B"), std::string::npos);
}

TEST(Standardize, MakesTheUnitsIrrelevantAndGivesMeansInTheFilesOwn) {
  const std::string metres = "x,y\n0,0\n1,3\n2,1\n10,0\n11,4\n12,1\n";
  const std::string millimetres = "x,y\n0,0\n1,3000\n2,1000\n10,0\n11,4000\n12,1000\n";
  const Arguments audit{"audit", "-", "-k", "2", "--standardize", "--json"};
  const json exact = object_of(run_fairk(audit, metres));
  EXPECT_EQ(object_of(run_fairk(audit, millimetres)).at("opt_pow"), exact.at("opt_pow"));
  EXPECT_EQ(exact.at("column_scales"), json({0.1973855, 0.6666666}));
  EXPECT_EQ(exact.at("fast_agrees"), true);

  const json means = object_of(run_fairk(
      {"solve", "-", "-k", "1", "--standardize", "--method", "kmeans++", "--json"}, millimetres));
  EXPECT_NEAR(means.at("means").at(0).at(0), 6, 1e-9);
  EXPECT_NEAR(means.at("means").at(0).at(1), 1500, 1e-9);
}

}  // namespace
}  // namespace fairk::testing::rows
