// The best that is known of the LP so far, from both sides. Solvers offer openings and multipliers;
// each offer is measured on the whole instance and kept only if it is better.
#pragma once

#include "lp/bounds.hpp"

namespace fairk::fast::detail {

class Relaxation {
 public:
  /// `gap` is the goal for the ratio of the two norms, less 1.
  Relaxation(const Model& model, double gap);

  /// Openings by site, summing to at most k. Returns how they serve the sites.
  Service offer_openings(const Values& offered);
  /// Multipliers by site, none negative. Returns their gains.
  Values offer_multipliers(const Values& multipliers);
  /// The same, with a proved ceiling on the sum of their k largest gains.
  void offer_multipliers(const Values& multipliers, double largest_gains);

  [[nodiscard]] bool feasible() const { return !openings_.empty() && service_.feasible(); }
  /// Whether the goal is met.
  [[nodiscard]] bool gap_closed() const;
  [[nodiscard]] double gap() const { return gap_; }
  /// The goal, for the ratio of the p-th powers less 1.
  [[nodiscard]] double power_gap() const;

  /// The cheapest feasible openings; failing those, the ones that fall least short.
  [[nodiscard]] const Values& openings() const { return openings_; }
  [[nodiscard]] const Service& service() const { return service_; }
  [[nodiscard]] const Values& multipliers() const { return multipliers_; }
  /// F^p of those openings, plus a charge for the mass that each site may lack by rounding.
  [[nodiscard]] double value() const { return value_of(service_); }
  /// A lower bound on the p-th power of the LP optimum.
  [[nodiscard]] double bound() const { return bound_; }

  // In the caller's units, for the true distances.
  [[nodiscard]] long double lower_bound() const { return norms_.down(bound_); }
  [[nodiscard]] long double lp_value() const { return norms_.up(value(), service_); }
  /// The same from only the sites that are known to lie in each ball. Empty if those do not fill
  /// it, or if there is no time left to find out.
  [[nodiscard]] std::optional<long double> proved_value() const;

 private:
  [[nodiscard]] double value_of(const Service& service) const;

  const Model* model_;
  OutwardNorms norms_;
  double gap_;
  Values openings_;
  Service service_;
  Values multipliers_;
  double bound_ = 0;
};

/// The openings with none above 1, scaled down to the budget or filled up to it in index order.
Values filled_to_budget(Values openings, std::size_t budget);

}  // namespace fairk::fast::detail
