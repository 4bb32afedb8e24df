// What the judges of the five steps share. Each is asked twice at most: exactly, and then, if the
// stage is not exactly right, whether rounding errors could explain it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/steps.hpp"

namespace fairk::fuzz::detail {

using PointList = std::vector<std::size_t>;
using Masses = std::vector<Rational>;

enum class Arithmetic { exact, doubles };

/// Why a stage is wrong, with the expected and the actual values. Empty if it is right.
using Fault = std::optional<std::string>;

inline const Rational& tolerance() {
  static const Rational value = shortest_decimal(step_tolerance);
  return value;
}

/// Step 1's radii, and what follows from them in exact arithmetic or in doubles.
class FilterRules {
 public:
  FilterRules(const Instance& posed, const Trace& reference, Ties wanted, Arithmetic kind);

  /// Whether Filter must come to u before v.
  [[nodiscard]] bool precedes(std::size_t u, std::size_t v) const;
  /// Whether d(u,v) <= 2 R(v) can be found true, and whether it cannot be found false.
  [[nodiscard]] bool may_cover(std::size_t u, std::size_t v) const;
  [[nodiscard]] bool must_cover(std::size_t u, std::size_t v) const;
  [[nodiscard]] double radius(std::size_t v) const;

  const Instance& instance;
  const Ties ties;
  const Arithmetic arithmetic;

 private:
  /// (2 R(v))^p, and the least and the most that it can be computed as.
  std::vector<Rational> reach_, least_reach_, most_reach_;
  /// Whether R(v) is r(v) or 0 whatever the rounding errors, so that its ties are seen as ties.
  std::vector<bool> given_;
  /// y(v), where C(v) is one product of 1 - y(v) and a length. Equal factors make equal doubles.
  std::vector<std::optional<Rational>> sole_factor_;
};

// Step 1. Points are ascending, here and below.
[[nodiscard]] Fault filter_fault(const FilterRules& rules, const PointList& chosen);
[[nodiscard]] bool is_only_filter_result(const FilterRules& rules, const PointList& chosen);
/// The groups when the representatives, by their indices in `chosen`, are taken in this order.
[[nodiscard]] std::vector<Group> groups_in_order(const FilterRules& rules, const PointList& chosen,
                                                 const std::vector<std::size_t>& order);

/// The nearest of the candidates other than `but`: all of them, or the lowest as in the reference.
/// They are given by their indices among the candidates.
[[nodiscard]] std::vector<std::size_t> allowed_nearest(const Instance& instance, Ties ties,
                                                       std::size_t v, const PointList& candidates,
                                                       std::optional<std::size_t> but = {});

/// Steps 2 and 3, which involve no close decision: doubles keep the order of the lengths.
class MassSteps {
 public:
  MassSteps(const Instance& instance, const Masses& openings, const PointList& chosen, Ties ties);

  [[nodiscard]] Fault gather_fault(const std::vector<double>& gathered) const;
  /// The exact result of step 2 that these values stand for. Without any, the reference's.
  [[nodiscard]] Masses exact_gathered(const std::vector<double>& gathered) const;
  /// A result of step 2 from which step 3 can give these values, if there is one.
  [[nodiscard]] Masses gathered_before(const std::vector<double>& capped) const;
  [[nodiscard]] bool gather_has_a_choice() const;

  [[nodiscard]] Fault cap_fault(const Masses& gathered, const std::vector<double>& capped) const;
  /// The exact result of step 3 that these values stand for. Without any, the reference's.
  [[nodiscard]] Masses exact_capped(const Masses& gathered,
                                    const std::vector<double>& capped) const;
  [[nodiscard]] bool cap_has_a_choice(const Masses& gathered) const;

 private:
  /// What each representative gets, when none takes more than its limit.
  [[nodiscard]] Masses delivered(const Masses& limits) const;
  [[nodiscard]] std::optional<Masses> all_delivered(const Masses& limits) const;

  const Instance& instance_;
  const Masses& openings_;
  const PointList& chosen_;
  Ties ties_;
  std::vector<std::vector<std::size_t>> destinations_;  // By point.
};

/// What step 4 starts from, by representative.
struct Capped {
  Masses masses{};
  std::vector<bool> surely_one{};  ///< In the implementation's own doubles too.
};

/// Step 4. The groups are not shown, so the stage is right if some run of Filter explains it.
struct Lifting {
  Fault fault{};
  std::vector<Group> groups{};
  Masses prices{};
  Masses half_integral{};
};
/// Without any values, it gives the reference's.
[[nodiscard]] Lifting judge_lifting(const FilterRules& rules, const PointList& chosen,
                                    const Capped& capped, const std::vector<double>& half_integral);
/// Whether doubles allow no other result of step 4.
[[nodiscard]] bool is_only_lifting(const FilterRules& rules, const PointList& chosen,
                                   const Capped& capped, const Masses& half_integral);
/// For a step 4 that is not shown. A fault if none of its results leaves at 1/2 all the
/// representatives that are no centres.
[[nodiscard]] Fault closing_fault(const FilterRules& rules, const PointList& chosen,
                                  const Capped& capped, const PointList& centers);

/// Step 5. The forest is not shown, so the centres are right if some forest explains them.
struct Forest {
  Fault fault{};
  PointList neighbours{};
  std::vector<std::size_t> levels{};
};
[[nodiscard]] Forest judge_opening(const Instance& instance, Ties ties, const PointList& chosen,
                                   const Masses& half_integral, const PointList& centers);

/// As in "[0.5, 0.6666666667]".
[[nodiscard]] std::string listed(const std::vector<double>& values);
[[nodiscard]] std::string listed(const Masses& values);
[[nodiscard]] std::string listed(const PointList& points);

}  // namespace fairk::fuzz::detail
