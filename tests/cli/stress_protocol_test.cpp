// `fairk stress --steps` and `--stream`, and the LP's figures, on programs in Python.

#include <gmock/gmock.h>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "fairk/io/files.hpp"
#include "program.hpp"

namespace fairk::testing::protocol {
namespace {

using Arguments = std::vector<std::string>;
using nlohmann::json;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pair;

const std::string faults = FAIRK_SOURCE_DIR "/tests/faults/";
/// Answers each instance of `sys.stdin` as slow_start.py does, without its wait.
const std::string by_slow_start =
    "time.sleep = lambda seconds: None; exec(open('" + faults + "slow_start.py').read())";

class StressProtocol : public ::testing::Test {
 protected:
  std::string python(const std::string& body) const {
    std::string path =
        scratch.write("program.py",
                      "#!/usr/bin/env python3\nimport json, os, subprocess, sys, time\n"
                      "sys.dont_write_bytecode = True\n"
                      "sys.path.insert(0, '" FAIRK_SOURCE_DIR
                      "/docs/examples')\n"
                      "from fair_round import fair_round\n" +
                          body + '\n');
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
    return path;
  }

  /// It runs `statement` on each case `c` and answer `a`, before it prints that.
  std::string streaming(const std::string& statement) const {
    return python("open('" + starts + "', 'a').write('.')\nfor line in sys.stdin:\n" +
                  "  c = json.loads(line); a = fair_round(c)\n  " + statement +
                  "\n  print(json.dumps(a), flush=True)");
  }

  /// A file with k = 1, p = 1 and these members.
  std::string instance(const std::string& members, const std::string& name = "case") const {
    return scratch.write(name + ".json",
                         R"({"format": "fairk-instance/1", "k": 1, "p": 1, )" + members + "}");
  }

  static json run(const std::string& program, Arguments arguments, int exit_code) {
    arguments.insert(arguments.begin(), {"stress", "--json", "--program", program});
    const Outcome outcome = run_fairk(arguments);
    EXPECT_EQ(outcome.exit_code, exit_code) << outcome.err << outcome.out;
    return json::parse(outcome.out);
  }

