// `fairk stress`: its progress line, its signals and its exit code.

#include "fuzz/detail/stress.hpp"

#include <memory>

#include "common/flags.hpp"
#include "common/output.hpp"
#include "progress/long_run.hpp"

namespace fairk::cli {
namespace {

struct StressSettings : fuzz::detail::StressSettings {
  bool json = false;
};

fuzz::detail::StressReport stress_interactively(const StressSettings& settings) {
  LongRun long_run;
  return stress(settings, {LongRun::interrupted,
                           [&](const std::string& line) { long_run.show(line); }, remark});
}

Exit run_stress(const StressSettings& settings) {
  check_settings(settings);
  const fuzz::detail::StressReport report = stress_interactively(settings);
  print_result(settings.json, settings, report);
  LongRun::pass_on_signal();
  return report.tally.failures == 0 ? Exit::done : Exit::check_failed;
}

}  // namespace

Command stress_command() {
  const auto settings = std::make_shared<StressSettings>();
  std::vector<Flag> flags = flags_of(*settings);
  flags.push_back(json_flag(settings->json));
  return {"stress", "Run generated instances through every check, or through your own program",
          "fairk stress --cases 2000 --seed 1 --out failures", std::move(flags),
          [settings] { return run_stress(*settings); }};
}

}  // namespace fairk::cli
