// Climbs the bound  sum of m(v) - k max of gain(u)  with the maximum softened to
//
//   t log (sum of exp(gain(u) / t)).
//
// The soft maximum's weights, times k, are openings y, and the gradient at v is 1 less the openings
// that v pays. So at the top the multipliers are nearly optimal, and y shows where centres belong.
#pragma once

#include "lp/tile_sums.hpp"

namespace fairk::fast::detail {

class SmoothedDual {
 public:
  /// Multipliers are by site here. `scale` is about the LP optimum.
  SmoothedDual(const Model& model, const Values& multipliers, double scale);

  /// Climbs with t = softness / k, until ten steps gain less than `worthwhile`.
  void climb(double softness, int most_steps, double worthwhile);
  /// Moves towards these multipliers, as far as that helps.
  void blend_with(const Values& multipliers);

  /// The multipliers with the highest bound so far, and an estimate of that bound.
  [[nodiscard]] Values best_multipliers() const;
  [[nodiscard]] double best_bound() const { return best_bound_ * scale_; }
  /// By site, the present openings at any softness.
  [[nodiscard]] Values openings(double softness) const;

 private:
  /// By slot, and in units of the scale.
  struct Point {
    Values m;
    Values gains;
    Values openings{};
    double height = 0;
  };

  [[nodiscard]] Point point_at(Values m);
  void soften(Point& point, double softness) const;
  [[nodiscard]] Values slope_at(const Point& point, const Values& stride);
  double advance(const Values& step, const Values& stride, double rise, double length);
  [[nodiscard]] Values strides() const;
  [[nodiscard]] Values by_slot(const Values& multipliers) const;
  [[nodiscard]] Values by_site(const Values& values, double factor) const;

  const Model& model_;
  double scale_;
  TileSums sums_;
  double softness_ = 1;
  Values best_;
  double best_bound_ = -infinity;
  Point at_;
};

}  // namespace fairk::fast::detail
