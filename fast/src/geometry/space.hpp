// The distances of a problem, rescaled so that p-th powers neither overflow nor vanish.
//
// Loops compare *keys*, which grow with the distance and are cheaper: the squared distance between
// Euclidean points, the squared chord on a sphere, and the distance itself otherwise.
#pragma once

#include <span>

#include "geometry/metrics.hpp"
#include "numbers.hpp"

namespace fairk::fast::detail {

/// The keys at which doubles cannot tell whether a point is within some length of another.
struct Shell {
  double sure;   ///< up to this key it is; negative if there is no such key
  double reach;  ///< beyond this key it is not
};

class Space {
 public:
  /// `rounded` says that the numbers only approximate those that were typed.
  Space(const Points& points, bool rounded, unsigned p);
  Space(const Distances& distances, bool rounded, unsigned p);

  /// The same space from a table of its distances, each within two units in its last place and this
  /// error of the true one.
  [[nodiscard]] Space tabulated(Values distances, double absolute_error) const;

  /// The same space with only these points, renumbered in this order.
  [[nodiscard]] Space restricted_to(const Indices& points) const;

  [[nodiscard]] std::size_t size() const { return table_.size() / width_; }
  [[nodiscard]] bool has_coordinates() const { return has_coordinates_; }
  /// The number of coordinates in a row: 3 on a sphere, and 0 for a matrix.
  [[nodiscard]] std::size_t dimension() const { return has_coordinates_ ? width_ : 0; }
  [[nodiscard]] Metric metric() const { return metric_; }
  /// Whether keys are squared distances.
  [[nodiscard]] bool has_squared_keys() const {
    return has_coordinates_ && keys_are_squares(metric_);
  }
  /// A point's coordinates, or its row of the matrix.
  [[nodiscard]] std::span<const double> row(std::size_t v) const {
    return {table_.data() + v * width_, width_};
  }

  [[nodiscard]] double key(std::size_t v, std::size_t u) const;
  [[nodiscard]] double distance(std::size_t v, std::size_t u) const { return length(key(v, u)); }
  /// From a key to its distance, and back.
  [[nodiscard]] double length(double key) const;
  [[nodiscard]] long double wide_length(double key) const;
  [[nodiscard]] double key_of(double length) const;

  /// On a sphere, the key between antipodes. Otherwise there is none.
  [[nodiscard]] double longest_key() const {
    return sphere_radius_ > 0 ? 4 * sphere_radius_ * sphere_radius_ : infinity;
  }

  /// d^p, for one key or for many.
  [[nodiscard]] double power(double key) const;
  void powers(std::span<const double> keys, double* out) const;

  /// The length in the caller's units of a distance of 1 here.
  [[nodiscard]] long double unit() const { return unit_; }

  /// A computed distance d from v is within relative_error() * d + absolute_error(v) of the true
  /// distance between the decimals.
  [[nodiscard]] double relative_error() const;
  [[nodiscard]] double absolute_error(std::size_t v) const;
  /// Bounds on the true distance from v of a point at this key.
  [[nodiscard]] Interval<double> lengths(std::size_t v, double key) const;
  /// For the points within a true distance of v that lies in this interval.
  [[nodiscard]] Shell shell(std::size_t v, Interval<double> radius) const;
  [[nodiscard]] double reach(std::size_t v, double radius) const {
    return shell(v, {radius, radius}).reach;
  }
  /// Whether keys up to this one are in the order of the true distances, and tie when those do.
  [[nodiscard]] bool is_faithful(double key) const { return key < faithful_below_; }
  /// Whether points with equal rows are surely at one place.
  [[nodiscard]] bool has_faithful_rows() const { return faithful_below_ > 0; }

 private:
  Space() = default;
  /// Returns the power of two that it multiplied by.
  int rescale();

  Values table_;
  std::size_t width_ = 1;
  bool has_coordinates_ = false;
  bool exact_differences_ = true;
  Metric metric_{};  // unused for a matrix
  unsigned p_ = 1;
  long double unit_ = 1;
  double sphere_radius_ = 0;  // 0 unless the metric is spherical
  double arc_error_ = 0;
  double least_error_ = 0;  // in any distance: from underflow, or from a table
  double faithful_below_ = 0;
};

/// Of a valid problem, scaled for this finite p.
[[nodiscard]] Space space_of(const Problem& problem, unsigned p);

}  // namespace fairk::fast::detail
