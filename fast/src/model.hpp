// A problem as the algorithms see it. Points at one place with one radius are merged into a *site*
// that carries their weight. Sites keep the order of their first points, so "the lowest index"
// means the same for both.
#pragma once

#include <memory>

#include "fairk/fast.hpp"
#include "geometry/cloud.hpp"
#include "strategy.hpp"
#include "watch.hpp"
#include "workers.hpp"

namespace fairk::fast::detail {

/// How the caller's points map to sites.
struct Merging {
  Indices site_of;      ///< by point
  Indices first_point;  ///< by site
  Indices place_of;     ///< by site: the first site at its place
  Indices places;       ///< the first site at each distinct place
};

/// The part of a model that does not depend on its radii.
struct Sites {
  Sites(const Space& all_points, const Problem& problem);
  /// These sites of the whole, each as a point of its own. The weights are by site of the whole.
  Sites(const Sites& whole, const Indices& sites, const Values& new_weights, const Values& counted);
  Sites(const Sites&) = delete;  // the cloud points into the space
  Sites& operator=(const Sites&) = delete;

  Merging merging;
  Space space;
  Cloud cloud;
  Values weights;          ///< by site; a power of two brings the largest near 1
  Values counted_weights;  ///< by site: the part of its weight that default radii count
  double weight_unit = 1;  ///< the caller's weight for a weight of 1 here
};

class Model {
 public:
  Model(const Problem& problem, const Options& options, const Strategy& methods = {});

  // Other problems on the same sites. Their figures are not reported as progress.

  [[nodiscard]] Model with_radii(Values radii) const;
  [[nodiscard]] Model stretched(double factor) const;
  /// Each site becomes one point. One with no weight and no radius is only a candidate.
  [[nodiscard]] Model with_weights(const Values& weights) const;
  [[nodiscard]] Model restricted_to(const Indices& sites) const;

  void report(std::optional<double> Progress::*figure, double value) const;

  [[nodiscard]] std::size_t size() const { return sites_->space.size(); }
  [[nodiscard]] const Merging& merging() const { return sites_->merging; }
  [[nodiscard]] const Space& space() const { return sites_->space; }
  [[nodiscard]] const Cloud& cloud() const { return sites_->cloud; }
  [[nodiscard]] const Values& weights() const { return sites_->weights; }
  [[nodiscard]] const Values& counted_weights() const { return sites_->counted_weights; }
  [[nodiscard]] double weight_unit() const { return sites_->weight_unit; }
  [[nodiscard]] const Values& radii() const { return radii_; }
  /// The largest key inside each site's ball.
  [[nodiscard]] const Values& reach() const { return reach_; }

  /// Roughly the operations in one pass over all balls.
  [[nodiscard]] double pass_work() const;

  /// The l_p norm, in the caller's units, whose p-th power here is `total`.
  [[nodiscard]] double norm(double total) const;

  std::size_t k;  ///< at most the number of points
  bool p_is_infinite;
  unsigned p;  ///< 1 in place of infinity
  Strategy strategy;
  Workers workers;
  std::shared_ptr<Watch> watch;

 private:
  void set_radii(Values radii);
  [[nodiscard]] Values stated_radii(const Problem& problem) const;

  std::shared_ptr<const Sites> sites_;
  Values radii_;
  Values reach_;
  bool derived_ = false;
};

/// The distinct places of these sites, ascending.
Indices places_of(const Model& model, const Indices& sites);

}  // namespace fairk::fast::detail
