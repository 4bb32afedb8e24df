#include "judge/variants.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "fairk/detail/strategy.hpp"
#include "fuzz/compare_variants.hpp"

namespace fairk::fuzz::detail {
namespace {

using fast::Method;

/// No generated case is beyond the fast library, so it may not refuse one.
void add_comparison(std::string_view id, Comparison comparison, Judgement& judgement) {
  if (comparison.outcome == Agreement::not_compared) comparison.outcome = Agreement::differs;
  judgement.add(id, comparison);
}

/// The checks that a variant borrows count as one, so that their tallies stay their owner's. The
/// published cost factor is no guarantee.
void add_verdicts(std::string_view borrowed_id, std::span<const std::string_view> own_ids,
                  const Audit& run, Judgement& judgement) {
  if (run.centers.empty()) return;
  std::string broken;
  for (const Verdict& verdict : run.verdicts) {
    if (std::ranges::count(own_ids, verdict.id) > 0) {
      judgement.add(verdict, 1);
    } else if (broken.empty() && verdict.status == Status::violated &&
               verdict.id != "cost-published") {
      broken = fmt::format("{}: {}", verdict.id, verdict.detail);
    }
  }
  judgement.require(borrowed_id, broken.empty(), broken);
}

void note_branch(std::string_view branch, bool taken, Judgement& judgement) {
  if (taken) judgement.branches.push_back(branch);
}

Audit audit_with(const AuditOptions& options, const Evidence& seen) {
  return audit_again(seen.problem, seen.instance, options, seen.audit);
}

void look_at_tuned(const Evidence& seen, Judgement& judgement) {
  if (!seen.audit.trace) return;
  const Audit run =
      audit_with({.openings = seen.audit.trace->openings, .method = Method::tuned}, seen);
  add_verdicts("tuned-lemmas", tuned_check_ids, run, judgement);
  add_comparison("fast-tuned", run.fast_rounding, judgement);
  note_branch("tuned-opens-more", run.centers.size() > seen.audit.centers.size(), judgement);
}

Judgement sparse_judgement(const Evidence& seen, const Rational& delta) {
  const Audit run = audit_with({.method = Method::sparse, .delta = delta}, seen);
  const FastAnswer large = ask_fast(seen.problem, [&](const fast::Problem& problem) {
    return fast::detail::solve(problem,
                               {.method = Method::sparse, .threads = 1, .delta = to_double(delta)},
                               fast::detail::as_if_large);
  });
  Judgement judgement;
  add_verdicts("sparse-lemmas", sparse_check_ids, run, judgement);
  add_comparison("fast-sparse", run.fast_rounding, judgement);
  add_comparison("fast-sparse-large",
                 compare_sparse({seen.problem, seen.instance, run}, delta, large), judgement);
  for (Observation& observed : judgement.observations) {
    if (observed.grade != Grade::passed)
      observed.detail += ", with delta = " + to_short_string(delta);
  }
  note_branch("sparse-every-point", run.sparse && run.sparse->lp.every_point_may_open, judgement);
  note_branch("sparse-rounded", run.sparse && run.sparse->rounded.rounding, judgement);
  return judgement;
}

/// A generated case has one delta. A file does not say which, so it has each until one fails.
void look_at_sparse(const Evidence& seen, std::optional<std::uint64_t> choice,
                    Judgement& judgement) {
  const std::array deltas{Rational(1, 10), Rational(1, 2), Rational(1), Rational(3, 2)};
  Judgement found;
  for (std::size_t i = 0; i < deltas.size() && found.first(Grade::failed) == nullptr; ++i) {
    if (!choice || *choice % deltas.size() == i) found = sparse_judgement(seen, deltas[i]);
  }
  std::ranges::copy(found.observations, std::back_inserter(judgement.observations));
  std::ranges::copy(found.branches, std::back_inserter(judgement.branches));
}

void look_at_jkl(const Evidence& seen, Judgement& judgement) {
  const Audit run = audit_with({.method = Method::jkl}, seen);
  add_verdicts("jkl-lemmas", jkl_check_ids, run, judgement);
  add_comparison("fast-jkl", run.fast_rounding, judgement);
  note_branch("jkl-stretches", run.jkl && run.jkl->factor > Rational(1001, 1000), judgement);
}

/// The same points, weights and radii at p = infinity.
void look_at_infinite_p(Problem problem, std::optional<std::uint64_t> choice,
                        Judgement& judgement) {
  problem.p = infinite_p;
  const Instance instance(problem);
  const Audit run = audit(problem, instance, {.search_budget = 0});
  add_verdicts("inf-lemmas", inf_check_ids, run, judgement);
  if (run.optimum.status == reference::Optimum::Status::found) {
    judgement.require(
        "inf-below-opt", run.lp.lower_pow <= run.optimum.cost_pow,
        fmt::format("the witnesses prove {}, but fair centres cost {}",
                    to_short_string(run.lp.lower_pow), to_short_string(run.optimum.cost_pow)));
  }
  add_comparison("fast-inf", worst_of({run.fast_rounding, run.fast_lp}), judgement);
  run_trials(trials_at_infinity(), {problem, instance, run}, choice, judgement);
  note_branch("inf-radius-binds",
              run.threshold && std::ranges::any_of(instance.radii_pow(),
                                                   [&](const RadiusPow& radius) {
                                                     return radius &&
                                                            *radius < run.threshold->threshold;
                                                   }),
              judgement);
}

}  // namespace

void run_variants(const Evidence& seen, std::optional<std::uint64_t> turn, Judgement& judgement) {
  // To save time, a generated case meets one of the four variants: its number modulo 4 says which.
  // The quotient then picks among that variant's own options, such as delta.
  const std::uint64_t next = turn.value_or(0) % 4;
  if (turn) *turn /= 4;
  const auto has_turn = [&](std::uint64_t place) { return !turn || place == next; };
  if (has_turn(0)) look_at_tuned(seen, judgement);
  if (has_turn(1)) look_at_sparse(seen, turn, judgement);
  if (has_turn(2)) look_at_jkl(seen, judgement);
  if (has_turn(3)) look_at_infinite_p(seen.problem, turn, judgement);
}

std::vector<std::string_view> variant_ids() {
  std::vector<std::string_view> ids;
  const auto add = [&](std::span<const std::string_view> own,
                       std::initializer_list<std::string_view> others) {
    ids.insert(ids.end(), own.begin(), own.end());
    ids.insert(ids.end(), others);
  };
  add(tuned_check_ids, {"tuned-lemmas", "fast-tuned"});
  add(sparse_check_ids, {"sparse-lemmas", "fast-sparse", "fast-sparse-large"});
  add(jkl_check_ids, {"jkl-lemmas", "fast-jkl"});
  add(inf_check_ids, {"inf-lemmas", "inf-below-opt", "fast-inf"});
  for (const Trial& trial : trials_at_infinity()) ids.push_back(trial.id);
  return ids;
}

}  // namespace fairk::fuzz::detail
