// An audit of a file: what it refuses, and what it has to remark.

#include "fairk/app/audit.hpp"
#include "fairk/io/error.hpp"

namespace fairk::app {

AuditResult audit(const AuditRequest& request) {
  return audit(request, io::read_input(request.problem));
}

AuditResult audit(const AuditRequest& request, io::Input input) {
  AuditOptions options = request.options;
  if (input.p == infinite_p && options.bracket)
    io::refuse("--bracket needs an LP, and at p = inf there is none");
  if (const std::size_t most = most_audited_points(input.p); input.size() > most) {
    io::refuse("audit takes at most {} points at p = {}, and there are {}; audit a sample instead",
               most, io::name_of_p(input.p), input.size());
  }
  if (!options.openings) options.openings = input.openings;
  if (options.centers) options.centers = input.rows.points(*options.centers, "centre");

  const Problem problem = io::to_exact(input);
  Instance instance(problem);
  Audit found = audit(problem, instance, options);
  std::vector<std::string> remarks = input.notes;
  if (options.openings && (found.sparse || found.jkl || input.p == infinite_p)) {
    remarks.emplace_back(
        "the openings are unused: only fair-round and tuned round them, at a finite p");
  } else if (options.openings && options.centers) {
    remarks.emplace_back(
        found.value_pow
            ? "the centres are judged as a rounding of the given openings, whose value is F"
            : "the given openings are not feasible, so the centres are judged against the LP");
  }
  return {request.problem, std::move(input), std::move(instance), std::move(found),
          std::move(remarks)};
}

}  // namespace fairk::app
