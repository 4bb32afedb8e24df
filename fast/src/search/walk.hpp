// One run of the swap search. A client's penalty rises while it is unserved and eases once all are
// served, so the walk crosses back and forth over the edge of what is fair, where the cheapest fair
// answers lie. When easing changes nothing, random swaps move it on.
#pragma once

#include <tuple>

#include "random.hpp"
#include "search/swap_table.hpp"

namespace fairk::fast::detail {

/// Which of two answers is better: within the cost cap, then fairer down to the target, then
/// cheaper.
struct Preference {
  double target = 1;
  double cap = infinity;  ///< on cost^p

  [[nodiscard]] std::tuple<bool, double, double> rank(double violation, double total) const {
    // A violation is at most 1 exactly when the balls say so; at other targets rounding could tip
    // it.
    const bool within = target == 1 ? violation <= 1 : !clearly_less(target, violation);
    return {total > cap, within ? target : violation, total};
  }
  [[nodiscard]] bool met_by(double violation, double total) const {
    return rank(violation, total) <= std::tuple{false, target, infinity};
  }
};

struct WalkPlan {
  Preference preference;
  double work = 0;    ///< the budget, in pairs visited
  double enough = 0;  ///< an answer within the target at this cost^p ends the walk
};

/// The best centres met on a walk from `start`. Both are sites among the arena's candidates.
/// `penalties`, by site, carries what one walk learnt to the next. It may be empty.
Indices walk(const Model& model, const Arena& arena, const WalkPlan& plan, const Indices& start,
             Values& penalties, Random random);

}  // namespace fairk::fast::detail
