#include "fuzz/answer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>

#include "fairk/io/error.hpp"
#include "fairk/reference/lp.hpp"
#include "program/lp_claims.hpp"
#include "program/printed.hpp"

namespace fairk::fuzz {
namespace {

using Centers = std::vector<std::size_t>;

Verdict fairness_within(const Rational& factor, const Instance& instance, const Centers& centers) {
  const std::size_t v = fairness(instance, centers).worst_point;
  const Sides sides{instance.distance_pow(v, nearest(instance, v, centers)),
                    power(factor, instance.p) * instance.radius_pow(v).value(), instance.p};
  return {"fairness", sides.left <= sides.right ? Status::holds : Status::violated,
          fmt::format("d(v,T)^p <= ({} r(v))^p fails at v = {}: {} > {}", to_string(factor), v,
                      to_short_string(sides.left), to_short_string(sides.right)),
          sides};
}

Verdict cost_within(const Rational& factor, const Instance& instance, const Centers& centers,
                    const Rational& opt_pow) {
  const Sides sides{cost_pow(instance, centers), power(factor, instance.p) * opt_pow, instance.p};
  return {"cost", sides.left <= sides.right ? Status::holds : Status::violated,
          fmt::format("cost^p <= ({} opt)^p fails: {} > {}", to_string(factor),
                      to_short_string(sides.left), to_short_string(sides.right)),
          sides};
}

std::vector<Verdict> guarantees(const Expectations& rules, const Instance& instance,
                                const Rational& lp_pow, const Centers& centers) {
  std::vector<Verdict> verdicts =
      judge_centers(instance, {.lower_pow = lp_pow, .upper_pow = lp_pow}, centers);
  if (!rules.fairness_factor && !rules.cost_factor) return verdicts;

  const reference::Optimum opt = reference::optimum(instance, 0);
  const bool fair_exists = opt.status == reference::Optimum::Status::found;
  if (rules.fairness_factor) {
    std::erase_if(verdicts, [](const Verdict& verdict) { return verdict.id == "fairness-8"; });
    // Feasible radii promise a factor 2, and no less.
    if (fair_exists || *rules.fairness_factor >= 2) {
      verdicts.push_back(fairness_within(*rules.fairness_factor, instance, centers));
    }
  }
  if (rules.cost_factor) {
    std::erase_if(verdicts, [](const Verdict& verdict) { return verdict.id.starts_with("cost-"); });
    if (fair_exists) {
      verdicts.push_back(cost_within(*rules.cost_factor, instance, centers, opt.cost_pow));
    }
  }
  return verdicts;
}

/// Throws std::invalid_argument unless the answer can be judged.
Centers checked_centers(const Answer& answer, std::size_t n) {
  if (!answer.openings.empty() && answer.openings.size() != n) {
    io::refuse("`openings` has {} values, for {} points", answer.openings.size(), n);
  }
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!std::ranges::all_of(answer.openings, is_finite) || !is_finite(answer.lp_value.value_or(0)) ||
      !is_finite(answer.lower_bound.value_or(0))) {
    io::refuse("a figure of the LP is not a finite number");
  }
  Centers centers = answer.stages.centers;
  std::ranges::sort(centers);
  if (centers.empty()) io::refuse("it gave no centres");
  if (centers.back() >= n) io::refuse("centre {} is not a point", centers.back());
  if (const auto twice = std::ranges::adjacent_find(centers); twice != centers.end()) {
    io::refuse("centre {} is given twice", *twice);
  }
  return centers;
}

Judgement judge_whole_run(const Problem& problem, const Answer& answer, const Centers& centers,
                          const Expectations& expected) {
  const Instance instance(problem);
  const Rational lp_pow = reference::solve_lp(instance).value_pow;
  Judgement judgement;
  detail::judge_lp_claims(instance, lp_pow, answer, judgement);
  for (Verdict& verdict : guarantees(expected, instance, lp_pow, centers)) {
    verdict.detail = fmt::format("with centres {}, {}", fmt::join(centers, ","), verdict.detail);
    judgement.add(verdict, problem.p);
  }
  return judgement;
}

}  // namespace

Case posed_case(const Case& drawn, const Expectations& expected) {
  if (expected.steps) return with_openings_to_round(drawn);
  return {in_whole_numbers(drawn.problem), {}, drawn.family};
}

Judgement judge_answer(const Case& posed, const Answer& answer, const Expectations& expected) {
  Centers centers;
  try {
    centers = checked_centers(answer, posed.problem.size());
    if (expected.steps) validate(answer.stages, posed.problem);
  } catch (const std::invalid_argument& error) {
    return {{detail::malformed(error.what())}};
  }
  Judgement judgement = expected.steps ? judge_steps(posed, answer.stages, *expected.steps)
                                       : judge_whole_run(posed.problem, answer, centers, expected);
  judgement.observations.insert(judgement.observations.begin(), {well_formed});
  return judgement;
}

const Observation* first_fault(const Judgement& judgement, const std::vector<std::string>& ids) {
  const std::vector<Observation>& seen = judgement.observations;
  bool all_made = !ids.empty();
  for (const std::string& id : ids) {
    const auto found = std::ranges::find(seen, id, &Observation::id);
    if (found != seen.end() && found->grade == Grade::failed) return &*found;
    all_made = all_made && found != seen.end();
  }
  return all_made ? nullptr : judgement.first(Grade::failed);
}

}  // namespace fairk::fuzz
