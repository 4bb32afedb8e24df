// What `stress` does, for the command and for the bindings: a campaign of cases through every
// check, or a hunt for the worst case.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fairk/io/problem_flags.hpp"
#include "fuzz/campaign.hpp"
#include "fuzz/hunt.hpp"
#include "fuzz/program.hpp"

namespace fairk::fuzz::detail {

struct Reply {
  std::string answer{};  ///< As a program would print it.
  /// Why there is none; empty if there is. It is read as a program's standard error is: the last
  /// line is shown, such as "it raised ...", and a traceback may come before it.
  std::string failure{};
};

/// An implementation in this process. It takes the text of an instance file.
using Function = std::function<Reply(const std::string&)>;

struct StressSettings {
  std::uint64_t cases = 2000;
  std::uint64_t seed = 1;
  std::uint64_t first = 0;
  unsigned threads = 0;
  std::optional<unsigned> p{};
  const Family* family = nullptr;
  std::optional<std::string> replay{};
  std::optional<std::string> out{};
  bool keep_findings = false;
  ProgramSetup program{};  ///< Its path is empty unless there is one.
  /// Tested in place of a program, to `program.expected`, on the calling thread.
  Function function{};
  bool unweighted = false;
  std::optional<Quarry> hunt{};

  std::vector<std::string> given{};  ///< The names of the flags that were given.

  [[nodiscard]] bool has_program() const { return !program.path.empty() || function; }
};

/// Each writes to the settings, which must outlive it.
[[nodiscard]] std::vector<io::Flag> flags_of(StressSettings& settings);

/// Throws std::invalid_argument if a flag would have no effect beside the others.
void check_settings(const StressSettings& settings);

/// A case that is worth a look: shrunk, or the worst of a hunt.
struct Exhibit {
  Case drawn{};
  std::string text{};                 ///< Its instance file.
  std::optional<std::string> file{};  ///< Where it was saved, if it was.
};

/// The cases that broke one check before any other, with one origin.
struct Breach {
  Observation first{};  ///< On the exhibit if there is one, else on the first case.
  std::uint64_t count = 0;
  std::vector<std::uint64_t> numbers{};  ///< Of the first few.
  std::optional<Exhibit> exhibit{};
  std::string unshrunk_detail = first.detail;  ///< What was seen on the first case itself.
};

struct HuntResult {
  Exhibit worst{};
  Rational ratio_pow{};
};

struct StressReport {
  Tally tally{};
  std::vector<Breach> breaches{};
  std::vector<std::string> files{};  ///< Of a replay: the file of each case.
  std::optional<HuntResult> hunt{};
  std::string stopped_by{};  ///< Why fewer cases were judged than were asked for.
  double seconds = 0;
};

/// Whoever waits for the report.
struct Onlooker {
  /// Called on any thread. True ends the work, with a report of what is done.
  std::function<bool()> interrupted = [] { return false; };
  /// These two are called on the calling thread.
  std::function<void(const std::string&)> on_progress = [](const std::string&) {};
  std::function<void(std::string_view)> on_remark = [](std::string_view) {};
};

[[nodiscard]] StressReport stress(const StressSettings& settings, const Onlooker& onlooker);

[[nodiscard]] std::string to_text(const StressSettings& settings, const StressReport& report);
[[nodiscard]] std::string to_json_text(const StressSettings& settings, const StressReport& report);

}  // namespace fairk::fuzz::detail
