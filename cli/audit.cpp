// `fairk audit`: the exact reference, check by check, with the fast library compared against it.

#include <memory>

#include "audit_report.hpp"
#include "flags.hpp"
#include "io/error.hpp"
#include "output.hpp"

namespace fairk::cli {
namespace {

struct AuditSettings {
  io::Request request;
  fuzz::AuditOptions options{.threads = 0};
  bool json = false;
};

std::vector<std::size_t> parse_centers(const std::string& list) {
  std::vector<std::size_t> centers;
  for (const std::string& item : split_list(list)) {
    centers.push_back(io::whole_number("a point of --centers", item, 0, io::max_count));
  }
  return centers;
}

Exit conclude(const fuzz::Audit& audit) {
  if (!audit.lp.feasible()) {
    remark("the radii are infeasible: not even fractional centres can meet them");
    return Exit::infeasible;
  }
  const bool passed = audit.violated().empty() && audit.fast_agrees().value_or(true);
  return passed ? Exit::done : Exit::check_failed;
}

Exit run_audit(const AuditSettings& settings) {
  const io::Input input = io::read_input(settings.request);
  if (const std::size_t most = fuzz::most_audited_points(input.p); input.size() > most) {
    io::refuse("audit takes at most {} points at p = {}, and there are {}; audit a sample instead",
               most, input.p, input.size());
  }
  fuzz::AuditOptions options = settings.options;
  options.openings = input.openings;

  const Problem problem = io::to_exact(input);
  const Instance instance(problem);
  const fuzz::Audit audit = fuzz::audit(problem, instance, options);
  // Remarks wait until nothing can be refused, so that a refusal is one line.
  for (const std::string& note : input.notes) remark(note);
  if (options.centers && options.openings) remark("--centers is given, so the openings are unused");
  (settings.json ? print_audit_json : print_audit_table)(problem, instance, audit);
  return conclude(audit);
}

}  // namespace

Command audit_command() {
  const auto settings = std::make_shared<AuditSettings>();
  fuzz::AuditOptions& options = settings->options;
  std::vector<Flag> flags = problem_flags(settings->request);
  flags.push_back({"--centers", "A,B", "Judge these centres, numbered from 0, not Fair-Round's",
                   [&](const std::string& list) { options.centers = parse_centers(list); }});
  flags.push_back({"--bracket", "", "Bracket the LP even if it is small enough to solve exactly",
                   [&](const std::string&) { options.bracket = true; }});
  flags.push_back(threads_flag(options.threads));
  flags.push_back(json_flag(settings->json));
  return {"audit", "Run the exact reference, check every lemma, and compare the fast library",
          "fairk audit docs/examples/towns.csv -k 8", std::move(flags),
          [settings] { return run_audit(*settings); }};
}

}  // namespace fairk::cli
