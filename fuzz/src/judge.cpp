// To hold something more to the reference, write one more look_at function and list it in `looks`.
// Campaigns, shrinking, the properties and the replay of regressions then all include it.
#include "fuzz/judge.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>

#include "error_model.hpp"

namespace fairk::fuzz {
namespace {

struct Evidence {
  const Problem& problem;
  const Instance& instance;
  const Audit& audit;
};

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

/// Whether the largest d(v,T) / r(v) is `stated`, within the rounding error of each length.
bool states_its_violation(const Evidence& seen, const std::vector<std::size_t>& centers,
                          double stated) {
  if (!std::isfinite(stated)) return false;
  const Instance& instance = seen.instance;
  const detail::ErrorModel errors(seen.problem, instance);
  const Rational stated_pow = power(Rational(stated), instance.p);
  bool attained = stated == 0;
  for (std::size_t v = 0; v < instance.size(); ++v) {
    if (!instance.radius_pow(v)) continue;
    const detail::Blurred distance = errors.distance_pow(v, nearest(instance, v, centers));
    const detail::Blurred allowed = errors.length_pow(*instance.radius_pow(v)).times(stated_pow);
    if (distance.overlaps(allowed)) {
      attained = attained || distance.value > 0;
    } else if (distance.value > allowed.value) {
      return false;
    }
  }
  return attained;
}

/// The centres that the fast library finds from its own LP, which no stage-by-stage comparison
/// sees.
void look_at_fast_answer(const Evidence& seen, Judgement& judgement) {
  const Audit& report = seen.audit;
  if (!report.fast_result || !report.lp.feasible()) return;
  const fast::Result& result = *report.fast_result;
  std::string fault;
  for (const Verdict& verdict : judge_centers(seen.instance, report.lp, result.centers)) {
    if (verdict.status == Status::violated && verdict.id != "cost-published")
      fault = verdict.detail;
  }
  if (fault.empty() && !states_its_violation(seen, result.centers, result.max_violation)) {
    fault = fmt::format("the violation is not {}", result.max_violation);
  }
  judgement.require("fast-answer", fault.empty(),
                    fmt::format("with centres {}, {}", fmt::join(result.centers, ","), fault));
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
    for (const auto look : looks) look({drawn.problem, instance, report}, judgement);
    judgement.branches = branches_of(instance, report);
    judgement.require("no-exception", true, "");
  } catch (const std::exception& error) {
    judgement.require("no-exception", false, error.what());
  }
  return judgement;
}

}  // namespace fairk::fuzz
