// Running a plan. Whole jobs go side by side on one thread each, which wastes no core and lets each
// be timed by its thread's own clock.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "../histogram.hpp"
#include "plan.hpp"

namespace fairk::cli::study {

inline constexpr Bins violation_bins;

/// What was not computed is empty. Violations are of the problem's own radii, whatever radii the
/// method was given; `lower_bound` and `lp_value` are of those it was given.
struct Figures {
  std::optional<double> cost{};
  std::optional<double> max_violation{};
  std::optional<double> fair_share{};
  std::optional<double> lower_bound{};
  std::optional<double> lp_value{};
  std::optional<double> seconds{};  ///< Of processor time.
  std::vector<double> histogram{};  ///< Over `violation_bins`.
};

struct Run {
  Job job{};
  /// The method proved its radii infeasible, so there are no figures.
  bool infeasible = false;
  Figures figures{};
  std::optional<std::size_t> centers{};
  /// How many points the LP opens in full.
  std::optional<std::size_t> whole_openings{};
  /// For `sparse`.
  std::optional<std::size_t> representatives{};
  std::optional<bool> every_point_may_open{};
};

/// Called on the calling thread, ten times a second. False stops the study.
using Watcher = std::function<bool(std::size_t finished, std::size_t total)>;

/// In the order of the jobs. If it is stopped, it returns the samples that were finished.
[[nodiscard]] std::vector<Run> run_plan(const Plan& plan, unsigned threads, const Watcher& go_on);

}  // namespace fairk::cli::study
