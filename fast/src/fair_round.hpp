// Filter and Fair-Round on sites. Ties, up to rounding, go to the lowest index.
#pragma once

#include "lp/bounds.hpp"

namespace fairk::fast::detail {

struct Groups {
  Indices representatives;    ///< ascending
  Indices representative_of;  ///< by site
};

/// Filter, for radii R given as p-th powers. Stops, with sites left over, at `most` + 1 groups.
Groups filter(const Model& model, const Values& radii_pow, std::size_t most);

/// Filter that covers each v within `factor` times r(v).
Groups filter_within(const Model& model, double factor, std::size_t most);

/// Halves [low, high] to a width of 1e-6, keeping at `high` a value that works. Smaller ones may
/// work too, since Filter's count is not monotone. When time is up it stops at a width of 0.1: the
/// first few halvings decide how many centres open, and the rest hardly matter.
template <class Works>
double bisect(const Model& model, double low, double high, const Works& works) {
  while (high - low > 0.1 || (high - low > 1e-6 && !model.watch->overdue())) {
    const double middle = (low + high) / 2;
    (works(middle) ? high : low) = middle;
  }
  return high;
}

/// R(v)^p = min(r(v)^p, beta C(v)).
Values filter_radii(const Model& model, const Values& cost_shares, double beta);

/// The trace is by site, and in the model's units.
Trace fair_round(const Model& model, const Values& openings, const Service& service);
/// If step 1 returns, bisects for a smaller beta at which it still does.
Trace tuned_round(const Model& model, const Values& openings, const Service& service);

/// The position in `centers` of the one nearest to v.
std::size_t nearest(const Model& model, std::size_t v, const Indices& centers);

}  // namespace fairk::fast::detail
