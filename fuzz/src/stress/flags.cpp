// The flags of `stress`, and which of them go together.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <limits>

#include "fairk/app/detail/flags.hpp"
#include "fairk/io/error.hpp"
#include "fuzz/detail/stress.hpp"

namespace fairk::fuzz::detail {
namespace {

const Family* family_named(const std::string& name) {
  std::vector<std::string_view> names;
  for (const Family& family : families()) {
    if (family.name == name) return &family;
    names.push_back(family.name);
  }
  io::refuse("--family is {}; it must be one of {}", io::excerpt(name), fmt::join(names, ", "));
}

Quarry quarry_named(const std::string& name) {
  if (name == "cost") return Quarry::cost;
  if (name == "fairness") return Quarry::fairness;
  io::refuse("--hunt is {}; it must be one of cost|fairness", io::excerpt(name));
}

Rational guarantee_factor(std::string_view flag, const std::string& text) {
  Rational factor = io::positive_number(flag, text);
  if (factor < 1) io::refuse("{} is {}; it must be at least 1", flag, io::excerpt(text));
  return factor;
}

const std::string& some_path(std::string_view flag, const std::string& path) {
  if (path.empty()) io::refuse("{} is empty; it must be a path", flag);
  return path;
}

}  // namespace

std::vector<io::Flag> flags_of(StressSettings& settings) {
  using Text = const std::string&;
  constexpr std::uint64_t any_seed = std::numeric_limits<std::uint64_t>::max();
  ProgramSetup& program = settings.program;
  std::vector<io::Flag> flags{
      {"--cases", "N", "How many cases to try (default 2000)",
       [&](Text n) { settings.cases = io::whole_number("--cases", n, 1, io::max_count); }},
      {"--seed", "S", "A case depends on this and on its number alone (default 1)",
       [&](Text seed) { settings.seed = io::whole_number("--seed", seed, 0, any_seed); }},
      {"--first", "N", "The number of the first case, to split a campaign (default 0)",
       [&](Text n) { settings.first = io::whole_number("--first", n, 0, io::max_count); }},
      {"-p", "P", "Use this p in every case (default: 1 to 8, and 2 in a hunt)",
       [&](Text p) { settings.p = io::whole_number("p", p, 1, fast::max_p); }},
      {"--family", "NAME", "Draw every case from this family",
       [&](Text name) { settings.family = family_named(name); }},
      {"--replay", "PATH", "Take the cases from an instance file, or a folder of them",
       [&](Text path) { settings.replay = some_path("--replay", path); }},
      {"--out", "DIR", "Save shrunk failures, or a hunt's worst case, here (default: print them)",
       [&](Text path) { settings.out = some_path("--out", path); }},
      {"--keep-findings", "", "Shrink and keep a breach of cost-published as a failure is kept",
       [&](Text) { settings.keep_findings = true; }},
      {"--program", "PATH",
       "Test this program: given an instance file, it prints {\"centers\": [...]}",
       [&](Text path) { program.path = some_path("--program", path); }},
      {"--steps", "", "Give the program openings to round, and judge each stage that it prints",
       [&](Text) { program.expected.steps = program.expected.steps.value_or(Ties::free); }},
      {"--same-choices", "", "With --steps: ties must go as in the reference",
       [&](Text) { program.expected.steps = Ties::as_in_reference; }},
      {"--stream", "", "Start the program once: an instance on each line in, an answer on each out",
       [&](Text) { program.streams = true; }},
      {"--time-limit", "SECONDS",
       "For the program, on each case, once it has started and read it (default 10)",
       [&](Text limit) {
         program.seconds = to_double(io::positive_number("--time-limit", limit));
       }},
      {"--fairness-factor", "A", "The program must serve each point within A radii (default 8)",
       [&](Text a) {
         program.expected.fairness_factor = guarantee_factor("--fairness-factor", a);
       }},
      {"--cost-factor", "B",
       "Its cost must be within B times opt (default: 2^(2+1/p) times the LP optimum)",
       [&](Text b) { program.expected.cost_factor = guarantee_factor("--cost-factor", b); }},
      {"--unweighted", "", "Give the program no weights",
       [&](Text) { settings.unweighted = true; }},
      {"--hunt", "cost|fairness", "Climb towards Fair-Round's worst ratio, for --cases steps",
       [&](Text name) { settings.hunt = quarry_named(name); }},
      app::detail::threads_flag(settings.threads)};
  for (io::Flag& flag : flags) {
    flag.take = [&settings, name = flag.name, take = flag.take](Text value) {
      settings.given.push_back(name);
      take(value);
    };
  }
  return flags;
}

void check_settings(const StressSettings& settings) {
  const auto given = [&](const char* flag) { return std::ranges::count(settings.given, flag) > 0; };
  const auto excludes = [&](const char* flag, std::initializer_list<const char*> others) {
    for (const char* other : others) {
      if (given(flag) && given(other)) io::refuse("{} cannot be combined with {}", flag, other);
    }
  };
  excludes("--hunt", {"--program", "--replay", "--first", "--family", "--keep-findings"});
  excludes("--replay", {"--cases", "--seed", "--first", "--family"});
  for (const char* flag : {"--time-limit", "--fairness-factor", "--cost-factor", "--unweighted",
                           "--steps", "--same-choices", "--stream"}) {
    if (given(flag) && !settings.has_program()) io::refuse("{} needs --program", flag);
  }
  if (given("--same-choices") && !given("--steps")) io::refuse("--same-choices needs --steps");
  excludes("--steps", {"--fairness-factor", "--cost-factor"});
}

}  // namespace fairk::fuzz::detail
