// The paper's samples against figures from other solvers, when the public data is there.

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>

#include "problems.hpp"

namespace fairk::fast::testing {
namespace {

const std::filesystem::path samples = std::filesystem::path(FAIRK_DATA_DIR) / "samples";

/// The lines after the header, with commas as spaces.
std::vector<std::string> data_lines(const std::filesystem::path& path) {
  std::ifstream file(path);
  std::vector<std::string> lines;
  std::string line;
  for (std::getline(file, line); std::getline(file, line); lines.push_back(line)) {
    std::replace(line.begin(), line.end(), ',', ' ');
  }
  return lines;
}

struct SampleRow {
  std::string name;
  Problem problem;
  double lp_value = 0;
  double authors_violation = 0;
  double best_at_that_violation = 0;
  double best_fully_fair = 0;
};

std::vector<SampleRow> sample_rows() {
  std::vector<SampleRow> rows;
  for (const std::string& line : data_lines(samples / "expected.csv")) {
    SampleRow row{line, {}};
    std::string sample;
    double authors_cost = 0;
    std::istringstream(line) >> sample >> row.problem.k >> row.problem.p >> row.lp_value >>
        authors_cost >> row.authors_violation >> row.best_at_that_violation >> row.best_fully_fair;
    Points points;
    for (const std::string& point : data_lines(samples / (sample + ".csv"))) {
      std::istringstream numbers(point);
      points.coordinates.insert(points.coordinates.end(), std::istream_iterator<double>(numbers),
                                {});
      if (points.dimension == 0) points.dimension = points.coordinates.size();
    }
    row.problem.data = points;
    rows.push_back(row);
  }
  return rows;
}

class Samples : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(samples)) GTEST_SKIP() << "skipped: no public data";
    rows = sample_rows();
    ASSERT_EQ(rows.size(), 12);
  }
  std::vector<SampleRow> rows;
};

TEST_F(Samples, LpValuesAreThoseOfHighs) {
  for (const SampleRow& row : rows) {
    const Result result = solve(row.problem, {.method = Method::fair_round, .gap = 1e-6});
    EXPECT_NEAR(result.lp_value.value() / row.lp_value, 1, 1e-6) << row.name;
    EXPECT_NEAR(result.lower_bound.value() / row.lp_value, 1, 1e-6) << row.name;
  }
}

TEST_F(Samples, BestMatchesTheBestKnown) {
  for (const SampleRow& row : rows) {
    if (row.problem.k != 20 || row.problem.p != 2) continue;  // the benchmark runs all twelve
    const Result fair = solve(row.problem);
    EXPECT_LE(fair.max_violation, 1) << row.name;
    EXPECT_LE(fair.cost, 1.005 * row.best_fully_fair) << row.name;
    const Result relaxed = solve(row.problem, {.max_violation = row.authors_violation});
    EXPECT_LE(relaxed.max_violation, row.authors_violation) << row.name;
    EXPECT_LE(relaxed.cost, 1.005 * row.best_at_that_violation) << row.name;
  }
}

TEST_F(Samples, BaselinesGiveWhatTheAuthorsCodeGives) {
  const auto row =
      std::ranges::find_if(rows, [](auto& one) { return one.name.starts_with("census 10 2"); });
  ASSERT_NE(row, rows.end());
  const Result jkl = solve(row->problem, {.method = Method::jkl});
  EXPECT_NEAR(jkl.cost / row->lp_value, 1.977, 5e-4);
  EXPECT_NEAR(jkl.max_violation, 1.437, 5e-4);
  const Result mv = solve(row->problem, {.method = Method::mv});
  EXPECT_NEAR(mv.cost / row->lp_value, 0.757, 5e-4);
  EXPECT_NEAR(mv.max_violation, 1.973, 5e-4);
}

}  // namespace
}  // namespace fairk::fast::testing
