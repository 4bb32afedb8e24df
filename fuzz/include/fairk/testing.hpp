// Property tests of your own Fair-Round: RapidCheck generators that shrink, and GoogleTest matchers
// that hold its stages to the exact reference. Link fairk::testing.
#pragma once

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>
#include <algorithm>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <type_traits>

#include "fuzz/answer.hpp"
#include "fuzz/detail/origin.hpp"
#include "fuzz/rapidcheck.hpp"

namespace fairk::fuzz {
namespace detail {

/// The origin of the first failure, shared by a generated case and all that are shrunk from it.
using FirstFailure = std::shared_ptr<std::optional<std::string>>;

/// RapidCheck would shrink to any failure at all. So a case that fails otherwise is discarded.
inline void discard_unless_first(const FirstFailure& first, const std::string& origin) {
  if (!first) return;
  if (!*first) *first = origin;
  if (*first != origin) RC_DISCARD("it fails in another way");
}

}  // namespace detail

/// Openings to round, in doubles. In a generated case, all but the openings are whole numbers of at
/// most a million. Any other is taken `as_it_is`.
struct RoundingCase {
  explicit RoundingCase(const Case& drawn)
      : exact(drawn.family.empty() ? as_it_is(drawn, true) : with_openings_to_round(drawn)) {
    const Problem& problem = exact.problem;
    const auto& table = std::get<Distances>(problem.data);
    const auto nearest = [&](const Rational* first) {
      std::vector<double> values(table.n);
      for (double& value : values) value = to_double(*first++);
      return values;
    };
    for (std::size_t v = 0; v < table.n; ++v) {
      distances.push_back(nearest(&table.entries[v * table.n]));
    }
    weights = nearest(problem.weights.data());
    radii = nearest(problem.radii.data());
    if (exact.openings) openings = nearest(exact.openings->data());
  }

  Case exact;
  std::size_t k = exact.problem.k;
  unsigned p = exact.problem.p;
  std::vector<std::vector<double>> distances;
  std::vector<double> weights;
  std::vector<double> radii;
  std::vector<double> openings;
  detail::FirstFailure first_failure;
};

/// As an instance file, which `fairk audit` and `fairk stress --replay` read.
inline std::ostream& operator<<(std::ostream& out, const RoundingCase& posed) {
  return out << posed_json(posed.exact);
}

inline std::ostream& operator<<(std::ostream& out, const Stages& stages) {
  return out << "centers " << ::testing::PrintToString(stages.centers);
}

/// The cases of `fairk stress --steps`. RapidCheck's size plays no part.
inline rc::Gen<RoundingCase> any_rounding_case() {
  return [](rc::Random random, int) {
    Case drawn = generate_rounding_case(0, random.next());
    if (!drawn.openings) drawn = with_openings_to_round(drawn);
    const auto first_failure = std::make_shared<std::optional<std::string>>();
    return rc::shrinkable::map(shrinkable_case(std::move(drawn)), [=](const Case& simpler) {
      RoundingCase posed(simpler);
      posed.first_failure = first_failure;
      return posed;
    });
  };
}

/// Matches `Stages`, or the centres alone, unless they have a `first_fault` among these checks.
class StagesMatcher {
 public:
  using is_gtest_matcher = void;

  StagesMatcher(const RoundingCase& posed, Ties ties, std::vector<std::string> ids,
                std::string description)
      : posed_(posed.exact),
        ties_(ties),
        ids_(std::move(ids)),
        description_(std::move(description)),
        first_failure_(posed.first_failure) {}

  [[nodiscard]] const detail::FirstFailure& first_failure() const { return first_failure_; }

  bool MatchAndExplain(const Stages& stages, std::ostream* out) const {
    const Judgement judgement = judge_answer(posed_, {stages}, {.steps = ties_});
    const Observation* fault = first_fault(judgement, ids_);
    if (fault != nullptr && out != nullptr) *out << fault->id << ": " << fault->detail;
    return fault == nullptr;
  }
  bool MatchAndExplain(const std::vector<std::size_t>& centers, std::ostream* out) const {
    return MatchAndExplain(Stages{centers}, out);
  }
  void DescribeTo(std::ostream* out) const { *out << description_; }
  void DescribeNegationTo(std::ostream* out) const { *out << "not (" << description_ << ')'; }

 private:
  Case posed_;
  Ties ties_;
  std::vector<std::string> ids_;
  std::string description_;
  detail::FirstFailure first_failure_;
};

/// Each stage is a result of its step, by any of the free choices, and every lemma holds.
inline StagesMatcher FollowsEveryStep(const RoundingCase& posed) {
  return {posed, Ties::free, {}, "follows every step of Fair-Round"};
}

/// The same, with the reference's choices.
inline StagesMatcher MatchesTheReference(const RoundingCase& posed) {
  return {posed, Ties::as_in_reference, {}, "matches the reference"};
}

/// One of `check_ids`, such as "half-integral". A wrong step that hides it does not match.
inline StagesMatcher KeepsLemma(const RoundingCase& posed, const std::string& id) {
  if (std::ranges::count(check_ids, id) == 0) {
    throw std::invalid_argument("there is no check named " + id);
  }
  return {posed, Ties::free, {id}, "keeps " + id};
}

/// For any rounding: at most k centres, within 8 radii, at the proved cost.
inline StagesMatcher KeepsTheGuarantees(const RoundingCase& posed) {
  return {posed, Ties::free, {"size-k", "fairness-8", "cost-proved"}, "keeps the guarantees"};
}

/// ASSERT_THAT for use in a property, where it lets RapidCheck shrink the case. With one of the
/// matchers above, the same check fails on the shrunk case.
template <class Value, class Matcher>
void require_that(const Value& value, const Matcher& matcher) {
  ::testing::StringMatchResultListener listener;
  if (::testing::ExplainMatchResult(matcher, value, &listener)) return;
  const std::string reason = listener.str();
  if constexpr (std::is_same_v<Matcher, StagesMatcher>) {
    detail::discard_unless_first(matcher.first_failure(), reason.substr(0, reason.find(':')));
  }
  RC_FAIL(reason);
}

/// Calls `function` in a property, and gives its result. While the case shrinks, an exception
/// counts only if it is like the first failure: of the same type, and with the same words in its
/// message.
template <class Function>
decltype(auto) keeping_the_failure(const RoundingCase& posed, const Function& function) {
  try {
    return function();
  } catch (const std::exception& error) {
    detail::discard_unless_first(posed.first_failure, detail::origin_of_exception(error));
    throw;
  }
}

}  // namespace fairk::fuzz
