// To ask something more of every case, write one more look_at function, and list it in `looks` and
// its id in `judged_ids`. A new method of the fast library needs only a row in trials.cpp.
#include "fuzz/judge.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>

#include "fairk/reference/fair_round.hpp"
#include "fairk/reference/lp.hpp"
#include "fuzz/detail/origin.hpp"
#include "fuzz/trials.hpp"
#include "judge/variants.hpp"

namespace fairk::fuzz {
namespace {

void look_at_lemmas(const Evidence& seen, Judgement& judgement) {
  for (const Verdict& verdict : seen.audit.verdicts) judgement.add(verdict, seen.instance.p);
}

void look_at_optimum(const Evidence& seen, Judgement& judgement) {
  const Audit& report = seen.audit;
  if (report.optimum.status != reference::Optimum::Status::found) return;
  const Sides sides{report.lp.lower_pow, report.optimum.cost_pow, seen.instance.p};
  judgement.require("lp-below-opt", sides.left <= sides.right,
                    fmt::format("the LP's bound is {}, but fair centres cost {}",
                                to_short_string(sides.left), to_short_string(sides.right)));
  judgement.observations.back().ratio = sides.ratio();
}

void look_at_comparisons(const Evidence& seen, Judgement& judgement) {
  // No generated case is beyond the fast library, so it may not refuse one.
  Comparison lps = seen.audit.fast_lp;
  if (lps.outcome == Agreement::not_compared) lps.outcome = Agreement::differs;
  judgement.add("fast-lp", lps);
  judgement.add("fast-rounding", seen.audit.fast_rounding);
}

/// The centres that the fast library finds from its own LP, which no stage-by-stage comparison
/// sees.
void look_at_fast_answer(const Evidence& seen, Judgement& judgement) {
  const Audit& report = seen.audit;
  if (!report.fast_result || !report.lp.feasible()) return;
  using namespace demands;
  judgement.add("fast-answer",
                meets({true_figures, true_labels, feasible_openings, guarantees_at_optimum}, seen,
                      *report.fast_result));
}

Observation thrown(const std::exception& error) {
  return {"no-exception", Grade::failed, error.what(), {}, detail::origin_of_exception(error)};
}

constexpr std::array looks{look_at_lemmas, look_at_optimum, look_at_comparisons,
                           look_at_fast_answer};

}  // namespace

void Judgement::add(const Verdict& verdict, unsigned p) {
  if (verdict.status == Status::not_reached) return;
  Observation& seen = observations.emplace_back(Observation{verdict.id});
  if (verdict.sides) seen.ratio = verdict.sides->ratio();
  if (verdict.status == Status::holds) return;
  seen.grade = verdict.id == "cost-published" && p > 1 ? Grade::finding : Grade::failed;
  seen.detail = verdict.detail;
}

void Judgement::add(std::string_view id, const Comparison& comparison) {
  if (comparison.outcome == Agreement::not_compared) return;
  Observation& seen = observations.emplace_back(Observation{id});
  if (comparison.outcome == Agreement::agrees) return;
  seen.grade = comparison.outcome == Agreement::excused ? Grade::excused : Grade::failed;
  seen.detail = comparison.stage.empty()
                    ? comparison.detail
                    : fmt::format("{}: {}", comparison.stage, comparison.detail);
}

void Judgement::require(std::string_view id, bool truth, std::string otherwise) {
  observations.push_back(truth ? Observation{id}
                               : Observation{id, Grade::failed, std::move(otherwise)});
}

const Observation* Judgement::first(Grade grade) const {
  const auto found = std::ranges::find(observations, grade, &Observation::grade);
  return found == observations.end() ? nullptr : &*found;
}

Judgement judge_case(const Case& drawn) {
  Judgement judgement;
  try {
    const Instance instance(drawn.problem);
    const Audit report =
        audit(drawn.problem, instance, {.openings = drawn.openings, .search_budget = 0});
    const Evidence seen{drawn.problem, instance, report};
    for (const auto look : looks) look(seen, judgement);
    detail::run_trials(trials(), seen, drawn.turn, judgement);
    judgement.branches = branches_of(instance, report);
    detail::run_variants(seen, drawn.turn, judgement);
    judgement.require("no-exception", true, "");
  } catch (const std::exception& error) {
    judgement.observations.push_back(thrown(error));
  }
  return judgement;
}

Judgement judge_rounding(const Case& drawn) {
  Judgement judgement;
  try {
    const Instance instance(drawn.problem);
    const std::vector<Rational> openings =
        drawn.openings ? *drawn.openings : reference::solve_lp(instance).openings;
    if (openings.empty()) return judgement;
    const reference::CheckedRun run = reference::fair_round(instance, openings);
    for (const Verdict& verdict : run.verdicts) judgement.add(verdict, instance.p);
    judgement.add("fast-rounding",
                  app::compare_roundings(drawn.problem, instance, run.trace,
                                         app::round_fast(drawn.problem, openings)));
  } catch (const std::exception& error) {
    judgement.observations.push_back(thrown(error));
  }
  return judgement;
}

std::vector<std::string_view> judged_ids() {
  std::vector<std::string_view> ids(check_ids.begin(), check_ids.end());
  ids.insert(ids.end(), {"lp-below-opt", "fast-lp", "fast-rounding", "fast-answer"});
  for (const Trial& trial : trials()) ids.push_back(trial.id);
  std::ranges::copy(detail::variant_ids(), std::back_inserter(ids));
  ids.emplace_back("no-exception");
  return ids;
}

}  // namespace fairk::fuzz
