// One radius for all, infinite radii, rounded distances and subnormal numbers, from a file through
// solve and audit to a verified certificate. Then the corners of the certificate's specification.

#include <gmock/gmock.h>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "fairk/io/files.hpp"
#include "program.hpp"

namespace fairk::testing::verified_numbers {
namespace {

using Words = std::vector<std::string>;
using nlohmann::json;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

Words joined(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class VerifiedNumbers : public ::testing::Test {
 protected:
  /// Solves with --prove, expects `verify` to agree, and returns what `solve` printed.
  json certified(const std::string& path, const Words& flags) {
    data = path;
    const Outcome solved = run_fairk(
        joined({"solve", data, "--prove", "--json", "--certificate", certificate}, flags));
    EXPECT_EQ(solved.exit_code, 0) << solved.err;
    json answer = json::parse(solved.out);
    const Outcome checked = verify(joined(flags, {"--json"}));
    EXPECT_EQ(checked.exit_code, 0) << checked.out << checked.err;
    report = json::parse(checked.out);
    return answer;
  }
  json proved(const std::string& path, const Words& flags) {
    json answer = certified(path, flags);
    EXPECT_EQ(answer.at("optimal"), true);
    return answer;
  }
  [[nodiscard]] Outcome verify(const Words& flags = {}) const {
    return run_fairk(joined({"verify", data, certificate}, flags));
  }
  [[nodiscard]] json printed(const std::string& command, const Words& flags) const {
    const Outcome outcome = run_fairk(joined({command, data, "--json"}, flags));
    EXPECT_EQ(outcome.exit_code, 0) << outcome.out << outcome.err;
    return json::parse(outcome.out);
  }
  [[nodiscard]] json studied(const Words& flags) const {
    return printed("study", joined(flags, {"--out", scratch.path("study")}));
  }

  const std::string towns = "x,people\n0,3\n3,1\n6,1\n9,1\n12,9\n";
  const Words by_people{"-k", "2", "-p", "1", "--weights", "people"};
  Scratch scratch;
  std::string data;
  json report;
  const std::string certificate = scratch.path("certificate.json");
};

TEST_F(VerifiedNumbers, OneRadiusServesAll) {
  const std::string path = scratch.write("towns.csv", towns);
  EXPECT_EQ(proved(path, joined(by_people, {"--radius", "inf"})).at("cost"), 12);
  EXPECT_EQ(report.at("radii"), "none");
  EXPECT_EQ(proved(path, joined(by_people, {"--radius", "8", "--radius-scale", "1/2"})).at("cost"),
            15);
  const json answer = proved(path, joined(by_people, {"--radius", "4"}));
  EXPECT_EQ(answer.at("cost"), 15);
  EXPECT_EQ(answer.at("radius"), 4);
  EXPECT_THAT(verify().out, ContainsRegex("radii +4 for every point"));
  EXPECT_EQ(verify({"--radius", "8/2"}).exit_code, 0);
  EXPECT_THAT(verify({"--radius", "5"}).out, HasSubstr("contradicts --radius 5"));
  EXPECT_EQ(printed("audit", joined(by_people, {"--radius", "4"})).at("radius"), 4);
  EXPECT_EQ(studied(joined(by_people, {"--radius", "4"})).at("n"), 5);
}

TEST_F(VerifiedNumbers, OneRadiusOverridesAFileAndSaysSo) {
  proved(scratch.write("i.json", R"({"format": "fairk-instance/1", "k": 1, "points": [0, 1, 5],
                                     "radii": [1, 1, 1]})"),
         {"--radius", "4", "--round", "down"});
  EXPECT_EQ(report.at("overrides"), json::parse(R"([
      {"flag": "round", "file": "none", "certificate": "down"},
      {"flag": "radii", "file": "given", "certificate": "4 for every point"}])"));
}

TEST_F(VerifiedNumbers, AnInfiniteRadiusIsNoLimit) {
  // Only the point at 9 has a limit, and it pulls the centre from 1 to 2.
  const Words flags{"-k", "1", "-p", "1", "--radii", "r", "--metric", "euclidean"};
  const std::string table = "x,r\n0,inf\n0,Inf\n1,+inf\n2,Infinity\n9,7\n";
  json features;
  for (const auto& [x, r] : std::vector<std::pair<int, json>>{
           {0, "inf"}, {0, "inf"}, {1, "inf"}, {2, "Infinity"}, {9, 7}}) {
    features.push_back(
        {{"geometry", {{"type", "Point"}, {"coordinates", {x, 0}}}}, {"properties", {{"r", r}}}});
  }
  const json collection{{"type", "FeatureCollection"}, {"features", features}};
  const std::string instance = R"({"format": "fairk-instance/1", "k": 1, "p": 1,
      "points": [0, 0, 1, 2, 9], "radii": ["inf", "inf", "inf", "inf", 7]})";
  for (const auto& [path, more] : std::vector<std::pair<std::string, Words>>{
           {scratch.write("t.csv", table), flags},
           {scratch.path("t.csv"), joined(flags, {"--drop-missing"})},
           {scratch.write("t.geojson", collection.dump()), flags},
           {scratch.write("t.json", instance), {}}}) {
    SCOPED_TRACE(path);
    const json answer = proved(path, more);
    EXPECT_EQ(answer.at("n"), 5);
    EXPECT_EQ(answer.at("cost"), 12);
    EXPECT_EQ(report.at("max_violation"), 1);
    EXPECT_EQ(printed("audit", more).at("fast_agrees"), true);
    EXPECT_EQ(studied(more).at("n"), 5);
  }
}

