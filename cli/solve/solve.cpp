// `fairk solve`: what it prints, and when.

#include <memory>

#include "common/flags.hpp"
#include "common/output.hpp"
#include "fairk/app/detail/flags.hpp"
#include "fairk/app/report.hpp"
#include "progress/interrupts.hpp"

namespace fairk::cli {
namespace {

struct SolveSettings : app::detail::SolveSettings {
  bool json = false;
};

/// With a progress line, and with Ctrl-C to take the best answer so far.
app::SolveResult solve_interactively(app::SolveRequest request) {
  request.on_remark = remark;
  io::Input input = app::read_input(request);
  CtrlC ctrl_c;
  request.options.on_progress = [&](const fast::Progress& progress) {
    return ctrl_c.report(progress);
  };
  request.on_remark = [&](std::string_view line) {
    ctrl_c.wipe_line();
    remark(line);
  };
  return app::solve(request, std::move(input));
}

Exit run_solve(const SolveSettings& settings) {
  check_settings(settings);
  const app::SolveResult run = solve_interactively(settings.request);
  if (run.infeasible) remark(fmt::format("{}; {}", run.infeasible->what(), run.notes.front()));
  // It prints first, so that a full disk does not cost the user the answer too.
  print_result(settings.json, run);
  write_outputs(settings, run);
  return run.answer ? Exit::done : Exit::infeasible;
}

}  // namespace

Command solve_command() {
  const auto settings = std::make_shared<SolveSettings>();
  std::vector<Flag> flags = flags_of(*settings);
  flags.push_back(json_flag(settings->json));
  return {"solve", "Choose centres, with their cost, their fairness and a lower bound",
          "fairk solve docs/examples/towns.csv -k 8", std::move(flags),
          [settings] { return run_solve(*settings); }};
}

}  // namespace fairk::cli
