// One problem through everything: the LP, the exact rounding with its checks, the true optimum,
// and the fast library beside them. This is what `fairk audit` does, and what the property tests
// run.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "fairk/app/differential.hpp"
#include "fairk/io/input.hpp"
#include "fairk/proofs/variants.hpp"
#include "fairk/reference/optimum.hpp"

namespace fairk::app {

struct AuditOptions {
  /// Rounded in place of the LP's own.
  std::optional<std::vector<Rational>> openings{};
  /// Someone else's answer, judged in place of Fair-Round's. Nothing is rounded then.
  std::optional<std::vector<std::size_t>> centers{};
  /// Only bracket the LP, as happens anyway beyond the exact solver's reach.
  bool bracket = false;
  /// For the true optimum. Small instances are searched to the end whatever this is.
  std::uint64_t search_budget = reference::default_search_budget;
  double gap = 1e-6;
  unsigned threads = 1;
  /// One that the reference has: fair_round, tuned, sparse or jkl.
  fast::Method method = fast::Method::fair_round;
  Rational delta{1, 10};
  /// If the search for the true optimum gives up, has the fast library branch for it. The time
  /// limit and the callback are for that alone.
  bool prove = false;
  std::optional<double> time_limit{};
  std::function<bool(const fast::Progress&)> on_progress{};
};

/// On opt^p. The upper one is the cost of some fully fair centres.
struct OptBounds {
  Rational lower_pow{};
  std::optional<Rational> upper_pow{};
};

struct Audit {
  LpFacts lp{};
  /// F^p of the openings that were rounded, or else of `lp.openings`. Empty if they are infeasible.
  std::optional<Rational> value_pow{};
  std::optional<Trace> trace{};
  std::vector<std::size_t> centers{};  ///< Empty if there is no answer to judge.
  std::vector<Verdict> verdicts{};
  reference::Optimum optimum{};
  std::optional<fast::Result> fast_result{};  ///< Of its own LP and Fair-Round.
  Comparison fast_lp{};
  Comparison fast_rounding{};  ///< Of the method, whether or not it rounds.

  fast::Method method = fast::Method::fair_round;
  std::optional<SparseTrace> sparse{};  ///< `trace` is then its rounding.
  std::optional<JklTrace> jkl{};
  std::optional<ThresholdTrace> threshold{};
  std::optional<OptBounds> proved{};  ///< By branching. If they meet, `optimum` is found too.

  /// False if a comparison differs. Empty if none was made.
  [[nodiscard]] std::optional<bool> fast_agrees() const;
  /// Whether no check is violated and no comparison differs.
  [[nodiscard]] bool passed() const { return violated().empty() && fast_agrees().value_or(true); }
  /// The ids of the violated checks.
  [[nodiscard]] std::vector<std::string_view> violated() const;
};

struct AuditRequest {
  io::Request problem{};
  /// Its centres are row numbers of the file. Without openings of its own, it takes the file's.
  AuditOptions options{};
};

/// Points are counted from 0 without any dropped rows; `input.rows` turns them into row numbers.
struct AuditResult {
  io::Request request;
  io::Input input;
  Instance instance;
  Audit audit;
  /// What the reader assumed, and what was given but not used, a line each.
  std::vector<std::string> remarks;
};

/// Reads the file and audits it. Throws std::invalid_argument on a bad file or request, or too many
/// points.
[[nodiscard]] AuditResult audit(const AuditRequest& request);
/// The same for an input that has been read.
[[nodiscard]] AuditResult audit(const AuditRequest& request, io::Input input);

/// The most points that an audit takes. It holds n^2 exact p-th powers.
[[nodiscard]] std::size_t most_audited_points(unsigned p);

/// Throws std::invalid_argument on bad centres, openings or a bad method, and std::runtime_error if
/// an LP beyond the exact solver's reach cannot be bracketed.
[[nodiscard]] Audit audit(const Problem& problem, const Instance& instance,
                          const AuditOptions& options = {});

/// The audit of another method, with the LP and the optimum of an earlier one.
[[nodiscard]] Audit audit_again(const Problem& problem, const Instance& instance,
                                const AuditOptions& options, const Audit& earlier);

/// size-k, fairness-8, cost-proved and cost-published for any centres, with the LP optimum as F^p.
/// A cost check that the bracket cannot decide is not reached.
[[nodiscard]] std::vector<Verdict> judge_centers(const Instance& instance, const LpFacts& lp,
                                                 const std::vector<std::size_t>& centers);

}  // namespace fairk::app
