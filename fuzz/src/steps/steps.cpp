// Takes an implementation's stages through the five judges, and builds its exact trace on the way.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "fairk/io/error.hpp"
#include "fairk/reference/fair_round.hpp"
#include "steps/step.hpp"

namespace fairk::fuzz {
namespace detail {
namespace {

std::string mismatch(std::string_view key, const std::string& actual, const std::string& expected,
                     const std::string& reason) {
  return fmt::format("`{}` is {}; expected {}: {}", key, actual, expected, reason);
}

void require_points(std::string_view key, PointList points, std::size_t n) {
  std::ranges::sort(points);
  if (!points.empty() && points.back() >= n) {
    io::refuse("`{}` has {}, but the points are 0 to {}", key, points.back(), n - 1);
  }
  if (const auto twice = std::ranges::adjacent_find(points); twice != points.end()) {
    io::refuse("`{}` has {} twice", key, *twice);
  }
}

constexpr std::array mass_lists{std::pair{"gathered", &Stages::gathered},
                                std::pair{"capped", &Stages::capped},
                                std::pair{"half_integral", &Stages::half_integral}};

bool step_1_returns(const Stages& stages, std::size_t k) {
  return !stages.representatives.empty() && stages.representatives.size() <= k;
}

/// Sorts the points, and the masses with them.
Stages in_order(Stages stages, std::size_t k) {
  std::vector<std::size_t> order(stages.representatives.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return stages.representatives[i]; });
  for (const auto& [key, list] : mass_lists) {
    std::vector<double>& masses = stages.*list;
    if (step_1_returns(stages, k)) masses.clear();
    const std::vector<double> given = masses;
    for (std::size_t i = 0; i < given.size(); ++i) masses[i] = given[order[i]];
  }
  std::ranges::sort(stages.representatives);
  std::ranges::sort(stages.centers);
  return stages;
}

class StepJudge {
 public:
  StepJudge(const Case& posed, const Stages& stages, Ties ties)
      : instance_(posed.problem),
        stages_(in_order(stages, instance_.k)),
        ties_(ties),
        trace_(reference::fair_round_steps(instance_, posed.openings.value())),
        exact_(instance_, trace_, ties, Arithmetic::exact),
        doubles_(instance_, trace_, ties, Arithmetic::doubles) {}

  Judgement run() && {
    const bool whole = filter() && (chosen_.size() <= instance_.k || round());
    trace_.centers = stages_.centers;
    trace_.any_choices = ties_ == Ties::free;
    if (whole && judgement_.first(Grade::excused) == nullptr) {
      for (const Verdict& verdict : check_all(instance_, trace_))
        judgement_.add(verdict, instance_.p);
    } else {
      // There is no exact trace, but these four read only the centres and the openings.
      trace_.rounding.reset();
      for (const auto check :
           {checks::size_k, checks::fairness_8, checks::cost_proved, checks::cost_published}) {
        judgement_.add(check(instance_, trace_), instance_.p);
      }
    }
    if (chosen_.size() > instance_.k) judgement_.branches.emplace_back("past-filter");
    return std::move(judgement_);
  }

 private:
  /// Records a step, given its fault in exact arithmetic and in doubles. False ends the judging.
  bool record(std::size_t step, const Fault& exactly, const Fault& in_doubles) {
    if (in_doubles && guessed_) return false;
    Observation& seen = judgement_.observations.emplace_back(Observation{step_ids.at(step - 1)});
    if (!exactly && !in_doubles) return true;
    seen.grade = in_doubles ? Grade::failed : Grade::excused;
    seen.detail = fmt::format("step {}: {}", step, in_doubles ? *in_doubles : *exactly);
    return !in_doubles;
  }

  bool filter() {
    const PointList expected = representatives(trace_.groups);
    const bool shown = !stages_.representatives.empty();
    // Centres alone are the representatives if Filter can give them, or can give nothing more.
    const bool returned = !shown && stages_.centers.size() <= instance_.k &&
                          (!filter_fault(doubles_, stages_.centers) || !trace_.rounding);
    chosen_ = shown ? stages_.representatives : returned ? stages_.centers : expected;
    if (!shown) {
      guessed_ = !is_only_filter_result(doubles_, expected);
      if (!returned && trace_.rounding) return true;
    }
    const auto fault = [&](const FilterRules& rules) -> Fault {
      const bool returns = chosen_.size() <= instance_.k;
      if (!shown && !returned)
        return mismatch("centers", listed(stages_.centers), listed(expected),
                        "Filter leaves at most k representatives");
      if (const Fault reason = filter_fault(rules, chosen_)) {
        return mismatch(shown ? "representatives" : "centers", listed(chosen_), listed(expected),
                        *reason);
      }
      if (!returns && stages_.centers == chosen_ && stages_.half_integral.empty()) {
        return fmt::format("`centers` is {}, the representatives, though they are more than k = {}",
                           listed(chosen_), instance_.k);
      }
      if (!returns || stages_.centers == chosen_) return {};
      return mismatch("centers", listed(stages_.centers), listed(chosen_),
                      "with at most k representatives, those are the centres");
    };
    const Fault exactly = fault(exact_);
    if (!record(1, exactly, exactly ? fault(doubles_) : Fault())) return false;
    std::vector<std::size_t> order(chosen_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t i, std::size_t j) {
      return exact_.precedes(chosen_[i], chosen_[j]);
    });
    trace_.groups = groups_in_order(exact_, chosen_, order);
    trace_.rounding.reset();
    return true;
  }

