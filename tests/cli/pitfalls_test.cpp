// What users of other k-medoids and p-median tools have run into, and input beyond the limits.

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "program.hpp"

namespace fairk::testing::pitfalls {
namespace {

using Arguments = std::vector<std::string>;
using nlohmann::json;
using ::testing::HasSubstr;

const Arguments on_matrix{"solve", "-", "-k", "1", "--format", "matrix"};
const Arguments on_points{"solve", "-", "-k", "1"};
const Arguments on_graph{"solve", "-", "--format", "orlib"};

Arguments with(Arguments arguments, const Arguments& more) {
  arguments.insert(arguments.end(), more.begin(), more.end());
  return arguments;
}

json solved(const std::string& input, const Arguments& flags) {
  const Outcome outcome = run_fairk(with({"solve", "-", "--json"}, flags), input);
  EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
  return json::parse(outcome.out);
}

void expect_refusal(const Outcome& outcome, const std::string& cause) {
  EXPECT_EQ(outcome.exit_code, 2) << cause;
  EXPECT_THAT(outcome.err, HasSubstr(cause));
}

std::string counting_to(int n) {
  std::string rows;
  for (int x = 1; x <= n; ++x) rows += std::to_string(x) + '\n';
  return rows;
}

TEST(Pitfalls, FewerPlacesThanCentres) {
  for (const char* method : {"best", "fair-round", "tuned", "sparse", "jkl", "mv", "kmeans++"}) {
    SCOPED_TRACE(method);
    const json answer = solved("1\n1\n1\n1\n5\n5\n", {"-k", "3", "--method", method});
    EXPECT_EQ(answer.at("cost"), 0);
    const json& clusters = answer.at("clusters");
    ASSERT_EQ(clusters.size(), 2);
    EXPECT_THAT((std::vector<int>{clusters[0].at("size"), clusters[1].at("size")}),
                ::testing::UnorderedElementsAre(4, 2));
    EXPECT_THAT(answer.at("notes").dump(), HasSubstr("Only 2 of the 3 centres allowed"));
  }
}

TEST(Pitfalls, EveryCountOfCentresHasAnAnswer) {
  EXPECT_EQ(solved("x,y\n1,2\n", {"-k", "1"}).at("centers"), json::parse("[0]"));
  EXPECT_EQ(solved("x,y\n1,2\n", {"-k", "2"}).at("centers"), json::parse("[0]"));
  EXPECT_EQ(solved("1\n2\n4\n", {"-k", "1"}).at("centers"), json::parse("[1]"));
  for (const char* k : {"3", "4", "1000000000000"}) {
    EXPECT_EQ(solved("1\n2\n4\n", {"-k", k}).at("centers"), json({0, 1, 2}));
    EXPECT_EQ(run_fairk({"audit", "-", "-k", k}, "1\n2\n4\n").exit_code, 0);
  }
}

TEST(Pitfalls, ABadValueIsNamed) {
  const std::string file = "x,w\n1,1\n2,-3\n";
  expect_refusal(run_fairk({"solve", "-", "-k", "0"}, file), "k is '0'");
  expect_refusal(run_fairk(with(on_points, {"-p", "0.5"}), file), "p is '0.5'");
  expect_refusal(run_fairk(with(on_points, {"--weights", "w"}), file), "the weight '-3'");
  expect_refusal(run_fairk(with(on_points, {"--radii", "w"}), file), "the radius '-3'");
  expect_refusal(run_fairk({"audit", "-", "-k", "1", "--centers", "2"}, file), "centre 2 is not");
}

TEST(Pitfalls, AMissingNumberHasALineAndAColumn) {
  for (const std::string cell : {"NaN", "inf", "-Infinity", ""}) {
    expect_refusal(run_fairk(on_points, "x,y\n1,2\n3," + cell + "\n5,6\n"), "line 3, column 2");
    expect_refusal(run_fairk(on_matrix, "0,1\n" + cell + ",0\n"), "line 2, column 1");
  }
  expect_refusal(run_fairk(on_points, "{\"points\":\n[NaN]}"), "line 2, column 2");
}

TEST(Pitfalls, SimilaritiesAreNotDistances) {
  expect_refusal(run_fairk(on_matrix, "1,0.2\n0.2,1\n"), "look like similarities");
}

TEST(Pitfalls, AMatrixMustBeSymmetricUpToItsLastDigits) {
  expect_refusal(run_fairk(on_matrix, "0,2\n5,0\n"), "d(0,1) is 2 but d(1,0) is 5");
  const Outcome noisy = run_fairk(on_matrix, "0,0.3\n0.30000000000000004,0\n");
  EXPECT_EQ(noisy.exit_code, 0);
  EXPECT_THAT(noisy.err, HasSubstr("only up to its last digits"));
}

TEST(Pitfalls, ABrokenTriangleKeepsItsBoundAndLosesItsGuarantees) {
  const std::string matrix = "0 1 9\n1 0 1\n9 1 0\n";
  const Arguments flags{"-k", "1", "-p", "1", "--format", "matrix"};
  const json best = solved(matrix, flags);
  EXPECT_EQ(best.at("cost"), 2);
  EXPECT_NEAR(best.at("lower_bound"), 2, 1e-4);
  for (const char* method : {"fair-round", "tuned", "sparse", "jkl", "mv"}) {
    EXPECT_THAT(solved(matrix, with(flags, {"--method", method})).at("guarantee").dump(),
                HasSubstr("withheld"));
  }
  const Outcome audit = run_fairk(with({"audit", "-"}, flags), matrix);
  EXPECT_EQ(audit.exit_code, 1);
  EXPECT_THAT(audit.out, HasSubstr("fails at u = 0, v = 2, w = 1: 9 > 2"));
}

TEST(Pitfalls, AGraphInTwoPiecesIsRefused) {
  for (const char* graph : {"4 2 2\n1 2 1\n3 4 1\n", "5 4 2\n1 2 1\n2 3 1\n1 3 1\n4 5 1\n"}) {
    for (const char* command : {"solve", "audit"}) {
      expect_refusal(run_fairk({command, "-", "--format", "orlib"}, graph), "not connected");
    }
  }
}

TEST(Pitfalls, ScaleAndOffsetDoNotMoveTheCentres) {
  const std::vector<std::pair<std::string, std::string>> spellings{
      {"", ""},         {"", "e200"},         {"", "e-200"},
      {"10000000", ""}, {"1000000000.0", ""}, {"1000000000.0000000000", ""}};
  for (const auto& [before, after] : spellings) {
    std::string file;
    for (const char* x : {"00", "01", "03", "20", "21", "25"}) {
      file.append(before).append(x).append(after).append("\n");
    }
    for (const char* p : {"1", "2", "8", "inf"}) {
      EXPECT_EQ(solved(file, {"-k", "2", "-p", p}).at("centers"), json({1, 4})) << file << p;
    }
  }
}

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define FAIRK_RESERVES_ADDRESSES
#endif
#endif

/// With 60 MB of addresses and 20 seconds of processor time, so that a hang fails.
class Limits : public ::testing::Test {
 protected:
#ifdef FAIRK_RESERVES_ADDRESSES
  void SetUp() override { GTEST_SKIP() << "skipped: a sanitizer cannot start under ulimit -v"; }
#endif
  static Outcome confined(const Arguments& arguments, const std::string& input) {
    return run_fairk(arguments, input, "ulimit -v 60000 && ulimit -t 20");
  }
};

TEST_F(Limits, AHugeNumberIsRefusedWhereverItStands) {
  const std::string instance = R"({"format": "fairk-instance/1", "points": [0, ")";
  for (const std::string& x : {std::string("1e999999999"), std::string("1e-999999999"),
                               "0." + std::string(1'000'000, '7')}) {
    expect_refusal(confined(on_points, "x\n1\n" + x + '\n'), "line 3, column 1");
    expect_refusal(confined(on_matrix, "0," + x + "\n1,0\n"), "line 1, column 2");
    expect_refusal(confined(on_graph, "2 1 1\n1 2 " + x + '\n'), "line 2: the length");
    expect_refusal(confined(on_points, instance + x + "\"]}"), "points[1]");
  }
  for (const std::string flag : {"-p", "--radius-scale", "--radius-rank", "--gap", "--seed"}) {
    expect_refusal(confined(with(on_points, {flag, "1e999999999"}), "1\n"), "'1e999999999'");
  }
}

TEST_F(Limits, AHugePromiseIsRefused) {
  expect_refusal(confined(on_graph, "1000000000 1 1\n1 2 3\n"), "must be at most 3000");
  expect_refusal(confined(on_graph, "2 1000000000000 1\n1 2 3\n"), "ends after 1");
  expect_refusal(
      confined(on_points, R"({"format": "fairk-instance/1", "n": 1000000000, "edges": []})"),
      "must be at most 3000");
}

TEST_F(Limits, EachStatedLimitIsNamed) {
  expect_refusal(confined(on_points, std::string(200'000, ',')), "limit of 100000 columns");
  expect_refusal(confined(on_points, "{\"a\":" + std::string(1'000'000, '[')), "more than 32 deep");
  expect_refusal(confined(with(on_points, {"-p", "33"}), "1\n"), "from 1 to 32");
  expect_refusal(confined({"audit", "-", "-k", "1", "-p", "1001"}, "1\n"), "at most 1000");
  expect_refusal(confined({"audit", "-", "-k", "1"}, counting_to(2001)), "at most 2000 points");

  const Scratch scratch;
  const std::string sparse = scratch.write("sparse.csv", "");
  std::filesystem::resize_file(sparse, io::max_file_bytes + 1);
  expect_refusal(confined({"solve", sparse, "-k", "1"}, ""), "limit of 2 GiB");
}

TEST_F(Limits, TooLittleMemoryIsAnError) {
  expect_refusal(confined({"solve", "/dev/zero", "-k", "1"}, ""), "not enough memory");
  // Here it is GMP that runs out, on 1000th powers of long numbers.
  std::string rows;
  for (int x = 1; x <= 100; ++x) rows += std::to_string(x * x) + "e300\n";
  expect_refusal(confined({"audit", "-", "-k", "2", "-p", "1000", "--threads", "1"}, rows),
                 "not enough memory");
}

TEST(FullDisk, IsAnErrorAndLeavesTheOldFile) {
  const Arguments quick{"solve", "-", "--method", "jkl", "--json", "-k"};
  const std::string rows = counting_to(200);
  // The short answer fails when it is flushed, and the long one while it is printed.
  for (const char* k : {"1", "200"}) {
    expect_refusal(run_fairk(with(quick, {k}), rows, "exec >/dev/full"), "No space left");
  }
  expect_refusal(run_fairk(with(quick, {"1", "--labels", "/dev/full"}), rows), "No space left");
  EXPECT_EQ(run_fairk(on_points, "", "exec 2>/dev/full").exit_code, 2);

  const Scratch scratch;
  const std::string labels = scratch.write("labels.csv", "old");
  expect_refusal(run_fairk(with(quick, {"1", "--labels", labels}), rows, "ulimit -f 4"),
                 "File too large");
  EXPECT_EQ(io::read_file(labels), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 1);
}

}  // namespace
}  // namespace fairk::testing::pitfalls
