// The parts of an audit that belong to one method. Each fills in its centres and verdicts, and its
// comparison with the fast library.
#pragma once

#include <span>

#include "fairk/app/audit.hpp"

namespace fairk::app::detail {

void audit_sparse(const Problem& problem, const Instance& instance, const AuditOptions& options,
                  Audit& report);
void audit_jkl(const Problem& problem, const Instance& instance, const AuditOptions& options,
               Audit& report);
/// The rule for p = infinity also stands in for the LP, so this fills in the bound and the optimum.
void audit_threshold(const Problem& problem, const Instance& instance, const AuditOptions& options,
                     Audit& report);

/// size-k, inf-fairness, and inf-cost with the optimum as t, for any centres at p = infinity.
std::vector<Verdict> judge_k_centers(const Problem& problem, const Instance& instance,
                                     const Audit& report);

inline void add_not_reached(std::span<const std::string_view> ids, Audit& report) {
  for (const std::string_view id : ids) {
    report.verdicts.push_back({id, Status::not_reached, "the LP is infeasible"});
  }
}

/// As `judge_centers`, for centres that were rounded from these feasible openings, whose value is
/// F.
[[nodiscard]] std::vector<Verdict> judge_as_rounding(const Instance& instance,
                                                     const std::vector<Rational>& openings,
                                                     const std::vector<std::size_t>& centers);

}  // namespace fairk::app::detail
