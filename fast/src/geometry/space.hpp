// The distances of a problem, rescaled so that p-th powers neither overflow nor vanish.
//
// Loops compare *keys*, which grow with the distance and are cheaper: the squared distance between
// Euclidean points, the squared chord on a sphere, and the distance itself otherwise.
#pragma once

#include <span>

#include "fairk/fast.hpp"
#include "lanes.hpp"
#include "numbers.hpp"

namespace fairk::fast::detail {

class Space {
 public:
  Space(const Points& points, unsigned p);
  Space(const Distances& distances, unsigned p);

  /// The same space with only these points, renumbered in this order.
  [[nodiscard]] Space restricted_to(const Indices& points) const;

  [[nodiscard]] std::size_t size() const { return table_.size() / width_; }
  [[nodiscard]] bool has_coordinates() const { return has_coordinates_; }
  /// Of the keys: Euclidean on a sphere.
  [[nodiscard]] Metric metric() const { return metric_; }
  /// Whether keys are squared distances.
  [[nodiscard]] bool squares() const { return has_coordinates_ && metric_ == Metric::euclidean; }
  /// A point's coordinates, or its row of the matrix. Points with equal rows are the same place.
  [[nodiscard]] std::span<const double> row(std::size_t v) const {
    return {table_.data() + v * width_, width_};
  }

  [[nodiscard]] double key(std::size_t v, std::size_t u) const;
  [[nodiscard]] double distance(std::size_t v, std::size_t u) const { return length(key(v, u)); }
  [[nodiscard]] double length(double key) const;
  [[nodiscard]] double key_of(double length) const;

  /// d^p, for one key or for many.
  [[nodiscard]] double power(double key) const;
  void powers(std::span<const double> keys, double* out) const;

  /// The length in the caller's units of a distance of 1 here.
  [[nodiscard]] long double unit() const { return unit_; }

  /// A computed distance d from v is within relative_error() * d + absolute_error(v) of the true
  /// distance between the decimals.
  [[nodiscard]] double relative_error() const;
  [[nodiscard]] double absolute_error(std::size_t v) const;
  /// At most the true distance from v, where this one was computed.
  [[nodiscard]] double least_length(std::size_t v, double computed) const;
  /// The largest key that a point whose true distance from v is `radius` can have.
  [[nodiscard]] double reach(std::size_t v, double radius) const;

 private:
  Space() = default;
  void rescale();

  Values table_;
  std::size_t width_ = 1;
  bool has_coordinates_ = false;
  bool exact_differences_ = true;
  Metric metric_ = Metric::euclidean;
  unsigned p_ = 1;
  long double unit_ = 1;
  double sphere_ = 0;  // its radius, or 0 if there is none
  double arc_error_ = 0;
};

/// Adds one coordinate's difference to a key.
template <Metric metric, class Real>
Real extend_key(Real key, Real difference) {
  if constexpr (metric == Metric::euclidean) return key + difference * difference;
  if constexpr (metric == Metric::manhattan) return key + larger(difference, -difference);
  return larger(larger(difference, -difference), key);  // In this order, 0 does not become -0.0.
}

/// Calls `body` with the metric as a compile-time constant.
template <class Body>
auto with_metric(Metric metric, const Body& body) {
  if (metric == Metric::manhattan) return body.template operator()<Metric::manhattan>();
  if (metric == Metric::chebyshev) return body.template operator()<Metric::chebyshev>();
  return body.template operator()<Metric::euclidean>();
}

}  // namespace fairk::fast::detail
