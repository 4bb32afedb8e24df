// The method `best`: which searches to run, and which of their answers to return.
#pragma once

#include "lp/relaxation.hpp"
#include "search/search.hpp"

namespace fairk::fast::detail {

class Best {
 public:
  /// Searches briefly, so that there is a good answer if time runs out during the LP.
  Best(const Model& model, const Options& options);

  /// The full search, from Fair-Round's answer and the LP's openings among others.
  Result improve_on(const Answer& rounded, const Relaxation& relaxation);
  /// The full search where no LP is solved, and so nothing is promised.
  Result finish_without_lp();

 private:
  /// It lowers the cap of the preference if no answer keeps the promise.
  FullFairness search_in_full(Preference& preference, const Answer& rounded,
                              const Relaxation& relaxation);
  void explore_while_it_pays(const Preference& preference, double enough, const Values& openings);
  /// For a preference whose target the first searches missed.
  /// Returns the preference with the violation that was reached as its target.
  Preference reduce_violation(const Preference& preference);
  [[nodiscard]] Result conclude(const Preference& preference, FullFairness full_fairness);
  [[nodiscard]] FullFairness settle_full_fairness();
  /// Whether the preferred answer is within the cap and this violation.
  [[nodiscard]] bool meets(const Preference& preference, double violation) const;
  [[nodiscard]] std::optional<Alternative> cheaper_with_slack(const Preference& preference);

  const Model& model_;
  Search search_;
  bool proves_;
  std::uint64_t seed_;
};

/// The least violation that a short search finds, rounded up.
double least_violation(const Model& model, Random random);

}  // namespace fairk::fast::detail