TEST_F(VerifiedNumbers, RoundedDistancesAreTheProblem) {
  // From the middle point the distances are 1.41, 1.41 and 2.83.
  const std::string path = scratch.write("p.csv", "x,y\n0,0\n1,1\n2,0\n3,3\n");
  const Words flags{"-k", "1", "-p", "1", "--radii", "none"};
  EXPECT_EQ(proved(path, joined(flags, {"--round", "nearest"})).at("cost"), 5);
  const json answer = proved(path, joined(flags, {"--round", "down"}));
  EXPECT_EQ(answer.at("cost"), 4);
  EXPECT_EQ(answer.at("round"), "down");
  EXPECT_EQ(report.at("metric"), "euclidean");
  EXPECT_EQ(report.at("columns"), json({"x", "y"}));
  EXPECT_THAT(verify().out, ContainsRegex("rounded +each distance down"));
  EXPECT_THAT(verify({"--round", "nearest"}).out, HasSubstr("contradicts --round nearest"));
  EXPECT_THAT(run_fairk(joined({"audit", data, "--round", "down"}, flags)).out,
              ContainsRegex("metric +violated .* 4 > 3"));
  EXPECT_EQ(studied(joined(flags, {"--round", "down"})).at("round"), "down");
}

TEST_F(VerifiedNumbers, RoundingKeepsApartPointsAtDistanceZeroAndPromisesNoMetric) {
  // Neighbours are 0 apart, and all others at least 1.
  const std::string path = scratch.write("line.csv", "x\n0\n0.6\n1.2\n1.8\n2.4\n");
  const Words flags{"-k", "1", "-p", "1", "--round", "down"};
  EXPECT_EQ(proved(path, flags).at("cost"), 2);
  for (const char* method : {"fair-round", "tuned", "sparse", "jkl", "mv"}) {
    const Outcome outcome = run_fairk(joined({"solve", path, "--method", method}, flags));
    EXPECT_THAT(outcome.out, HasSubstr("it needs the triangle inequality")) << method;
    EXPECT_THAT(outcome.err, Not(HasSubstr("link")));
  }
}

TEST_F(VerifiedNumbers, RoundingDownGivesThePublishedOptimumOfRl1304) {
  const std::string path = FAIRK_DATA_DIR "/rl1304.tsp";
  if (!std::filesystem::exists(path)) GTEST_SKIP() << "skipped: there is no " << path;
  EXPECT_EQ(proved(path, {"-k", "5", "-p", "1", "--radii", "none", "--round", "down"}).at("cost"),
            3099073);
  EXPECT_EQ(report.at("cost"), 3099073);
  EXPECT_GE(report.at("opt_lower_bound"), 3099073 * (1 - 1e-6));
}

