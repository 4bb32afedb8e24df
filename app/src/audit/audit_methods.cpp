#include "audit/audit_methods.hpp"

#include <stdexcept>

#include "fairk/app/detail/compare_variants.hpp"
#include "fairk/io/error.hpp"
#include "fairk/reference/lp.hpp"
#include "fairk/reference/variants.hpp"
#include "problem/interruptible.hpp"

namespace fairk::app::detail {
namespace {

constexpr std::array<std::string_view, 2> checks_of_any_method{"metric", "size-k"};

FastAnswer ask_fast_with(const Problem& problem, const fast::Options& options) {
  FastAnswer answer = ask_fast(problem, [&](const fast::Problem& in_doubles) {
    return solve_interruptibly(in_doubles, options);
  });
  answer.gap = options.gap;
  return answer;
}

/// Without a metric the two implementations may part ways, and neither promises anything.
template <class Compare>
Comparison in_a_metric(const Instance& instance, const Audit& report, const Compare& compare) {
  const Status metric = report.centers.empty()
                            ? checks::metric(instance.distances()).status
                            : reference::verdict_on(report.verdicts, "metric").status;
  if (metric == Status::holds) return compare();
  return {Agreement::not_compared, "", "metric is violated"};
}

/// The fast library only proposes: the openings are made exactly feasible, and then checked.
std::optional<SparseLp> proposed_sparse_lp(const Instance& instance,
                                           const std::vector<Group>& groups, const FastAnswer& fast,
                                           bool feasible) {
  if (!fast.result && !fast.infeasibility_proof) {
    io::refuse("a sparse LP of this size needs the fast library, where {}", fast.refusal);
  }
  std::optional<SparseLp> lp;
  if (fast.result) {
    const fast::Sparsification& sparse = fast.result->sparsification.value();
    lp =
        reference::repair_sparse_lp(instance, groups, sparse.every_point_may_open, sparse.openings);
  }
  if (lp || !feasible) return lp;
  throw std::runtime_error("no exactly feasible openings lie near those of the fast sparse LP");
}

/// The cost of fully fair centres, if the fast library can find some.
std::optional<Rational> a_fair_cost(const Problem& problem, const Instance& instance) {
  const FastAnswer fast = ask_fast_with(problem, {.threads = 1, .max_violation = 1});
  if (!fast.result || fast.result->centers.size() > instance.k ||
      !fairness(instance, fast.result->centers).fully_fair()) {
    return std::nullopt;
  }
  return cost_pow(instance, fast.result->centers);
}

}  // namespace

void audit_sparse(const Problem& problem, const Instance& instance, const AuditOptions& options,
                  Audit& report) {
  SparseTrace trace{options.delta, reference::sparsify(instance, options.delta)};
  const FastAnswer fast = ask_fast_with(problem, {.method = fast::Method::sparse,
                                                  .gap = options.gap,
                                                  .threads = options.threads,
                                                  .delta = to_double(options.delta)});
  const std::optional<SparseLp> lp =
      !options.bracket && reference::exact_lp_in_reach(instance)
          ? reference::solve_sparse_lp(instance, trace.groups)
          : proposed_sparse_lp(instance, trace.groups, fast, report.lp.feasible());
  if (lp) {
    trace.lp = *lp;
    if (report.lp.feasible()) trace.whole_openings = report.lp.openings;
    auto [steps, verdicts] = reference::round_sparse(instance, std::move(trace));
    report.centers = steps.rounded.centers;
    report.trace = steps.rounded;
    report.sparse = std::move(steps);
    report.verdicts = std::move(verdicts);
  } else {
    add_not_reached(check_ids, report);
    add_not_reached(tuned_check_ids, report);
    add_not_reached(sparse_check_ids, report);
  }
  report.fast_rounding = in_a_metric(instance, report, [&] {
    const Comparison own = compare_sparse({problem, instance, report}, options.delta, fast);
    if (!report.sparse || own.outcome == Agreement::not_compared) return Comparison(own);
    return worst_of({own, compare_sparse_roundings(problem, instance, *report.sparse)});
  });
}

void audit_jkl(const Problem& problem, const Instance& instance, const AuditOptions& options,
               Audit& report) {
  if (reference::disjoint_balls(instance)) {
    add_not_reached(checks_of_any_method, report);
    add_not_reached(jkl_check_ids, report);
  } else {
    auto [trace, verdicts] = reference::jung_kannan_lutz(instance);
    report.centers = trace.centers;
    report.jkl = std::move(trace);
    report.verdicts = std::move(verdicts);
  }
  report.fast_rounding = in_a_metric(instance, report, [&] {
    return compare_jkl(
        {problem, instance, report},
        ask_fast_with(problem, {.method = fast::Method::jkl, .threads = options.threads}));
  });
}

void audit_threshold(const Problem& problem, const Instance& instance, const AuditOptions& options,
                     Audit& report) {
  report.lp.infeasibility_proof = reference::disjoint_balls(instance);
  if (report.lp.feasible()) {
    auto [trace, verdicts] = reference::threshold_rule(instance);
    const RadiusPow bound =
        trace.witnesses.empty() ? 0 : shared_length_pow(instance, trace.witnesses);
    if (bound) {
      report.lp.lower_pow = *bound;
      report.centers = trace.centers;
      report.verdicts = std::move(verdicts);
    } else {  // No two witnesses can share a centre.
      std::vector<Rational>& z = report.lp.infeasibility_proof.emplace(instance.size());
      for (const std::size_t v : trace.witnesses) z[v] = 1;
    }
    report.threshold = std::move(trace);
  }
  if (report.lp.feasible()) {
    report.optimum = reference::optimum(instance, options.search_budget);
  } else {
    report.optimum.status = reference::Optimum::Status::no_fair_solution;
    add_not_reached(checks_of_any_method, report);
    add_not_reached(inf_check_ids, report);
  }

  const FastAnswer fast =
      ask_fast_with(problem, {.method = fast::Method::fair_round, .threads = options.threads});
  const Evidence seen{problem, instance, report};
  report.fast_result = fast.result;
  report.fast_rounding =
      in_a_metric(instance, report, [&] { return compare_thresholds(seen, fast); });
  report.fast_lp = fast.result ? demands::true_witnesses(seen, *fast.result) : report.fast_rounding;
}

std::vector<Verdict> judge_k_centers(const Problem& problem, const Instance& instance,
                                     const Audit& report) {
  // The cost is within 2 opt if it is within twice a floor under opt, and not if it is beyond twice
  // a ceiling.
  const bool known = report.optimum.status == reference::Optimum::Status::found;
  ThresholdTrace trace{known ? report.optimum.cost_pow : report.lp.lower_pow, report.centers};
  Verdict cost = checks::inf_cost(instance, trace);
  std::string meaning = known ? "t = opt" : "t = the lower bound";
  if (!known && cost.status == Status::violated) {
    const bool hopeless = report.optimum.status == reference::Optimum::Status::no_fair_solution;
    const auto ceiling = hopeless ? std::nullopt : a_fair_cost(problem, instance);
    if (ceiling && cost_pow(instance, report.centers) > 2 * *ceiling) {
      cost = checks::inf_cost(instance, {*ceiling, report.centers});
      meaning = "t = the cost of some fully fair centres";
    } else {
      cost.status = Status::not_reached;
      meaning += hopeless ? "; there is no opt" : "; that leaves 2 opt undecided";
    }
  }
  cost.detail += ", with " + meaning;
  return {judge_centers(instance, {}, report.centers).front(),
          checks::inf_fairness(instance, trace), std::move(cost)};
}

}  // namespace fairk::app::detail
