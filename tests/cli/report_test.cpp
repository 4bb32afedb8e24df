// The pages of `solve --report` and `audit --report`, and the layout of their points.

#include <gmock/gmock.h>
#include <algorithm>
#include <cmath>

#include "io/files.hpp"
#include "page_checks.hpp"
#include "program.hpp"
#include "report/pages/layout.hpp"

namespace fairk::testing::reporting {
namespace {

using Arguments = std::vector<std::string>;
using app::pages::Layout;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string two_corners = "east,north\n0,0\n1,0\n0,2\n10,10\n11,10\n10,13\n";
const std::string four_on_a_line = "0 1 5 9\n1 0 4 8\n5 4 0 4\n9 8 4 0\n";

std::string report(const std::string& command, const std::string& input, Arguments arguments,
                   int exit_code = 0) {
  const Scratch scratch;
  arguments.insert(arguments.begin(), {command, "-", "--report", scratch.path("page.html")});
  const Outcome outcome = run_fairk(arguments, input);
  EXPECT_EQ(outcome.exit_code, exit_code) << outcome.err;
  std::string page = io::read_file(scratch.path("page.html"));
  expect_sound_page(page);
  return page;
}

Layout layout_of(const std::string& text, io::Format format) {
  return app::pages::lay_out(io::parse_input(text, {.path = "-", .format = format, .k = 1}));
}

double apart(const Layout& layout, std::size_t v, std::size_t u) {
  return static_cast<double>(
      std::hypot(layout.spots[v].x - layout.spots[u].x, layout.spots[v].y - layout.spots[u].y));
}

void expect_six_by_eight_rectangle(const Layout& layout) {
  EXPECT_NEAR(apart(layout, 0, 1), 6, 1e-4);
  EXPECT_NEAR(apart(layout, 0, 2), 8, 1e-4);
  EXPECT_NEAR(apart(layout, 0, 3), 10, 1e-4);
  EXPECT_NEAR(std::abs(layout.spots[0].x - layout.spots[2].x), 8, 1e-4) << "the long side is first";
}

TEST(Layout, PrincipalAxesRecoverATiltedPlane) {
  const Layout layout = layout_of("1,1,1\n4.6,5.8,1\n1,1,9\n4.6,5.8,9\n", io::Format::csv);
  expect_six_by_eight_rectangle(layout);
  EXPECT_THAT(layout.x_label, HasSubstr("64.0%"));
  EXPECT_THAT(layout.y_label, HasSubstr("36.0%"));
}

TEST(Layout, ScalingRecoversAPlaneFromItsDistances) {
  expect_six_by_eight_rectangle(
      layout_of("0 6 8 10\n6 0 10 8\n8 10 0 6\n10 8 6 0\n", io::Format::matrix));
}

TEST(Layout, AGlobeHasNorthAtTheTop) {
  const Layout layout = app::pages::lay_out(
      io::parse_input("lat,lon\n60,10\n", {.path = "-", .k = 1, .metric = Metric::haversine}));
  EXPECT_EQ(layout.y_label, "lat");
  EXPECT_EQ(layout.spots.at(0).y, 60);
}

TEST(Layout, MeansAreStandardizedWithThePoints) {
  const io::Input input =
      io::parse_input("0,0\n4,100\n", {.path = "-", .k = 1, .standardize = true});
  const Layout layout = app::pages::lay_out(input, {2, 50});
  EXPECT_NEAR(apart(layout, 0, 2), apart(layout, 0, 1) / 2, 1e-12);
  EXPECT_NEAR(apart(layout, 1, 2), apart(layout, 0, 1) / 2, 1e-12);
}

TEST(Report, ShowsTheAnswerOfEveryMethod) {
  for (const char* method : {"best", "fair-round", "tuned", "sparse", "jkl", "mv", "kmeans++"}) {
    const std::string page = report("solve", two_corners, {"-k", "2", "--method", method});
    EXPECT_THAT(page,
                AllOf(HasSubstr(">east<"), HasSubstr(">north<"), HasSubstr("<b>Guarantee.</b>"),
                      HasSubstr("The spread of the violations"), HasSubstr("mean distance")));
    EXPECT_EQ(page.find("a mean, which is no data point") != std::string::npos,
              method == std::string("kmeans++"));
  }
  EXPECT_THAT(report("solve", two_corners, {"-k", "2"}),
              AllOf(HasSubstr("<title>centre 0<"), HasSubstr("<title>centre 3<"),
                    HasSubstr("Cost<b>3.872983<"), Not(HasSubstr("served beyond its radius"))));
}

TEST(Report, SuitsAnyShapeOfProblem) {
  EXPECT_THAT(report("solve", two_corners, {"-k", "2", "-p", "inf"}), HasSubstr("p = inf"));
  EXPECT_THAT(report("solve", two_corners, {"-k", "2", "--columns", "east"}),
              HasSubstr(">distance to the nearest centre<"));
  EXPECT_THAT(report("solve", two_corners, {"-k", "2", "--radii", "none"}),
              Not(HasSubstr("violation")));
  EXPECT_THAT(report("solve", four_on_a_line, {"-k", "2", "--format", "matrix"}),
              HasSubstr("Classical scaling"));
  EXPECT_THAT(report("solve", "3 2 1\n1 2 4\n2 3 5\n", {"--format", "orlib"}),
              HasSubstr("Classical scaling"));
  for (const char* odd : {"7,7,7\n", "0,0\n0,0\n", "-1e300,1,2\n1e300,2,1\n0,0,0\n",
                          "1e-300,0\n2e-300,0\n", "1e15,0\n1000000000000001,0\n"}) {
    EXPECT_THAT(report("solve", odd, {"-k", "1"}), HasSubstr("<title>centre ")) << odd;
  }
  EXPECT_THAT(
      report("solve", "x,r\n0,0\n1,9\n", {"-k", "1", "--radii", "r", "--method", "kmeans++"}),
      AllOf(HasSubstr("Worst violation<b>inf<"), HasSubstr("8 to inf: 50%")));
}

TEST(Report, MarksTheConflictOfInfeasibleRadii) {
  EXPECT_THAT(report("solve", "x,r\n0,1\n5,9\n10,1\n", {"-k", "1", "--radii", "r"}, 3),
              AllOf(HasSubstr("in the conflict (2)"), HasSubstr("--radius-scale 5")));
}

TEST(Report, KeepsTheUsersNamesAsText) {
  const Scratch scratch;
  const std::string input = scratch.write("<i>.csv", "<script>x</script>,a&b\n0,0\n1,2\n");
  ASSERT_EQ(run_fairk({"solve", input, "-k", "1", "--report", scratch.path("p.html")}).exit_code,
            0);
  const std::string page = io::read_file(scratch.path("p.html"));
  expect_sound_page(page);
  EXPECT_THAT(page, AllOf(HasSubstr("&#60;script&#62;x"), HasSubstr("a&#38;b"),
                          HasSubstr("of &#60;i&#62;.csv")));
}

TEST(Report, StaysSmallAndKeepsTheWorstOfManyPoints) {
  std::string grid = "x,y,r\n";
  for (int v = 0; v < 100'000; ++v) {
    grid += std::to_string(v % 400) + "," + std::to_string(v / 400) + (v == 777 ? ",1\n" : ",90\n");
  }
  const std::string page =
      report("solve", grid, {"-k", "2", "--radii", "r", "--method", "kmeans++"});
  EXPECT_LT(page.size(), 1'000'000);
  EXPECT_THAT(page, AllOf(HasSubstr("dots stand for the 100000 points"), HasSubstr("crosses stand"),
                          HasSubstr("<title>the worst served: point 777<")));
}

TEST(Report, CallsPointsByTheirRowsAndIds) {
  const std::string gappy = "name,x\nnone,\na,0\n<b>,1\nc,2\n";
  const Arguments flags{"-k", "1", "--id", "name", "--drop-missing"};
  EXPECT_THAT(report("solve", gappy, flags), HasSubstr("<title>centre 2 (&#60;b&#62;)<"));
  EXPECT_THAT(report("audit", gappy, flags), HasSubstr("<title>point 2 (&#60;b&#62;): 1<"));
}

TEST(Report, NeverReplacesTheInput) {
  const Scratch scratch;
  const std::string input = scratch.write("points.csv", two_corners);
  for (const char* command : {"solve", "audit"}) {
    const Outcome outcome = run_fairk({command, input, "-k", "2", "--report", input});
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_THAT(outcome.err, HasSubstr("it is also the input"));
  }
  EXPECT_EQ(io::read_file(input), two_corners);
}

TEST(Report, AuditShowsTheChecksAndEachStep) {
  const std::string tied = io::read_file(FAIRK_SOURCE_DIR "/tests/witnesses/tied-weights.json");
  EXPECT_THAT(report("audit", tied, {}),
              AllOf(HasSubstr("No check is violated"), HasSubstr(">price-monotone<"),
                    HasSubstr("Step 3: capped"), HasSubstr(": 1/2</title>"), HasSubstr("Step 5")));
  EXPECT_THAT(report("audit", two_corners, {"-k", "2"}), HasSubstr("steps 2 to 5 do not run"));
  EXPECT_THAT(report("audit", two_corners, {"-k", "2", "--centers", "0,1,3"}, 1),
              AllOf(HasSubstr("The audit fails"), HasSubstr("<tr class=\"alarm\">"),
                    HasSubstr("No openings were rounded")));
  EXPECT_THAT(report("audit", two_corners, {"-k", "2", "--radius-scale", "0.1"}, 3),
              HasSubstr("The radii are infeasible"));
}

TEST(Report, ListsTheWorstServedOfAFullyFairAnswerToo) {
  EXPECT_THAT(report("solve", two_corners, {"-k", "2"}),
              AllOf(HasSubstr("Fully fair"), HasSubstr("worst served point")));
}

TEST(Report, ShowsTheBoundThatProvesItsAnswerOptimal) {
  const std::string towns = io::read_file(FAIRK_SOURCE_DIR "/docs/examples/towns.csv");
  const std::string page = report("solve", towns, {"-k", "8", "--prove"});
  const std::string tiles = page.substr(0, page.find("Worst violation"));
  EXPECT_THAT(tiles, AllOf(HasSubstr("optimal"), HasSubstr("69.1121"), Not(HasSubstr("64.19"))));
}

TEST(Report, DoesNotSplitARegionAtTheAntimeridian) {
  const auto on_the_globe = [](const std::string& text) {
    return app::pages::lay_out(
        io::parse_input(text, {.path = "-", .k = 1, .metric = Metric::haversine}));
  };
  const Layout fiji = on_the_globe("lat,lon\n-17,178\n-17,-179\n-18,179.5\n");
  EXPECT_DOUBLE_EQ(apart(fiji, 0, 1), 3);
  EXPECT_THAT(fiji.method, HasSubstr("past 180"));
  const Layout world = on_the_globe("lat,lon\n34,-118\n51,0\n35,139\n");
  EXPECT_EQ(world.spots[0].x, -118);
}

TEST(Report, IsUtf8WhateverTheFileIsCalled) {
  const Scratch scratch;
  const std::string file = scratch.write("K\xF6ln \xC0\x80 \xC3\xA9.csv", two_corners);
  ASSERT_EQ(run_fairk({"solve", file, "-k", "2", "--report", scratch.path("page")}).exit_code, 0);
  EXPECT_THAT(io::read_file(scratch.path("page")),
              AllOf(HasSubstr("K&#246;ln &#192;&#128; \xC3\xA9.csv"), Not(HasSubstr("\xF6"))));
}

}  // namespace
}  // namespace fairk::testing::reporting
