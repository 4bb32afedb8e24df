// `fairk audit` as a user meets it.

#include <gmock/gmock.h>
#include <algorithm>
#include <nlohmann/json.hpp>

#include "fairk/proofs/checks.hpp"
#include "program.hpp"

namespace fairk::testing::auditing {
namespace {

using Arguments = std::vector<std::string>;
using nlohmann::json;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

const std::string two_triples = "x\n0\n1\n2\n10\n11\n12\n";

std::string witness(const std::string& name) {
  return FAIRK_SOURCE_DIR "/tests/witnesses/" + name + ".json";
}

json report(Arguments arguments, const std::string& input = "", int exit_code = 0) {
  arguments.insert(arguments.begin(), {"audit", "--json"});
  const Outcome outcome = run_fairk(arguments, input);
  EXPECT_EQ(outcome.exit_code, exit_code) << outcome.err << outcome.out;
  return json::parse(outcome.out);
}

std::vector<std::string> ids_with(const json& audit, const std::string& status) {
  std::vector<std::string> ids;
  for (const json& check : audit.at("checks")) {
    if (check.at("status") == status) ids.push_back(check.at("id"));
  }
  return ids;
}

Rational exact(const json& text) { return parse_rational(text.get<std::string>()); }

std::string points_in_a_row(int count) {
  std::string text = "x\n";
  for (int i = 0; i < count; ++i) text += std::to_string(i * i) + '\n';
  return text;
}

TEST(Audit, ProvesTheOptimumOfASmallFile) {
  const json audit = report({"-", "-k", "2"}, two_triples);
  EXPECT_EQ(audit.at("centers"), json({1, 4}));
  EXPECT_EQ(audit.at("lp"), "optimal");
  for (const char* key : {"cost_pow", "lp_value_pow", "lower_bound_pow", "opt_pow"}) {
    EXPECT_EQ(audit.at(key), "4") << key;
  }
  EXPECT_EQ(audit.at("checks").size(), check_ids.size());
  EXPECT_THAT(
      ids_with(audit, "not_reached"),
      ElementsAre("mass-kept", "half-to-one", "half-integral", "price-monotone", "neighbour-open"));
  EXPECT_EQ(audit.at("fast_agrees"), true);
  EXPECT_THAT(audit.at("notes"), IsEmpty());
}

TEST(Audit, PrintsFiguresBeyondTheRangeOfDoubles) {
  const auto printed = [](const std::string& rows, Arguments arguments) {
    arguments.insert(arguments.begin(), {"audit", "-", "-k", "1"});
    return run_fairk(arguments, rows).out;
  };
  const auto has_row = [](const std::string& name, const std::string& figure) {
    return ::testing::ContainsRegex("\n" + name + " +" + figure + " ");
  };
  const Arguments weighted{"-p", "1", "--weights", "w"};
  for (const char* name : {"lower bound", "LP value", "opt", "cost"}) {
    EXPECT_THAT(printed("x,w\n0,1e-300\n1e-300,1e-300\n", weighted), has_row(name, "1e-600"));
    EXPECT_THAT(printed("x,w\n0,1e300\n1e300,1e300\n", weighted), has_row(name, "1e\\+600"));
    EXPECT_THAT(printed("x\n0\n3e-300\n", {"-p", "1000"}), has_row(name, "3e-300"));
  }
  const Arguments judged{"-p", "32", "--radii", "r", "--centers", "0", "--json"};
  EXPECT_THAT(printed("x,r\n0,1\n1e-300,1e300\n", judged), HasSubstr("\"max_violation\":1e-600"));
  EXPECT_THAT(printed("x,r\n0,1e300\n1e300,1e-300\n", judged),
              HasSubstr("\"max_violation\":1e+600"));
}

TEST(Audit, AViolationByAHairIsAboveOne) {
  const json audit = report({"-", "-k", "1", "--radii", "r", "--centers", "0"},
                            "x,r\n0,2\n1,0.999999999999999999999999\n");
  EXPECT_GT(audit.at("max_violation"), 1);
}

TEST(Audit, RunsEachVariantWithTheSameKeys) {
  const json plain = report({"-", "-k", "2"}, two_triples);
  const std::vector<std::pair<Arguments, json>> runs{
      {{"--method", "tuned"}, {{"beta", "1/4"}, {"centers", {1, 4}}}},
      {{"--method", "sparse", "--delta", "1/2"},
       {{"representatives", 2}, {"sparse_lp_value_pow", "0"}}},
      {{"--method", "sparse", "--bracket"}, {{"delta", "1/10"}, {"centers", {1, 4}}}},
      {{"--method", "jkl"}, {{"cover_factor", "1048577/1048576"}, {"lower_bound_pow", "4"}}},
      {{"--method", "jkl", "-p", "inf"}, {{"cost_pow", "1"}, {"lower_bound_pow", "1"}}},
      {{"-p", "inf"},
       {{"p", "inf"},
        {"cost_pow", "2"},
        {"opt_pow", "1"},
        {"witnesses", {0, 1, 2}},
        {"lp", nullptr},
        {"lp_value_pow", nullptr},
        {"lp_optimum_pow", nullptr}}}};
  for (auto [arguments, expected] : runs) {
    arguments.insert(arguments.end(), {"-", "-k", "2"});
    const json audit = report(arguments, two_triples);
    EXPECT_EQ(audit.size(), plain.size());
    EXPECT_EQ(audit.at("fast_agrees"), true);
    for (const auto& item : expected.items())
      EXPECT_EQ(audit.at(item.key()), item.value()) << audit;
    arguments.insert(arguments.end(), {"--radius-scale", "0.1"});
    EXPECT_THAT(ids_with(report(arguments, two_triples, 3), "holds"), IsEmpty());
  }
}

TEST(Audit, JudgesCentresAtInfinitePAgainstTwiceTheOptimum) {
  const auto violated = [](const std::string& centers, int exit_code) {
    return ids_with(
        report({"-", "-k", "2", "-p", "inf", "--radius-scale", "9", "--centers", centers},
               two_triples, exit_code),
        "violated");
  };
  EXPECT_THAT(violated("0,5", 0), IsEmpty());
  EXPECT_THAT(violated("1,2", 1), ElementsAre("inf-cost"));
  EXPECT_THAT(violated("0,1,4", 1), ElementsAre("size-k"));
}

TEST(Audit, RefusesWhatHasNoReference) {
  const std::vector<std::pair<Arguments, std::string>> refusals{
      {{"--method", "mv"}, "no exact reference"},
      {{"--method", "kmeans++"}, "no exact reference"},
      {{"--method", "fast"}, "fair-round|tuned|sparse|jkl"},
      {{"--method", "sparse", "-p", "inf"}, "finite p"},
      {{"--method", "jkl", "--centers", "1"}, "cannot go with --method"},
      {{"--delta", "0.2"}, "only to --method sparse"},
      {{"-p", "inf", "--bracket"}, "needs an LP"}};
  for (auto [arguments, cause] : refusals) {
    arguments.insert(arguments.begin(), {"audit", "-", "-k", "2"});
    const Outcome outcome = run_fairk(arguments, two_triples);
    EXPECT_EQ(outcome.exit_code, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

TEST(Audit, TheTableShowsEveryCheckWithBothSides) {
  const Outcome outcome = run_fairk({"audit", witness("transfer-direction")});
  EXPECT_EQ(outcome.exit_code, 0);
  for (const std::string_view id : check_ids) EXPECT_THAT(outcome.out, HasSubstr(std::string(id)));
  EXPECT_THAT(outcome.out, HasSubstr("43/2 < 22"));
}

TEST(Audit, PrintedBoundsAreTrueBeyondTheDigitsOfADouble) {
  const auto table = [](const std::string& distance) {
    return run_fairk({"audit", "-", "-k", "1"}, "x\n0\n" + distance + "\n").out;
  };
  EXPECT_THAT(table("1.99999999999999999999"), HasSubstr("lower bound    1.999999 "));
  EXPECT_THAT(table("2.00000000000000000001"), HasSubstr("LP value       2.000001 "));
}

TEST(Audit, ExplainsThatThePublishedBoundFails) {
  const json audit = report({witness("cost-bound")}, "", 1);
  EXPECT_THAT(ids_with(audit, "violated"), ElementsAre("cost-published"));
  EXPECT_THAT(ids_with(audit, "not_reached"), IsEmpty());
  EXPECT_EQ(audit.at("cost_pow"), "472280");
  EXPECT_EQ(audit.at("lp_value_pow"), "29033");
  EXPECT_EQ(audit.at("lp"), "optimal");
  EXPECT_EQ(audit.at("fast_agrees"), true);
  EXPECT_THAT(audit.at("notes").dump(), HasSubstr("published bound fails here"));
}

TEST(Audit, SaysWhetherGivenOpeningsAreOptimal) {
  const json optimal = report({witness("tied-weights")});
  EXPECT_EQ(optimal.at("lp"), "optimal");
  EXPECT_EQ(optimal.at("centers"), json({1, 2}));
  EXPECT_THAT(ids_with(optimal, "not_reached"), IsEmpty());

  const json feasible = report({witness("transfer-direction")});
  EXPECT_EQ(feasible.at("lp"), "bracketed");
  EXPECT_EQ(feasible.at("cost_pow"), "53");
  EXPECT_THAT(ids_with(feasible, "not_reached"), ElementsAre("lp-optimal"));
  EXPECT_LT(exact(feasible.at("lp_optimum_pow")), exact(feasible.at("lp_value_pow")));
}

TEST(Audit, InfeasibleOpeningsFailTheirCheck) {
  const json audit = report({witness("tied-weights"), "-k", "2"}, "", 1);
  EXPECT_THAT(ids_with(audit, "violated"), ::testing::Contains("lp-feasible"));
  EXPECT_EQ(audit.at("lp_value_pow"), nullptr);
  EXPECT_EQ(audit.at("fast_rounding").at("status"), "not_compared");
}

TEST(Audit, AMatrixThatIsNoMetricFailsItsCheck) {
  const json audit = report({"-", "--format", "matrix", "-k", "1"}, "0 1 9\n1 0 1\n9 1 0\n", 1);
  EXPECT_THAT(ids_with(audit, "violated"), ElementsAre("metric"));
}

TEST(Audit, BracketsTheLpBeyondExactReach) {
  const json audit = report({"-", "-k", "20"}, points_in_a_row(501));
  EXPECT_EQ(audit.at("lp"), "bracketed");
  EXPECT_EQ(audit.at("lp_optimum_pow"), nullptr);
  EXPECT_EQ(audit.at("opt_pow"), nullptr);
  EXPECT_EQ(audit.at("opt_status"), "not_computed");
  EXPECT_EQ(audit.at("fast_agrees"), true);
  const Rational ratio = exact(audit.at("lp_value_pow")) / exact(audit.at("lower_bound_pow"));
  EXPECT_GT(ratio, 1);
  EXPECT_LT(ratio, Rational(100'001, 100'000));
}

TEST(Audit, SaysWhenNoFairSolutionExists) {
  // Each of three pentagons needs 5/3 fractional centres, but two whole ones.
  json edges = json::array({{0, 5, 99}, {0, 10, 99}});
  for (int v = 0; v < 15; ++v) edges.push_back({v, v / 5 * 5 + (v + 1) % 5, 1});
  const json instance{{"format", "fairk-instance/1"}, {"k", 5}, {"n", 15}, {"edges", edges}};
  const json audit = report({"-", "--format", "json"}, instance.dump());
  EXPECT_EQ(audit.at("lp"), "optimal");
  EXPECT_EQ(audit.at("opt_pow"), nullptr);
  EXPECT_EQ(audit.at("opt_status"), "no_fair_solution");
}

TEST(Audit, SaysWhenDistancesWereRoundedUp) {
  const std::string corner = "x,y\n0,0\n1,1\n2,0\n";
  EXPECT_EQ(report({"-", "-k", "1", "-p", "2"}, corner).at("distances_rounded_up"), false);
  const json audit = report({"-", "-k", "1", "-p", "1"}, corner);
  EXPECT_EQ(audit.at("distances_rounded_up"), true);
  EXPECT_THAT(audit.at("notes").dump(), HasSubstr("rounded up"));
}

TEST(Audit, ClaimsNoAgreementWhereTheFastLibraryCannotRun) {
  const json audit = report({"-", "-k", "2", "-p", "40"}, two_triples);
  EXPECT_EQ(audit.at("lp"), "optimal");
  EXPECT_EQ(audit.at("fast_agrees"), nullptr);
}

TEST(Audit, ProvesRadiiInfeasible) {
  const Arguments arguments{"-", "-k", "2", "--radius-scale", "0.1"};
  const json audit = report(arguments, two_triples, 3);
  EXPECT_EQ(audit.at("lp"), "infeasible");
  EXPECT_EQ(audit.at("centers"), nullptr);
  EXPECT_EQ(audit.at("fast_agrees"), true);
  std::vector<Rational> z;
  for (const json& entry : audit.at("infeasibility_proof")) z.push_back(exact(entry));
  const Problem problem{
      .data = Points{1, {0, 1, 2, 10, 11, 12}}, .k = 2, .radius_scale = Rational(1, 10)};
  EXPECT_TRUE(proves_infeasible(Instance(problem), z));
}

TEST(Audit, JudgesSomeoneElsesCentres) {
  const auto judge = [](const std::string& centers, int exit_code) {
    return report({"-", "-k", "2", "--centers", centers}, two_triples, exit_code);
  };
  const json fair = judge("5, 0", 0);
  EXPECT_EQ(fair.at("centers"), json({0, 5}));
  EXPECT_EQ(fair.at("cost_pow"), "10");
  EXPECT_EQ(fair.at("opt_pow"), "4");
  EXPECT_THAT(ids_with(judge("0,1,4", 1), "violated"), ElementsAre("size-k"));
  EXPECT_THAT(ids_with(judge("0", 1), "violated"),
              ElementsAre("fairness-8", "cost-proved", "cost-published"));
}

TEST(Audit, JudgesCentresAgainstTheOpeningsOfTheirFile) {
  const json audit = report({FAIRK_SOURCE_DIR "/tests/faults/saved-step.json", "--centers", "0"});
  EXPECT_EQ(audit.at("lp_value_pow"), "1/5");
  const json& proved = audit.at("checks").at(2);
  EXPECT_EQ(proved.at("id"), "cost-proved");
  EXPECT_EQ(proved.at("left"), "1");
  EXPECT_EQ(proved.at("right"), "32/5");

  // Openings that are not feasible have no value, so the LP optimum, 0, takes its place.
  const std::string shut = R"({"format": "fairk-instance/1", "k": 2, "points": [0, 1],
      "radii": [1, 1], "openings": [0, 0]})";
  EXPECT_THAT(ids_with(report({"-", "--format", "json", "--centers", "0"}, shut, 1), "violated"),
              ElementsAre("cost-proved", "cost-published"));
}

TEST(Audit, DoesNotCompareWhereDoublesLoseDigits) {
  const json audit = report({"-", "--format", "matrix", "-k", "1"}, "0,55e-324\n55e-324,0\n");
  EXPECT_EQ(audit.at("fast_lp").at("status"), "not_compared");
}

TEST(Audit, RefusesBadInputInOneLine) {
  const auto expect_refusal = [](const Outcome& outcome, const std::string& cause) {
    EXPECT_EQ(outcome.exit_code, 2) << cause;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
  };
  const auto with_centers = [](const std::string& centers) {
    return run_fairk({"audit", "-", "-k", "2", "--centers", centers}, two_triples);
  };
  expect_refusal(with_centers("1,6"), "centre 6 is not a point");
  expect_refusal(with_centers("1,1"), "given twice");
  expect_refusal(with_centers("1,x"), "--centers");
  expect_refusal(run_fairk({"audit", "-", "-k", "2"}, points_in_a_row(2001)), "at most 2000");
}

}  // namespace
}  // namespace fairk::testing::auditing
