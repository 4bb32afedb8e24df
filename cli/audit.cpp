// `fairk audit`: the exact reference, check by check, with the fast library compared against it.

#include <algorithm>
#include <memory>

#include "audit_numbering.hpp"
#include "audit_report.hpp"
#include "flags.hpp"
#include "io/error.hpp"
#include "io/files.hpp"
#include "output.hpp"
#include "pages/audit_page.hpp"
#include "solve_facts.hpp"

namespace fairk::cli {
namespace {

struct AuditSettings {
  io::Request request;
  fuzz::AuditOptions options{.threads = 0};
  std::optional<std::string> report_path;
  bool delta_given = false;
  bool json = false;
};

std::vector<std::size_t> parse_centers(const std::string& list) {
  std::vector<std::size_t> centers;
  for (const std::string& item : split_list(list)) {
    centers.push_back(io::whole_number("a point of --centers", item, 0, io::max_count));
  }
  return centers;
}

fast::Method audited_method(const std::string& name) {
  using enum fast::Method;
  const auto* found = std::ranges::find(named_methods, name, &NamedMethod::name);
  if (found == named_methods.end()) {
    io::refuse("--method is {}; it must be one of fair-round|tuned|sparse|jkl", io::excerpt(name));
  }
  if (found->method == kmeans_pp)
    io::refuse("--method kmeans++ has no exact reference, and no guarantee to audit");
  if (found->method == best || found->method == mv) {
    io::refuse(
        "--method {} has no exact reference; give the centres that `solve` finds to --centers",
        name);
  }
  return found->method;
}

void check_audit_flags(const AuditSettings& settings) {
  const fuzz::AuditOptions& options = settings.options;
  if (settings.delta_given && options.method != fast::Method::sparse) {
    io::refuse("--delta applies only to --method sparse");
  }
  if (options.centers && options.method != fast::Method::fair_round) {
    io::refuse("--centers is judged in place of a method's centres, so it cannot go with --method");
  }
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
  check_audit_flags(settings);
  if (settings.report_path) io::check_outputs(settings.request.path, {*settings.report_path});
  const io::Input input = io::read_input(settings.request);
  if (input.p == infinite_p && settings.options.bracket)
    io::refuse("--bracket needs an LP, and at p = inf there is none");
  if (const std::size_t most = fuzz::most_audited_points(input.p); input.size() > most) {
    io::refuse("audit takes at most {} points at p = {}, and there are {}; audit a sample instead",
               most, io::name_of_p(input.p), input.size());
  }
  fuzz::AuditOptions options = settings.options;
  options.openings = input.openings;
  if (options.centers) options.centers = input.rows.points(*options.centers, "centre");

  const Problem problem = io::to_exact(input);
  const Instance instance(problem);
  fuzz::Audit audit = fuzz::audit(problem, instance, options);
  reword_in_row_numbers(input.rows, audit);
  // Remarks wait until nothing can be refused, so that a refusal is one line.
  for (const std::string& note : input.notes) remark(note);
  if (options.centers && options.openings) {
    remark("--centers is given, so the openings are unused");
  } else if (options.openings && (audit.sparse || audit.jkl || audit.threshold)) {
    remark("the openings are unused: only fair-round and tuned round them, at a finite p");
  }
  (settings.json ? print_audit_json : print_audit_table)(input, instance, audit);
  if (settings.report_path) {
    io::write_file(*settings.report_path,
                   pages::audit_page(settings.request.path, input, instance, audit));
  }
  return conclude(audit);
}

}  // namespace

Command audit_command() {
  const auto settings = std::make_shared<AuditSettings>();
  fuzz::AuditOptions& options = settings->options;
  std::vector<Flag> flags = problem_flags(settings->request);
  flags.push_back({"--method", "NAME", "fair-round (default), tuned, sparse or jkl",
                   [&](const std::string& name) { options.method = audited_method(name); }});
  flags.push_back({"--delta", "D",
                   "For sparse: a representative stands for points within D radii (default 0.1)",
                   [&options, &given = settings->delta_given](const std::string& delta) {
                     options.delta = io::positive_number("--delta", delta);
                     given = true;
                   }});
  flags.push_back({"--centers", "A,B", "Judge these centres, numbered from 0, not Fair-Round's",
                   [&](const std::string& list) { options.centers = parse_centers(list); }});
  flags.push_back({"--bracket", "", "Bracket the LP even if it is small enough to solve exactly",
                   [&](const std::string&) { options.bracket = true; }});
  flags.push_back(threads_flag(options.threads));
  flags.push_back(report_flag(settings->report_path));
  flags.push_back(json_flag(settings->json));
  return {"audit", "Run the exact reference, check every lemma, and compare the fast library",
          "fairk audit docs/examples/towns.csv -k 8", std::move(flags),
          [settings] { return run_audit(*settings); }};
}

}  // namespace fairk::cli
