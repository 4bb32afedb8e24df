// The files in tests/faults that were once misread or refused, through solve, audit and verify.

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "program.hpp"

namespace fairk::testing::misread_files {
namespace {

using Arguments = std::vector<std::string>;
using nlohmann::json;
using ::testing::HasSubstr;

const std::string faults = FAIRK_SOURCE_DIR "/tests/faults/";

Outcome run_on(const std::string& command, const std::string& file, Arguments flags) {
  flags.insert(flags.begin(), {command, faults + file, "--json"});
  return run_fairk(flags);
}

/// What solve prints, once its certificate has verified and audit has passed.
json expect_cost(const std::string& file, const Arguments& flags, double cost) {
  SCOPED_TRACE(file);
  const Scratch scratch;
  Arguments certified = flags;
  certified.insert(certified.end(), {"--certificate", scratch.path("proof.json")});
  const Outcome solved = run_on("solve", file, certified);
  EXPECT_EQ(solved.exit_code, 0) << solved.err;
  json answer = json::parse(solved.out);
  EXPECT_NEAR(answer.at("cost"), cost, 1e-6 * cost);
  const Outcome verified = run_on("verify", file, {scratch.path("proof.json")});
  EXPECT_EQ(verified.exit_code, 0) << verified.out;
  EXPECT_THAT(verified.err, ::testing::Not(HasSubstr("earlier fairk")));
  EXPECT_NEAR(json::parse(verified.out).at("cost"), cost, 1e-6 * cost);
  EXPECT_EQ(run_on("audit", file, flags).exit_code, 0);
  return answer;
}

TEST(MisreadFiles, AreRefusedWithTheFlagThatReadsThem) {
  const auto expect_flag = [](const std::string& file, Arguments flags, const std::string& flag,
                              const std::string& value, double cost) {
    const Outcome refused = run_on("solve", file, flags);
    EXPECT_EQ(refused.exit_code, 2);
    EXPECT_THAT(refused.err, HasSubstr(flag + ' ' + value));
    flags.insert(flags.end(), {flag, value});
    return expect_cost(file, flags, cost);
  };
  const Arguments median{"-k", "1", "-p", "1"};
  expect_flag("unflagged-matrix.csv", median, "--format", "matrix", 18);
  expect_flag("lower-triangle.csv", median, "--format", "matrix", 5);
  expect_flag("single-precision-diagonal.csv", median, "--format", "matrix", 5);
  EXPECT_EQ(expect_flag("pairs.csv", median, "--format", "pairs", 9).at("center_ids").at(0), "102");
  EXPECT_EQ(expect_flag("numbered-header.csv", {"-k", "2"}, "--header", "yes", 2).at("n"), 6);
  EXPECT_THAT(
      run_on("solve", "single-precision-diagonal.csv", {"-k", "1", "--format", "matrix"}).err,
      HasSubstr("only up to its last digits"));
}

TEST(MisreadFiles, AreReadRightly) {
  expect_cost("longitude-first.csv", {"-k", "2", "--metric", "haversine"}, 635.0683);
  expect_cost("units.csv", {"-k", "2"}, 7.211103);
  EXPECT_EQ(expect_cost("hash-row.csv", {"-k", "1", "-p", "1"}, 51).at("n"), 4);
  expect_cost("title-with-comma.csv", {"-k", "2", "-p", "1"}, 3);
  expect_cost("four.tsp", {"-k", "2", "-p", "1"}, 15);
  const Arguments weighted{"-k", "1", "-p", "1", "--weights", "people"};
  EXPECT_EQ(expect_cost("two.geojson", weighted, 416.4383).at("centers").at(0), 0);
  EXPECT_EQ(expect_cost("zero-weight.csv", weighted, 34).at("centers").at(0), 2);
}

TEST(MisreadFiles, OrdinaryLayoutsAreRead) {
  const Arguments matrix{"--format", "matrix", "-k", "1", "-p", "1"};
  for (const char* file :
       {"phylip-square.phy", "phylip-triangle.phy", "phylip-wrapped.phy", "trailing-commas.csv"}) {
    EXPECT_EQ(expect_cost(file, matrix, 12).at("n"), 4);
  }
  for (const char* file : {"preamble.csv", "exact.tsp", "floor.tsp"}) {
    expect_cost(file, {"-k", "2", "-p", "1", "--radii", "none"}, 10);
  }
  expect_cost("third-column.csv", {"-k", "1", "-p", "1", "--metric", "haversine"}, 333.5848);
  expect_cost("p-median.txt", {"--format", "orlib"}, 12);
}

TEST(MisreadFiles, ADoubtOrARefusalNamesItsCause) {
  const auto expect = [](int exit_code, const std::string& file, Arguments flags,
                         const std::string& cause) {
    flags.insert(flags.end(), {"-k", "2", "-p", "1"});
    const Outcome outcome = run_on("solve", file, flags);
    EXPECT_EQ(outcome.exit_code, exit_code) << file;
    EXPECT_THAT(outcome.err, HasSubstr(cause)) << file;
  };
  const Arguments globe{"--metric", "haversine"};
  expect(0, "no-link.csv", {"--format", "matrix"}, "d(0,2) is 0");
  expect(0, "wkt.csv", {}, "column 'WKT' seems to hold the places");
  expect(0, "radians.csv", globe, "may be radians");
  expect(0, "client-site.csv", {}, "clients and separate sites");
  expect(0, "edge-list.csv", {}, "edges of a graph");
  expect(0, "radius-number.csv", {"--columns", "x,y", "--radii", "4"},
         "'age', as the radii; to give every point that one radius, pass --radius 4");
  expect(0, "zero-zero.csv", globe, "row 6, counting from 0, lies very far from all others");
  expect(0, "missing-code.csv", {"--standardize", "--id", "tract"}, "'income' is -666666666");
  expect(0, "hemisphere.csv", globe, "hemispheres");
  expect(2, "p-median.txt", {}, "--format orlib");
  expect(2, "unflagged-links.csv", {}, "--format matrix");
  expect(2, "wells.arff", {}, "an ARFF file");
  expect(2, "routing.json", {}, "'durations'");
  expect(2, "json-list.txt", {}, "neither an instance nor GeoJSON");
  expect(2, "lines.geojson", {}, "a sequence of GeoJSON features");
}

TEST(MisreadFiles, CertificatesOfTheSecondReleaseStillVerify) {
  for (const std::string file : {"p-median.txt", "phylip-triangle.phy", "preamble.csv",
                                 "unflagged-links.csv", "json-list.txt"}) {
    const Outcome outcome =
        run_on("verify", file,
               {fmt::format("{}released/{}.json", faults, file.substr(0, file.find('.')))});
    EXPECT_EQ(outcome.exit_code, 0) << file << outcome.out;
    EXPECT_THAT(outcome.err, HasSubstr("as an earlier fairk read it")) << file;
  }
  // Its centres count two dropped rows of the preamble.
  EXPECT_EQ(run_on("verify", "preamble.csv", {faults + "released/preamble-numbers.json"}).exit_code,
            0);
}

TEST(MisreadFiles, ACertificateRecordsHowDirectionsWereJoined) {
  const Scratch scratch;
  const std::string data = scratch.write("trips.csv", "from,to,minutes\na,b,4\nb,a,7\n");
  const std::string proof = scratch.path("proof.json");
  for (const auto& [rule, cost] : {std::pair{"max", 7.0}, {"mean", 5.5}}) {
    ASSERT_EQ(run_fairk({"solve", data, "-k", "1", "-p", "1", "--format", "pairs", "--symmetrize",
                         rule, "--certificate", proof})
                  .exit_code,
              0);
    EXPECT_EQ(json::parse(io::read_file(proof)).at("flags").at("symmetrize"), rule);
    EXPECT_EQ(json::parse(run_fairk({"verify", data, proof, "--json"}).out).at("cost"), cost);
  }
}

TEST(MisreadFiles, CertificatesOfTheFirstReleaseStillVerify) {
  for (const std::string name :
       {"unflagged-matrix", "pairs", "longitude-first", "units", "numbered-header", "hash-row"}) {
    SCOPED_TRACE(name);
    const std::string proof = fmt::format("{}released/{}.json", faults, name);
    const Outcome outcome = run_on("verify", name + ".csv", {proof});
    EXPECT_EQ(outcome.exit_code, 0) << outcome.out;
    EXPECT_THAT(outcome.err, HasSubstr("as an earlier fairk read it"));
    std::string changed = io::read_file(faults + name + ".csv");
    changed.insert(changed.size() - 1, "1");
    EXPECT_EQ(run_fairk({"verify", "-", proof}, changed).exit_code, 1);
  }
  // Its centre is row 3, counting the two lines above the data.
  EXPECT_EQ(run_on("verify", "released/dropped-title.csv", {faults + "released/dropped-title.json"})
                .exit_code,
            0);
}

}  // namespace
}  // namespace fairk::testing::misread_files
