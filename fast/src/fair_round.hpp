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

/// R(v)^p = min(r(v)^p, beta C(v)).
Values filter_radii(const Model& model, const Values& cost_shares, double beta);

/// The trace is by site, and in the model's units.
Trace fair_round(const Model& model, const Values& openings, const Service& service);

/// The position in `centers` of the one nearest to v.
std::size_t nearest(const Model& model, std::size_t v, const Indices& centers);

}  // namespace fairk::fast::detail