  bool round() {
    Rounding rounding;
    if (!gather_and_cap(rounding) || !lift(rounding)) return false;
    Forest forest =
        judge_opening(instance_, ties_, chosen_, rounding.half_integral, stages_.centers);
    rounding.neighbours = std::move(forest.neighbours);
    rounding.levels = std::move(forest.levels);
    if (!record(5, forest.fault, forest.fault)) return false;
    trace_.rounding = std::move(rounding);
    return true;
  }

  bool gather_and_cap(Rounding& rounding) {
    const MassSteps steps(instance_, trace_.openings, chosen_, ties_);
    const std::vector<double>& gathered = stages_.gathered;
    const std::vector<double>& capped = stages_.capped;
    const std::string where = " at " + listed(chosen_);
    if (!gathered.empty()) {
      Fault fault = steps.gather_fault(gathered);
      if (fault) {
        fault = mismatch("gathered", listed(gathered), listed(steps.exact_gathered({})) + where,
                         *fault);
      }
      if (!record(2, fault, fault)) return false;
    }
    rounding.gathered = gathered.empty() && !capped.empty() ? steps.gathered_before(capped)
                                                            : steps.exact_gathered(gathered);
    if (capped.empty()) {
      guessed_ = guessed_ || steps.cap_has_a_choice(rounding.gathered) ||
                 (gathered.empty() && steps.gather_has_a_choice());
    } else {
      Fault fault = steps.cap_fault(rounding.gathered, capped);
      if (fault) {
        const std::string expected = listed(steps.exact_capped(rounding.gathered, {}));
        fault = mismatch("capped", listed(capped), expected + where, *fault);
      }
      if (!record(3, fault, fault)) return false;
    }
    rounding.capped = steps.exact_capped(rounding.gathered, capped);
    return true;
  }

  [[nodiscard]] Capped before_lifting(const Rounding& rounding) const {
    const std::vector<double>& shown = stages_.capped.empty() ? stages_.gathered : stages_.capped;
    Capped capped{rounding.capped};
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      capped.surely_one.push_back(!shown.empty() ? shown[i] >= 1
                                                 : trace_.openings[chosen_[i]] == 1 ||
                                                       rounding.gathered[i] > 1 + tolerance());
    }
    return capped;
  }

  bool lift(Rounding& rounding) {
    const Capped capped = before_lifting(rounding);
    const std::vector<double>& shown = stages_.half_integral;
    Lifting found = judge_lifting(exact_, chosen_, capped, shown);
    if (shown.empty()) {
      if (!guessed_ && !is_only_lifting(doubles_, chosen_, capped, found.half_integral)) {
        const Fault fault = closing_fault(doubles_, chosen_, capped, stages_.centers);
        if (fault) return record(5, fault, fault);
        guessed_ = true;
      }
    } else if (!found.fault) {
      record(4, {}, {});
    } else {
      const std::string expected = fmt::format(
          "{} at {}{}", listed(judge_lifting(exact_, chosen_, capped, {}).half_integral),
          listed(chosen_), ties_ == Ties::free ? ", or another end of the loop" : "");
      const auto worded = [&](const Fault& fault) {
        return fault ? Fault(mismatch("half_integral", listed(shown), expected, *fault)) : Fault();
      };
      const Fault in_doubles = judge_lifting(doubles_, chosen_, capped, shown).fault;
      if (!record(4, worded(found.fault), worded(in_doubles))) return false;
      found.half_integral.clear();
      for (const double y : shown) found.half_integral.emplace_back(y < 0.75 ? 1 : 2, 2);
    }
    if (!shown.empty()) guessed_ = false;  // Step 5 reads nothing that came before.
    if (!found.groups.empty()) trace_.groups = std::move(found.groups);
    rounding.prices = std::move(found.prices);
    rounding.half_integral = std::move(found.half_integral);
    return true;
  }

  const Instance instance_;
  const Stages stages_;
  const Ties ties_;
  Trace trace_;  // The reference's at first. Each step puts in the implementation's values.
  const FilterRules exact_;
  const FilterRules doubles_;
  PointList chosen_;
  bool guessed_ = false;  // Whether a stage that is not shown may differ from the one assumed.
  Judgement judgement_;
};

}  // namespace

std::string listed(const std::vector<double>& values) {
  return fmt::format("[{:.10g}]", fmt::join(values, ", "));
}

std::string listed(const Masses& values) {
  std::vector<double> nearest(values.size());
  std::ranges::transform(values, nearest.begin(), to_double);
  return listed(nearest);
}

std::string listed(const PointList& points) { return fmt::format("[{}]", fmt::join(points, ", ")); }

}  // namespace detail

void validate(const Stages& stages, const Problem& problem) {
  detail::require_points("representatives", stages.representatives, problem.size());
  detail::require_points("centers", stages.centers, problem.size());
  if (stages.centers.empty()) io::refuse("there are no centres");
  if (detail::step_1_returns(stages, problem.k)) return;
  for (const auto& [key, list] : detail::mass_lists) {
    const std::vector<double>& masses = stages.*list;
    if (!masses.empty() && masses.size() != stages.representatives.size()) {
      io::refuse("`{}` has {} values, for {} `representatives`", key, masses.size(),
                 stages.representatives.size());
    }
    for (const double mass : masses) {
      if (!std::isfinite(mass)) io::refuse("`{}` has {}", key, mass);
    }
  }
}

Judgement judge_steps(const Case& posed, const Stages& stages, Ties ties) {
  validate(stages, posed.problem);
  if (!posed.openings) io::refuse("the case has no openings to round");
  return detail::StepJudge(posed, stages, ties).run();
}

}  // namespace fairk::fuzz
