#include "fairk/app/audit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "audit/audit_methods.hpp"
#include "audit/prove_optimum.hpp"
#include "fairk/app/methods.hpp"
#include "fairk/io/error.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "fairk/reference/fair_round.hpp"
#include "fairk/reference/lp.hpp"

namespace fairk::app {
namespace {

LpFacts solve_exactly(const Instance& instance) {
  reference::LpSolution lp = reference::solve_lp(instance);
  if (!lp.feasible) return {.infeasibility_proof = std::move(lp.infeasibility_proof)};
  return {.multipliers = std::move(lp.multipliers),
          .lower_pow = lp.value_pow,
          .openings = std::move(lp.openings),
          .upper_pow = lp.value_pow};
}

[[noreturn]] void cannot_bracket(const std::string& reason) {
  throw std::runtime_error("the LP could not be bracketed: " + reason);
}

/// The fast library only proposes: every fact is established again in rationals.
LpFacts bracket(const Instance& instance, const FastAnswer& fast) {
  if (fast.infeasibility_proof) {
    if (!proves_infeasible(instance, *fast.infeasibility_proof)) {
      cannot_bracket("the fast library's proof of infeasibility is false");
    }
    return {.infeasibility_proof = fast.infeasibility_proof};
  }
  if (!fast.result) io::refuse("bracketing the LP needs the fast library, where {}", fast.refusal);
  if (fast.result->openings.empty()) cannot_bracket("the fast library found no openings");
  auto openings = reference::repair_openings(instance, fast.result->openings);
  const auto value_pow = openings ? lp_value_pow(instance, *openings) : std::nullopt;
  if (!value_pow) cannot_bracket("no exactly feasible openings lie near the fast library's");

  LpFacts lp{.multipliers = exact_multipliers(*fast.result, instance.p),
             .openings = std::move(*openings),
             .upper_pow = *value_pow};
  lp.lower_pow = lower_bound_pow(instance, lp.multipliers);
  if (lp.lower_pow < 0) {
    lp.multipliers.assign(instance.size(), 0);
    lp.lower_pow = 0;
  }
  return lp;
}

std::vector<std::size_t> checked_centers(std::vector<std::size_t> centers, std::size_t n) {
  std::ranges::sort(centers);
  if (centers.empty()) io::refuse("no centres are given");
  if (centers.back() >= n) {
    io::refuse("centre {} is not a point; they are numbered from 0 to {}", centers.back(), n - 1);
  }
  if (const auto twice = std::ranges::adjacent_find(centers); twice != centers.end()) {
    io::refuse("centre {} is given twice", *twice);
  }
  return centers;
}

Comparison compare_with_fast_rounding(const Problem& problem, const Instance& instance,
                                      const reference::CheckedRun& run, fast::Method method) {
  for (const std::string_view premise : {"metric", "lp-feasible"}) {
    if (run.verdict(premise).status != Status::holds) {
      return {Agreement::not_compared, "", fmt::format("{} is violated", premise)};
    }
  }
  try {
    return compare_roundings(problem, instance, run.trace,
                             round_fast(problem, run.trace.openings, method));
  } catch (const fairk::detail::NoRoom&) {
    throw;
  } catch (const std::invalid_argument& error) {
    return {Agreement::differs, "openings", error.what()};
  }
}

void round_and_check(const Problem& problem, const Instance& instance,
                     const std::vector<Rational>& openings, Audit& report) {
  report.value_pow = lp_value_pow(instance, openings);
  std::optional<Multipliers> multipliers;
  if (report.value_pow) {
    const bool optimal = report.value_pow == report.lp.lower_pow;
    multipliers = {report.lp.multipliers,
                   optimal ? Multipliers::Claim::optimal : Multipliers::Claim::bracket};
  }
  const auto round =
      report.method == fast::Method::tuned ? reference::tuned_round : reference::fair_round;
  reference::CheckedRun run = round(instance, openings, std::move(multipliers));
  report.fast_rounding = report.fast_lp.outcome == Agreement::not_compared
                             ? report.fast_lp
                             : compare_with_fast_rounding(problem, instance, run, report.method);
  report.centers = run.trace.centers;
  report.verdicts = std::move(run.verdicts);
  report.trace = std::move(run.trace);
}

/// Fair-Round's guarantees are against the openings that it rounds. So given openings set F, and
/// the LP optimum does so only where there are no feasible ones.
void judge_given_centers(const Problem& problem, const Instance& instance,
                         const AuditOptions& options, Audit& report) {
  report.centers = checked_centers(options.centers.value(), instance.size());
  if (instance.p_is_infinite) {
    report.verdicts = detail::judge_k_centers(problem, instance, report);
    return;
  }
  if (options.openings) report.value_pow = lp_value_pow(instance, *options.openings);
  report.verdicts = options.openings && report.value_pow
                        ? detail::judge_as_rounding(instance, *options.openings, report.centers)
                        : judge_centers(instance, report.lp, report.centers);
}

void require_a_reference(const Instance& instance, const AuditOptions& options) {
  using enum fast::Method;
  const bool rounds = options.method == tuned || options.method == sparse;
  if (!info_of(options.method).has_reference) {
    io::refuse("only the methods fair-round, tuned, sparse and jkl have an exact reference");
  }
  if (rounds && instance.p_is_infinite) io::refuse("the methods tuned and sparse need a finite p");
}

/// A subnormal double holds too few digits for a comparison with the fast library to mean much.
bool has_a_subnormal_distance(const Instance& instance) {
  const DistanceTable& table = instance.distances();
  const Rational least = power(Rational(std::numeric_limits<double>::min()), table.squared ? 2 : 1);
  return std::ranges::any_of(table.entries, [&](const Rational& d) { return d > 0 && d < least; });
}

/// What every method is measured against.
void audit_lp(const Problem& problem, const Instance& instance, const AuditOptions& options,
              Audit& report) {
  const FastAnswer fast = ask_fast(problem, options.gap, options.threads);
  const bool exactly = !options.bracket && reference::exact_lp_in_reach(instance);
  report.lp = exactly ? solve_exactly(instance) : bracket(instance, fast);
  report.fast_lp = has_a_subnormal_distance(instance)
                       ? Comparison{Agreement::not_compared, "",
                                    "a distance is so small that doubles lose digits"}
                       : compare_lps(problem, instance, report.lp, fast);
  report.fast_result = fast.result;
  if (report.lp.feasible()) {
    report.optimum = reference::optimum(instance, options.search_budget);
  } else {
    report.optimum.status = reference::Optimum::Status::no_fair_solution;
  }
}

}  // namespace

std::optional<bool> Audit::fast_agrees() const {
  if (fast_lp.outcome == Agreement::not_compared) return std::nullopt;
  return fast_lp.outcome != Agreement::differs && fast_rounding.outcome != Agreement::differs;
}

std::vector<std::string_view> Audit::violated() const {
  std::vector<std::string_view> ids;
  for (const Verdict& verdict : verdicts) {
    if (verdict.status == Status::violated) ids.push_back(verdict.id);
  }
  return ids;
}

std::size_t most_audited_points(unsigned p) {
  if (p == infinite_p) p = 1;
  // Beyond p = 8 the digits of the powers outweigh the fixed cost of a rational.
  return static_cast<std::size_t>(2000 * std::sqrt(8.0 / std::max(p, 8U)));
}

Audit audit(const Problem& problem, const Instance& instance, const AuditOptions& options) {
  require_a_reference(instance, options);
  if (options.centers) checked_centers(*options.centers, instance.size());
  Audit report;
  if (instance.p_is_infinite) {
    detail::audit_threshold(problem, instance, options, report);
  } else {
    audit_lp(problem, instance, options, report);
  }
  if (options.prove) detail::prove_optimum(problem, instance, options, report);
  if (instance.p_is_infinite && !options.centers && options.method == fast::Method::fair_round)
    return report;
  return audit_again(problem, instance, options, report);
}

Audit audit_again(const Problem& problem, const Instance& instance, const AuditOptions& options,
                  const Audit& earlier) {
  require_a_reference(instance, options);
  Audit report{.lp = earlier.lp,
               .optimum = earlier.optimum,
               .fast_result = earlier.fast_result,
               .fast_lp = earlier.fast_lp,
               .fast_rounding = {.detail = "nothing was rounded"},
               .method = options.method,
               .threshold = earlier.threshold,
               .proved = earlier.proved};
  if (!report.lp.openings.empty()) report.value_pow = report.lp.upper_pow;

  if (options.centers) {
    judge_given_centers(problem, instance, options, report);
  } else if (options.method == fast::Method::sparse) {
    detail::audit_sparse(problem, instance, options, report);
  } else if (options.method == fast::Method::jkl) {
    detail::audit_jkl(problem, instance, options, report);
  } else if (instance.p_is_infinite) {
    detail::audit_threshold(problem, instance, options, report);
  } else if (report.lp.feasible()) {
    round_and_check(problem, instance, options.openings.value_or(report.lp.openings), report);
  } else {
    detail::add_not_reached(check_ids, report);
    if (options.method == fast::Method::tuned) detail::add_not_reached(tuned_check_ids, report);
  }
  return report;
}

}  // namespace fairk::app
