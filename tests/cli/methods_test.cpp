// What `fairk solve` says for each of the paper's variants and baselines.

#include <gmock/gmock.h>

#include "program.hpp"

namespace fairk::testing::methods {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

const std::string pairs = "x\n0\n1\n10\n14\n";

Outcome solve_by(const std::string& method, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"solve", "-", "-k", "2", "--method", method});
  return run_fairk(flags, pairs);
}

TEST(Methods, EachStatesItsOwnGuarantee) {
  EXPECT_THAT(solve_by("tuned").out, AllOf(HasSubstr("beta = "), HasSubstr("violation <= 2 and")));
  EXPECT_THAT(solve_by("sparse", {"--delta", "0.25"}).out,
              AllOf(HasSubstr("4 representatives"), HasSubstr("violation <= 10\n"),
                    HasSubstr("proves no lower bound")));
  EXPECT_THAT(solve_by("jkl").out, AllOf(HasSubstr("violation <= 1.0000"), HasSubstr("--gap")));
  EXPECT_THAT(solve_by("mv", {"--gap", "1e-6"}).out,
              AllOf(HasSubstr("violation <= 5"), HasSubstr("lower bound    4.1231")));
}

TEST(Methods, BestLeavesOutTheBoundWhenAsked) {
  EXPECT_THAT(solve_by("best", {"--json"}).out, HasSubstr("\"lower_bound\":4.1231"));
  EXPECT_THAT(solve_by("best", {"--json", "--no-bound"}).out,
              AllOf(HasSubstr("\"cost\":4.1231"), HasSubstr("\"lower_bound\":null")));
  EXPECT_THAT(solve_by("mv", {"--no-bound"}).err, HasSubstr("can leave out the bound"));
}

TEST(Methods, PromiseNoViolationWithoutRadii) {
  for (const char* method : {"sparse", "jkl", "mv"}) {
    EXPECT_THAT(solve_by(method, {"--radii", "none"}).out, HasSubstr("guarantee    none"))
        << method;
  }
}

TEST(Methods, StateNoGuaranteeThatUnderflowHasBroken) {
  const auto at_high_p = [](const char* method) {
    return run_fairk({"solve", "-", "-k", "3", "-p", "32", "--method", method}, "x\n0\n1e-18\n1\n")
        .out;
  };
  for (const char* method : {"fair-round", "sparse"}) {
    EXPECT_THAT(at_high_p(method), HasSubstr("none: the distances differ too much")) << method;
  }
  EXPECT_THAT(at_high_p("jkl"), HasSubstr("fully fair: every point")) << "it takes no powers";
}

TEST(Methods, KmeansShowsThatItsCentresAreMeans) {
  EXPECT_THAT(solve_by("kmeans++").out,
              AllOf(HasSubstr("not data points"), HasSubstr(" 0.5\n"), HasSubstr(" 12\n")));
  const Outcome json = solve_by("kmeans++", {"--json"});
  EXPECT_THAT(json.out, ::testing::ContainsRegex("\"centers\": ?null.*\"means\""));
}

TEST(Methods, EveryAnswerOfDataPointsVerifies) {
  const Scratch scratch;
  const std::string certificate = scratch.path("certificate.json");
  for (const char* method : {"tuned", "sparse", "jkl", "mv"}) {
    ASSERT_EQ(solve_by(method, {"--certificate", certificate}).exit_code, 0) << method;
    EXPECT_EQ(run_fairk({"verify", "-", certificate}, pairs).exit_code, 0) << method;
  }
  EXPECT_EQ(solve_by("kmeans++", {"--certificate", certificate}).exit_code, 2);
}

TEST(Methods, RefuseFlagsThatAreNotTheirs) {
  EXPECT_THAT(solve_by("jkl", {"--delta", "0.1"}).err, HasSubstr("only to --method sparse"));
  EXPECT_EQ(solve_by("sparse", {"--delta", "0"}).exit_code, 2);
  EXPECT_EQ(solve_by("kmeans++", {"--metric", "manhattan"}).exit_code, 2);
}

}  // namespace
}  // namespace fairk::testing::methods
