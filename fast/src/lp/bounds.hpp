// What openings cost and what multipliers prove, over the whole instance. The solvers may drop or
// merge whatever they like on the way: every figure that is reported comes from here.
#pragma once

#include "lp/rows.hpp"

namespace fairk::fast::detail {

/// A ball counts as filled if it lacks at most this. Where the radii leave the LP no interior,
/// rounding keeps a solver from coming closer.
inline constexpr double allowed_shortfall = 1e-10;

/// Each site takes one unit from its nearest openings inside its ball.
struct Service {
  Values shares;      ///< C(v)
  Values last_keys;   ///< the key of the farthest opening that it uses
  Values shortfalls;  ///< the part of its unit that those openings lack
  double total = 0;   ///< F^p
  double worst_shortfall = 0;

  [[nodiscard]] bool feasible() const { return worst_shortfall <= allowed_shortfall; }
};

/// Which way to take a site that may or may not lie in a ball. A settled ball has none.
enum class Doubt { counts_as_inside, counts_as_outside };

Service serve(const Model& model, const Values& openings, Doubt doubt = Doubt::counts_as_inside);

/// gain(u) = sum over v with u in its ball of max(0, m(v) - w(v) d(v,u)^p). The
/// result is by site, and 0 at all but these.
Values gains(const Model& model, const Rows& rows, const Values& multipliers, const Indices& sites);

/// The sum of the k largest of these gains.
double largest_gains(const Model& model, const Values& gains);

/// The sum of the multipliers less that of the k largest gains, less what rounding could have
/// added.
double dual_bound(const Values& multipliers, double largest_gains, double total_weight);

/// Whether z >= 0 sums to clearly more than k times the most that the balls at one site hold.
bool proves_infeasible(const Model& model, const Values& z);

/// From p-th powers here to norms in the caller's units, moved outward by the most that inexact
/// distances could account for.
class OutwardNorms {
 public:
  explicit OutwardNorms(const Model& model);

  [[nodiscard]] long double down(double total) const;
  /// For a total that comes from this service.
  [[nodiscard]] long double up(double total, const Service& service) const;

 private:
  const Model* model_;
  long double absolute_error_;
};

}  // namespace fairk::fast::detail
