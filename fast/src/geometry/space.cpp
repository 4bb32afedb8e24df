#include "geometry/space.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/decimal_grid.hpp"
#include "geometry/sphere.hpp"

namespace fairk::fast::detail {
namespace {

/// The relative error of a chord, even after conversion to its arc and back.
constexpr double chord_error = 32 * epsilon;
/// Between antipodes an arc keeps only half the digits of its chord.
constexpr double antipodal_error = 1e-7;
/// A difference of coordinates below this may vanish when it is squared.
constexpr double least_safe_difference = 0x1p-500;
constexpr double least_normal = std::numeric_limits<double>::min();
constexpr long double least_double = std::numeric_limits<double>::denorm_min();

bool has_subnormals(const Values& values) {
  return std::ranges::any_of(values, [](double x) { return x > 0 && x < least_normal; });
}

}  // namespace

Space space_of(const Problem& problem, unsigned p) {
  const bool rounded = static_cast<bool>(problem.exact.data);
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    return {*points, rounded || points->rounded, p};
  }
  return {std::get<Distances>(problem.data), rounded, p};
}

Space::Space(const Points& points, bool rounded, unsigned p)
    : width_(points.dimension), has_coordinates_(true), metric_(points.metric), p_(p) {
  if (is_spherical(metric_)) {
    table_ = on_the_sphere(points.coordinates);
    width_ = 3;
    exact_differences_ = false;
    sphere_radius_ = earth_radius;
    // Within 60 degrees of one point, an arc has at most twice the error of its chord.
    const auto near_first = [&](std::size_t v) {
      return key(0, v) <= sphere_radius_ * sphere_radius_;
    };
    const bool regional = std::ranges::all_of(first_indices(size()), near_first);
    arc_error_ = regional ? 2 * chord_error : antipodal_error;
  } else if (auto grid = rounded ? std::nullopt : decimal_grid(points.coordinates, width_)) {
    table_ = std::move(grid->steps);
    unit_ = std::pow(10.0L, grid->exponent);
  } else {
    table_ = points.coordinates;
    exact_differences_ = false;
  }
  const int shift = rescale();
  if (exact_differences_) {
    // Whole numbers of steps add and multiply exactly, up to here.
    faithful_below_ = std::ldexp(0x1p53, has_squared_keys() ? 2 * shift : shift);
  } else {
    least_error_ = static_cast<double>(width_ * (least_safe_difference + least_double / unit_));
  }
}

Space::Space(const Distances& distances, bool rounded, unsigned p)
    : table_(distances.entries), width_(distances.n), p_(p) {
  rescale();
  if (has_subnormals(distances.entries) || has_subnormals(table_)) {
    least_error_ = static_cast<double>(least_normal + least_double / unit_);
  } else if (!rounded) {
    faithful_below_ = infinity;
  }
}

Space Space::tabulated(Values distances, double absolute_error) const {
  Space table;
  table.width_ = size();
  table.p_ = p_;
  table.unit_ = unit_;
  table.least_error_ = absolute_error + (has_subnormals(distances) ? least_normal : 0);
  table.table_ = std::move(distances);
  return table;
}

// Scales the table by a power of two, which changes no digit, so that the largest d^p is near
// 2^800. That leaves 550 decades for the small ones.
int Space::rescale() {
  double largest = 0;
  for (const double value : table_) largest = std::max(largest, std::abs(value));
  if (largest == 0) return 0;
  const auto spread = has_coordinates_ ? std::ilogb(static_cast<double>(width_)) + 3 : 1;
  const int shift = 800 / static_cast<int>(std::max(p_, 2U)) - spread - std::ilogb(largest);
  for (double& value : table_) {
    const double shifted = std::ldexp(value, shift);
    value = shifted == 0 && value > 0 ? static_cast<double>(least_double) : shifted;
  }
  unit_ = std::ldexp(unit_, -shift);
  sphere_radius_ = std::ldexp(sphere_radius_, shift);
  return shift;
}

Space Space::restricted_to(const Indices& points) const {
  Space part;
  part.width_ = has_coordinates_ ? width_ : points.size();
  part.has_coordinates_ = has_coordinates_;
  part.exact_differences_ = exact_differences_;
  part.metric_ = metric_;
  part.p_ = p_;
  part.unit_ = unit_;
  part.sphere_radius_ = sphere_radius_;
  part.arc_error_ = arc_error_;
  part.least_error_ = least_error_;
  part.faithful_below_ = faithful_below_;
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
  if (sphere_radius_ > 0) square_arcs(sphere_radius_, {&key, 1}, &key);
  return has_squared_keys() ? std::sqrt(key) : key;
}

long double Space::wide_length(double key) const {
  if (sphere_radius_ > 0) square_arcs(sphere_radius_, {&key, 1}, &key);
  return has_squared_keys() ? std::sqrt(static_cast<long double>(key)) : key;
}

double Space::key_of(double length) const {
  if (sphere_radius_ > 0) return squared_chord(sphere_radius_, length);
  return has_squared_keys() ? length * length : length;
}

double Space::power(double key) const {
  double result = 0;
  powers({&key, 1}, &result);
  return result;
}

void Space::powers(std::span<const double> keys, double* out) const {
  const std::size_t count = keys.size();
  if (sphere_radius_ > 0) {
    square_arcs(sphere_radius_, keys, out);
    if (p_ == 2) return;
    for (std::size_t i = 0; i < count; ++i) out[i] = whole_power(std::sqrt(out[i]), p_);
    return;
  }
  unsigned factors = has_squared_keys() ? p_ / 2 : p_;
  if (has_squared_keys() && p_ % 2 == 1) {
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
  if (sphere_radius_ > 0) return arc_error_;
  return epsilon * (4 + (has_coordinates_ ? static_cast<double>(width_) : 0));
}

double Space::absolute_error(std::size_t v) const {
  if (exact_differences_) return least_error_;
  double size = 0;
  for (const double coordinate : row(v)) size += std::abs(coordinate);
  return (sphere_radius_ > 0 ? 8 : 1) * epsilon * size + least_error_;
}

// These two double each error, which covers their own rounding. On a sphere they work on chords,
// whose errors stay small between antipodes.

Interval<double> Space::lengths(std::size_t v, double key) const {
  const double relative = 2 * (sphere_radius_ > 0 ? chord_error : relative_error());
  const double absolute = 2 * absolute_error(v);
  const double straight_length = has_squared_keys() ? std::sqrt(key) : key;
  const double least = std::max(0.0, straight_length * (1 - relative) - absolute);
  const double most = straight_length * (1 + relative) + absolute;
  if (sphere_radius_ > 0) return {length(least * least), length(most * most) * (1 + relative)};
  return {least, most};
}

Shell Space::shell(std::size_t v, Interval<double> radius) const {
  const double relative = 2 * (sphere_radius_ > 0 ? chord_error : relative_error());
  const double absolute = 2 * absolute_error(v);
  if (sphere_radius_ > 0)
    radius = {std::sqrt(key_of(radius.least)), std::sqrt(key_of(radius.most))};
  const double least = radius.least * (1 - relative) - absolute;
  const double most = radius.most * (1 + relative) + absolute;
  const auto key = [&](double straight_length) {
    return has_squared_keys() ? straight_length * straight_length : straight_length;
  };
  return {least > 0 ? key(least) : -1, key(most)};
}

}  // namespace fairk::fast::detail
