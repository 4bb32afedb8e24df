// What a campaign does with one case: it looks at a list of things, and says how each came out.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/cases.hpp"

namespace fairk::fuzz {

enum class Grade {
  passed,
  excused,  ///< A difference on an exact margin within rounding error.
  finding,  ///< The paper's published cost factor is exceeded, as a correct run may at p > 1.
  failed,
};

/// One check, evaluated on one case.
struct Observation {
  std::string_view id{};
  Grade grade = Grade::passed;
  std::string detail{};
  std::optional<double> ratio{};  ///< Of the two sides, where there are any: 1 is tight.
  /// Tells different failures of one check apart, as two exceptions. It is the same on every case
  /// that fails in the same way.
  std::string origin{};
};

struct Judgement {
  std::vector<Observation> observations{};   ///< What was not reached is absent.
  std::vector<std::string_view> branches{};  ///< The notable turns that the case took.

  /// Records a verdict of a run at this p, if it was reached.
  void add(const Verdict& verdict, unsigned p);
  /// Records a comparison, if it was made.
  void add(std::string_view id, const Comparison& comparison);
  void require(std::string_view id, bool truth, std::string otherwise);

  /// The first observation of this grade, or null.
  [[nodiscard]] const Observation* first(Grade grade) const;
};

/// Every check of the exact reference, the fast library held to it, and the trials and variants
/// whose turn it is. An exception from any of them is a failure of `no-exception`. p is finite.
[[nodiscard]] Judgement judge_case(const Case& drawn);

/// A small part of that, in a small part of the time: the checks of the reference's rounding, and
/// the fast rounding held to it.
[[nodiscard]] Judgement judge_rounding(const Case& drawn);

/// Everything that `judge_case` may observe, in its order.
[[nodiscard]] std::vector<std::string_view> judged_ids();

/// Such as "infeasible", "surplus" or "odd-wins".
[[nodiscard]] std::vector<std::string_view> branches_of(const Instance& instance,
                                                        const Audit& report);

}  // namespace fairk::fuzz
