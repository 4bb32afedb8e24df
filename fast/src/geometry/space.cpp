#include "geometry/space.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/decimal_grid.hpp"
#include "geometry/sphere.hpp"

namespace fairk::fast::detail {
namespace {

/// The relative error of a chord, with a trip to its arc and back.
constexpr double chord_error = 32 * epsilon;
/// Between antipodes an arc keeps only half the digits of its chord.
constexpr double antipodal_error = 1e-7;

}  // namespace

Space::Space(const Points& points, unsigned p)
    : width_(points.dimension), has_coordinates_(true), metric_(points.metric), p_(p) {
  if (metric_ == Metric::haversine) {
    table_ = on_the_sphere(points.coordinates);
    width_ = 3;
    metric_ = Metric::euclidean;
    exact_differences_ = false;
    sphere_ = earth_radius;
    // Within 60 degrees of one point, an arc has at most twice the error of its chord.
    const auto near_first = [&](std::size_t v) { return key(0, v) <= sphere_ * sphere_; };
    const bool regional = std::ranges::all_of(first_indices(size()), near_first);
    arc_error_ = regional ? 2 * chord_error : antipodal_error;
  } else if (auto grid = points.rounded ? std::nullopt : decimal_grid(points.coordinates, width_)) {
    table_ = std::move(grid->steps);
    unit_ = std::pow(10.0L, grid->exponent);
  } else {
    table_ = points.coordinates;
    exact_differences_ = false;
  }
  rescale();
}

Space::Space(const Distances& distances, unsigned p)
    : table_(distances.entries), width_(distances.n), p_(p) {
  rescale();
}

// Doubles have as much room above 1 as below it. Putting the largest d^p near 2^800 leaves 550
// decades for the small ones, and a power of two changes no digit.
void Space::rescale() {
  double largest = 0;
  for (const double value : table_) largest = std::max(largest, std::abs(value));
  if (largest == 0) return;
  const auto spread = has_coordinates_ ? std::ilogb(static_cast<double>(width_)) + 3 : 1;
  const int shift = 800 / static_cast<int>(std::max(p_, 2U)) - spread - std::ilogb(largest);
  for (double& value : table_) value = std::ldexp(value, shift);
  unit_ = std::ldexp(unit_, -shift);
  sphere_ = std::ldexp(sphere_, shift);
}

Space Space::restricted_to(const Indices& points) const {
  Space part;
  part.width_ = has_coordinates_ ? width_ : points.size();
  part.has_coordinates_ = has_coordinates_;
  part.exact_differences_ = exact_differences_;
  part.metric_ = metric_;
  part.p_ = p_;
  part.unit_ = unit_;
  part.sphere_ = sphere_;
  part.arc_error_ = arc_error_;
  part.table_.reserve(points.size() * part.width_);
  for (const std::size_t v : points) {
    if (has_coordinates_) {
      part.table_.insert(part.table_.end(), row(v).begin(), row(v).end());
    } else {
      for (const std::size_t u : points) part.table_.push_back(row(v)[u]);
    }
  }
  return part;
}

double Space::key(std::size_t v, std::size_t u) const {
  if (!has_coordinates_) return row(v)[u];
  return with_metric(metric_, [&]<Metric metric>() {
    double key = 0;
    for (std::size_t i = 0; i < width_; ++i) key = extend_key<metric>(key, row(v)[i] - row(u)[i]);
    return key;
  });
}

double Space::length(double key) const {
  if (sphere_ > 0) square_arcs(sphere_, {&key, 1}, &key);
  return squares() ? std::sqrt(key) : key;
}

double Space::key_of(double length) const {
  if (sphere_ > 0) return squared_chord(sphere_, length);
  return squares() ? length * length : length;
}

double Space::power(double key) const {
  double result = 0;
  powers({&key, 1}, &result);
  return result;
}

void Space::powers(std::span<const double> keys, double* out) const {
  const std::size_t count = keys.size();
  if (sphere_ > 0) {
    square_arcs(sphere_, keys, out);
    if (p_ == 2) return;
    for (std::size_t i = 0; i < count; ++i) out[i] = whole_power(std::sqrt(out[i]), p_);
    return;
  }
  unsigned factors = squares() ? p_ / 2 : p_;
  if (squares() && p_ % 2 == 1) {
    for (std::size_t i = 0; i < count; ++i) out[i] = std::sqrt(keys[i]);
  } else {
    std::copy(keys.begin(), keys.end(), out);
    --factors;
  }
  for (; factors > 0; --factors) {
    for (std::size_t i = 0; i < count; ++i) out[i] *= keys[i];
  }
}

double Space::relative_error() const {
  if (sphere_ > 0) return arc_error_;
  return epsilon * (4 + (has_coordinates_ ? static_cast<double>(width_) : 0));
}

double Space::absolute_error(std::size_t v) const {
  if (exact_differences_) return 0;
  double size = 0;
  for (const double coordinate : row(v)) size += std::abs(coordinate);
  return (sphere_ > 0 ? 8 : 1) * epsilon * size;
}

double Space::least_length(std::size_t v, double computed) const {
  if (sphere_ == 0) return std::max(0.0, computed * (1 - 2 * relative_error()) - absolute_error(v));
  const double chord = std::sqrt(key_of(computed)) * (1 - 2 * chord_error) - absolute_error(v);
  return chord > 0 ? length(chord * chord) : 0;
}

double Space::reach(std::size_t v, double radius) const {
  if (radius > 0 && sphere_ > 0) {
    return whole_power(std::sqrt(key_of(radius)) * (1 + chord_error) + absolute_error(v), 2);
  }
  // Twice the error, because a default radius is itself a computed distance.
  return radius == 0 ? 0 : key_of(radius * (1 + 2 * relative_error()) + 2 * absolute_error(v));
}

}  // namespace fairk::fast::detail