TEST_F(VerifiedNumbers, SubnormalNumbersMeanWhatWasTyped) {
  const Words flags{"-k", "1", "-p", "1"};
  EXPECT_EQ(proved(scratch.write("a.csv", "x,y\n0,2.03e-313\n3,4\n6,8\n"), flags).at("cost"), 10);

  // The distance and the radius share the least double, but the radius is shorter.
  data = scratch.write("b.csv", "x,r\n0,4e-324\n6e-324,4e-324\n");
  const Outcome tight = run_fairk(joined({"solve", data, "--radii", "r"}, flags));
  EXPECT_THAT(tight.out + tight.err, HasSubstr("infeasible"));
  certified(scratch.write("c.csv", "x,r\n0,6e-324\n4e-324,6e-324\n"),
            joined(flags, {"--radii", "r"}));
  EXPECT_THAT(verify().out, ContainsRegex("cost +4e-324 "));
  EXPECT_THAT(verify().out, ContainsRegex("max violation +0.6666667 "));
}

TEST_F(VerifiedNumbers, ATreesStepTakesTheWeightsAfterMerging) {
  data = FAIRK_SOURCE_DIR "/tests/faults/step.json";
  json stored = json::parse(io::read_file(FAIRK_SOURCE_DIR "/tests/faults/step.certificate.json"));
  io::write_file(certificate, stored.dump());
  EXPECT_EQ(verify().exit_code, 0) << verify().out;
  stored["claims"]["opt_lower_bound"] = "2.000001";
  io::write_file(certificate, stored.dump());
  EXPECT_THAT(verify().out, HasSubstr("does not prove the claimed bound"));
}

TEST_F(VerifiedNumbers, ANodeMayRepeatAPointWhenRowsAreDropped) {
  proved(scratch.write("gaps.csv", "x\n0\nNA\n1\n"), {"-k", "1", "-p", "1", "--drop-missing"});
  json stored = json::parse(io::read_file(certificate));
  stored.merge_patch(json::parse(R"({"format": "fairk-certificate/2", "tree_unit": 1,
      "claims": {"opt_lower_bound": 1}, "tree": [{"points": [0, 2, 2], "multipliers": [1, 0, 1]}]})"));
  io::write_file(certificate, stored.dump());
  EXPECT_EQ(verify().exit_code, 0) << verify().out;
  stored["tree"][0]["points"][1] = 1;
  io::write_file(certificate, stored.dump());
  EXPECT_THAT(verify().out, HasSubstr("1 is a row that --drop-missing dropped"));
}

TEST_F(VerifiedNumbers, TreesAreReadAsSpecified) {
  data = FAIRK_SOURCE_DIR "/tests/faults/step.json";
  const json stored =
      json::parse(io::read_file(FAIRK_SOURCE_DIR "/tests/faults/step.certificate.json"));
  const auto exit_code_with = [&](const std::string& changes) {
    json changed = stored;
    changed.merge_patch(json::parse(changes));
    io::write_file(certificate, changed.dump());
    return verify().exit_code;
  };
  const std::string done = R"({"tree": [{"points": [0, 2], "multipliers": [1, 1], )";
  EXPECT_EQ(exit_code_with(done + R"("ball": []}]})"), 0);
  EXPECT_EQ(exit_code_with(done + R"("ball": [0, 2]}]})"), 2);
  EXPECT_EQ(exit_code_with(done + R"("children": "0"}]})"), 2);
  EXPECT_EQ(exit_code_with(done + R"("children": 0.0}]})"), 2);
  EXPECT_EQ(exit_code_with(done + R"("children": 1}, {}]})"), 0);
  EXPECT_EQ(exit_code_with(done + R"("children": 1}]})"), 1);
  EXPECT_EQ(exit_code_with(done + R"("children": 1}, {"points": [4], "multipliers": [0]}]})"), 1);
  EXPECT_EQ(exit_code_with(R"({"tree": null, "claims": {"opt_lower_bound": 0}})"), 1);
  EXPECT_EQ(exit_code_with(R"({"claims": {"opt_lower_bound": null}})"), 2);
  EXPECT_EQ(exit_code_with(R"({"claims": {"within": 1}})"), 2);
  EXPECT_EQ(
      exit_code_with(R"({"tree": null, "tree_unit": 1, "claims": {"opt_lower_bound": null}})"), 2);
  EXPECT_EQ(exit_code_with(R"({"centers": ["4/2"]})"), 0);
}

}  // namespace
}  // namespace fairk::testing::verified_numbers
