// `fairk solve`: what it prints, and when.

#include <fmt/format.h>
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
app::SolveResult solve_interactively(app::SolveRequest request, io::Input input, CtrlC& ctrl_c) {
  request.options.on_progress = [&](const fast::Progress& progress) {
    return ctrl_c.report(progress);
  };
  request.on_remark = [&](std::string_view line) {
    ctrl_c.wipe_line();
    remark(line);
  };
  app::SolveResult run = app::solve(request, std::move(input));
  ctrl_c.wipe_line();
  return run;
}

/// The summary and the files, each whatever becomes of the others. A first Ctrl-C waits for all but
/// the certificate, whose check can take longer than the solving did.
void deliver(const SolveSettings& settings, const app::SolveResult& run) {
  io::detail::Outputs outputs = quick_outputs(settings, run);
  outputs.insert(outputs.begin(), [&] { print_result(settings.json, run); });
  if (settings.certificate_path) {
    outputs.emplace_back([&] {
      CtrlC::quit_at_next("fairk: Ctrl-C stopped the certificate's check; the answer stands\n");
      write_certificate(settings, run);
    });
  }
  io::detail::write_all(outputs);
}

Exit run_solve(const SolveSettings& settings) {
  check_settings(settings);
  app::SolveRequest request = settings.request;
  request.on_remark = remark;
  io::Input input = app::read_input(request);
  CtrlC ctrl_c;
  const app::SolveResult run = solve_interactively(request, std::move(input), ctrl_c);
  if (run.infeasible) remark(fmt::format("{}; {}", run.infeasible->what(), run.notes.front()));
  deliver(settings, run);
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
