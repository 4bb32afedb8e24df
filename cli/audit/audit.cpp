// `fairk audit`: the exact reference, check by check, with the fast library compared against it.

#include <memory>

#include "common/flags.hpp"
#include "common/output.hpp"
#include "fairk/app/detail/flags.hpp"
#include "fairk/app/report.hpp"
#include "progress/interrupts.hpp"

namespace fairk::cli {
namespace {

struct AuditSettings : app::detail::AuditSettings {
  bool json = false;
};

/// While it branches there is a progress line, and Ctrl-C takes the bounds so far.
app::AuditResult audit_interactively(app::AuditRequest request) {
  std::optional<CtrlC> ctrl_c;
  request.options.on_progress = [&](const fast::Progress& progress) {
    return (ctrl_c ? *ctrl_c : ctrl_c.emplace()).report(progress);
  };
  return app::audit(request);
}

Exit run_audit(const AuditSettings& settings) {
  check_settings(settings);
  const app::AuditResult run = audit_interactively(settings.request);
  for (const std::string& line : run.remarks) remark(line);
  io::detail::write_all(
      {[&] { print_result(settings.json, run); }, [&] { write_outputs(settings, run); }});
  if (!run.audit.lp.feasible()) {
    remark("the radii are infeasible: not even fractional centres can meet them");
    return Exit::infeasible;
  }
  return run.audit.passed() ? Exit::done : Exit::check_failed;
}

}  // namespace

Command audit_command() {
  const auto settings = std::make_shared<AuditSettings>();
  std::vector<Flag> flags = flags_of(*settings);
  flags.push_back(json_flag(settings->json));
  return {"audit", "Run the exact reference, check every lemma, and compare the fast library",
          "fairk audit docs/examples/towns.csv -k 8", std::move(flags),
          [settings] { return run_audit(*settings); }};
}

}  // namespace fairk::cli
