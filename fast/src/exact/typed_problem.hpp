// The caller's problem with every number as it was typed: from `Problem::exact`, or else the
// shortest decimal of its double. Points and units are the caller's. Lengths are given as squares,
// so that they are rational.
#pragma once

#include "exact/fraction.hpp"
#include "fairk/fast.hpp"

namespace fairk::fast::detail {

class TypedProblem {
 public:
  /// A valid problem, which must outlive this.
  explicit TypedProblem(const Problem& problem);

  [[nodiscard]] const Problem& in_doubles() const { return *problem_; }
  /// False if the coordinates are `rounded`, and the true ones are not given. The functions below
  /// then speak of the rounded ones.
  [[nodiscard]] bool knows_distances() const;

  /// A point's coordinates, or its row of the matrix. Equal places have equal rows.
  [[nodiscard]] std::vector<Fraction> row(std::size_t v) const;
  [[nodiscard]] bool same_place(std::size_t v, std::size_t u) const;
  [[nodiscard]] Fraction squared_distance(std::size_t v, std::size_t u) const;
  /// Between two rows of coordinates.
  [[nodiscard]] Fraction squared_distance(std::span<const Fraction> a,
                                          std::span<const Fraction> b) const;

  [[nodiscard]] Fraction weight(std::size_t v) const;
  /// Good to the digits of a double, even where the nearest double is subnormal and has fewer.
  [[nodiscard]] long double wide_weight(std::size_t v) const;
  /// For a given radius that is finite. It is not scaled.
  [[nodiscard]] Fraction radius(std::size_t v) const;
  [[nodiscard]] const Fraction& radius_scale() const { return radius_scale_; }

 private:
  [[nodiscard]] Fraction datum(std::size_t i) const;

  const Problem* problem_;
  const Points* points_;  // null for a matrix
  std::span<const double> data_;
  std::size_t width_;
  Fraction radius_scale_;
};

}  // namespace fairk::fast::detail