  Scratch scratch;
  const std::string starts = scratch.path("starts");
  const Arguments forty_steps{"--steps", "--stream", "--cases", "40", "--out", scratch.path("out")};
};

TEST_F(StressProtocol, KeepsOneProcessAndJudgesEveryStep) {
  const json report = run(streaming("print()"), forty_steps, 0);
  EXPECT_EQ(io::read_file(starts), ".");
  for (const char* id : {"step-2-gather", "step-5-open", "half-integral", "price-monotone"}) {
    EXPECT_GE(report.at("reached").at(id), 10) << id;
  }
}

TEST_F(StressProtocol, GivesOpeningsInAFileTooAndTakesFractions) {
  const std::string program = python(R"(from fractions import Fraction
c = json.load(open(sys.argv[1]))
assert c["openings"] == [float(Fraction(y)) for y in c["exact_openings"]]
a = fair_round(c)
if "capped" in a: a["capped"] = [str(Fraction(y)) for y in a["capped"]]
print(json.dumps(a)))");
  EXPECT_GT(run(program, {"--steps", "--cases", "10"}, 0).at("reached").at("step-3-cap"), 0);
}

TEST_F(StressProtocol, NamesTheFirstWrongStepInACaseThatReplays) {
  const std::string program = streaming("a['capped'] = a.get('gathered')");
  const json failure = run(program, forty_steps, 1).at("failed").at(0);
  EXPECT_EQ(failure.at("id"), "step-3-cap");
  EXPECT_THAT(failure.at("detail").get<std::string>(),
              AllOf(HasSubstr("step 3: `capped` is ["), HasSubstr("; expected [")));
  EXPECT_LE(failure.at("instance").at("radii").size(), 8U);
  const std::string file = failure.at("file");
  EXPECT_EQ(run(program, {"--steps", "--stream", "--replay", file}, 1).at("failures"), 1);
  EXPECT_EQ(run_fairk({"audit", file}).exit_code, 0);
}

TEST_F(StressProtocol, ACrashAHangOrGarbageCostsOneCase) {
  const json reference = run(streaming("if c['p'] == 3: a = {'centers': []}"), forty_steps, 1);
  ASSERT_GT(reference.at("failures"), 0);
  Arguments arguments = forty_steps;
  for (const auto& [fault, id] : {std::pair{"os.abort()", "program-exit"},
                                  {"sys.exit(0)", "program-exit"},
                                  {"print('progress')", "program-output"},
                                  {"print('x' * 2000000)", "program-output"},
                                  {"time.sleep(1000)", "program-time"}}) {
    if (id == std::string("program-time")) arguments.insert(arguments.end(), {"--time-limit", "2"});
    const json report = run(streaming("if c['p'] == 3: " + std::string(fault)), arguments, 1);
    EXPECT_EQ(report.at("cases"), 40) << fault;
    const json& failure = report.at("failed").at(0);
    EXPECT_EQ(failure.at("id"), id) << fault;
    EXPECT_EQ(failure.at("first_cases"), reference.at("failed").at(0).at("first_cases")) << fault;
    EXPECT_EQ(failure.at("instance").at("p"), 3) << fault;
  }
}

TEST_F(StressProtocol, GivesUpOnAStreamThatNeverAnswers) {
  const json report = run(python("sys.stdin.read()"), {"--stream", "--time-limit", "0.05"}, 1);
  EXPECT_EQ(report.at("cases"), 10);
  EXPECT_THAT(report.at("failed").at(0).at("detail").get<std::string>(), HasSubstr("flush"));
}

TEST_F(StressProtocol, AStartUpIsNoHang) {
  const Arguments three{"--family", "extreme-sizes", "--cases", "3", "--time-limit", "1"};
  Arguments streamed = three;
  streamed.emplace_back("--stream");
  EXPECT_EQ(run(faults + "slow_start.py", streamed, 0).at("cases"), 3);
  const std::string on_a_file = "time.sleep(1.5); sys.stdin = [open(sys.argv[1]).read()]\n";
  EXPECT_EQ(run(python(on_a_file + by_slow_start), three, 0).at("cases"), 3);
  // It reads at once, and then loads what it needs.
  const std::string late = "import itertools; sys.stdin = itertools.chain([input()], sys.stdin)\n";
  EXPECT_EQ(run(python(late + "time.sleep(1.5)\n" + by_slow_start), streamed, 0).at("cases"), 3);
}

TEST_F(StressProtocol, AStartUpIsNoHangAfterACrashOrWhileShrinking) {
  const std::string two = instance("\"points\": [0, 1]");
  const std::string program = python("time.sleep(0.7); input(); sys.exit(3)");
  const json report = run(program, {"--stream", "--replay", two, "--time-limit", "0.5"}, 1);
  EXPECT_EQ(report.at("failed").at(0).at("id"), "program-exit");
  EXPECT_EQ(report.at("failed").at(0).at("instance").at("radii").size(), 1U);
}

TEST_F(StressProtocol, AFirstAnswerThatIsLateEveryTimeIsNoStartUp) {
  const std::string program =
      python("for line in sys.stdin:\n  time.sleep(0.4); print('{\"centers\": [0]}', flush=True)");
  const Arguments replay{"--stream", "--replay", instance("\"points\": [0]"), "--time-limit",
                         "0.2"};
  EXPECT_EQ(run(program, replay, 1).at("failed").at(0).at("id"), "program-time");
}

TEST_F(StressProtocol, GivesUpOnAProgramThatNeverReads) {
  const json report = run(python("time.sleep(600)"), {"--stream", "--time-limit", "0.05"}, 1);
  EXPECT_EQ(report.at("cases"), 1);
  EXPECT_THAT(report.at("failed").at(0).at("detail").get<std::string>(), HasSubstr("start-up"));
}

TEST_F(StressProtocol, ShrinksToTheSameCrashAndReportsOthersApart) {
  const std::string program = python(R"(for line in sys.stdin:
  n = len(json.loads(line)["radii"])
  if n > 4: raise KeyError(n)
  if n > 2: raise KeyError(n)
  sys.exit(n))");
  std::filesystem::create_directory(scratch.path("cases"));
  for (const std::string points : {"0,0,0,0,0,0", "0,0,0,0,0", "0,0,0,0", "0,0"}) {
    (void)instance("\"points\": [" + points + "]", "cases/" + std::to_string(99 - points.size()));
  }
  const json report = run(program, {"--stream", "--replay", scratch.path("cases")}, 1);
  std::vector<std::pair<int, std::size_t>> counts_and_sizes;
  for (const json& failure : report.at("failed")) {
    counts_and_sizes.emplace_back(failure.at("count"), failure.at("instance").at("radii").size());
  }
  EXPECT_THAT(counts_and_sizes, ElementsAre(Pair(2, 5), Pair(1, 3), Pair(1, 2)));
}

TEST_F(StressProtocol, AReplayedFileReachesTheProgramAsItIs) {
  const std::string file = instance(R"("distances": [[0, 0.25, 1e9], [0.25, 0, 1e9], [1e9, 1e9, 0]],
      "weights": [0, 0.1, 3000000], "radii": [1e9, 1000000000.5, 0], "openings": [0, 0, 1])");
  const std::string program = streaming("open('" + scratch.path("seen") + "', 'w').write(line)");
  run(program, {"--steps", "--stream", "--replay", file}, 0);
  const json seen = json::parse(io::read_file(scratch.path("seen")));
  const json stated = json::parse(io::read_file(file));
  for (const auto& [key, value] : stated.items()) EXPECT_EQ(seen.at(key), value) << key;

  const std::string far_pair =
      python("for line in sys.stdin: print('{\"centers\": [2, 3]}', flush=True)");
  const json far =
      run(far_pair, {"--stream", "--replay", faults + "far.json", "--cost-factor", "1.5"}, 1);
  EXPECT_EQ(far.at("failed").at(0).at("id"), "cost");
  EXPECT_THAT(far.at("failed").at(0).at("unshrunk_detail").get<std::string>(),
              HasSubstr("200 > 303/2"));
}

TEST_F(StressProtocol, AFileThatWouldBeChangedIsRefused) {
  const auto refusal = [&](const std::string& members, Arguments arguments = {}) {
    arguments.insert(arguments.begin(),
                     {"stress", "--program", "/bin/true", "--replay", instance(members)});
    const Outcome outcome = run_fairk(arguments);
    EXPECT_EQ(outcome.exit_code, 2) << members;
    return outcome.err;
  };
  EXPECT_THAT(refusal(R"("points": [[0, 0], [1, 1]])"), HasSubstr("irrational"));
  EXPECT_THAT(refusal(R"("points": [0, "1/3"])"), HasSubstr("distance '1/3'"));
  EXPECT_THAT(refusal(R"("points": [0, 9007199254740993])"), HasSubstr("rounded"));
  EXPECT_THAT(refusal(R"("points": [0, 1], "weights": [1, "1/3"])"), HasSubstr("weight '1/3'"));
  EXPECT_THAT(refusal(R"("points": [0, 1], "radii": [0, 0])"), HasSubstr("infeasible"));
  EXPECT_THAT(refusal(R"("points": [0, 1])", {"-p", "2"}), HasSubstr("its p is 1"));
  EXPECT_THAT(refusal(R"("points": [0, 1], "weights": [1, 2])", {"--unweighted"}),
              HasSubstr("has weights"));
}

TEST_F(StressProtocol, JudgesTheFiguresOfTheLp) {
  const auto first_failure = [&](const std::string& statement) -> std::string {
    const std::string program = python(
        "for line in sys.stdin:\n  a = json.loads(subprocess.run(['" FAIRK_PROGRAM
        "', 'solve', '-', '--format', 'json', '--method', 'fair-round', '--json'], input=line, "
        "text=True, capture_output=True).stdout); n = len(json.loads(line)['radii'])\n  " +
        statement + "\n  print(json.dumps(a), flush=True)");
    const json report = run(program, {"--stream", "--cases", "8"}, statement == "pass" ? 0 : 1);
    return report.at("failed").empty() ? "" : report.at("failed").at(0).at("id");
  };
  EXPECT_EQ(first_failure("pass"), "");
  EXPECT_EQ(first_failure("a['lower_bound'] *= 1.001"), "lower-bound");
  EXPECT_EQ(first_failure("a['lp_value'] *= 0.999"), "lp-value");
  EXPECT_EQ(first_failure("a['lp_value'] *= 1.001; del a['lower_bound']"), "lp-value");
  EXPECT_EQ(first_failure("a['openings'] = [1] * n"), "lp-openings");
  EXPECT_EQ(first_failure("a['openings'] = [0.9 / n] * n"), "lp-openings");
  EXPECT_EQ(first_failure("a['openings'] = [1] * (n + 1)"), "program-output");
}

TEST_F(StressProtocol, RefusesFlagsThatWouldDoNothing) {
  for (const auto& [arguments, reason] : std::vector<std::pair<Arguments, std::string>>{
           {{"stress", "--steps"}, "--steps needs --program"},
           {{"stress", "--stream"}, "--stream needs --program"},
           {{"stress", "--program", "x", "--same-choices"}, "--same-choices needs --steps"},
           {{"stress", "--program", "x", "--steps", "--cost-factor", "2"}, "cannot be combined"}}) {
    const Outcome outcome = run_fairk(arguments);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(reason));
  }
}

}  // namespace
}  // namespace fairk::testing::protocol
