#include "lp/smoothed_dual.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/lbfgs.hpp"

namespace fairk::fast::detail {
namespace {

constexpr int most_backtracks = 8;
/// Infeasible radii send multipliers towards infinity. Long before this they prove it.
constexpr double largest_multiplier = 1e6;

/// As many steps as fit in 64 MB, within reason.
std::size_t memory_for(std::size_t sites) { return std::clamp<std::size_t>(8e6 / sites, 10, 400); }

}  // namespace

SmoothedDual::SmoothedDual(const Model& model, const Values& multipliers, double scale)
    : model_(model), scale_(scale), sums_(model, scale), at_(point_at(by_slot(multipliers))) {}

Values SmoothedDual::by_slot(const Values& multipliers) const {
  Values m = select(multipliers, model_.cloud().points());
  for (double& multiplier : m) multiplier /= scale_;
  return m;
}

Values SmoothedDual::by_site(const Values& values, double factor) const {
  Values out(values.size());
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    out[model_.cloud().points()[slot]] = std::max(0.0, values[slot]) * factor;
  }
  return out;
}

Values SmoothedDual::best_multipliers() const { return by_site(best_, scale_); }

Values SmoothedDual::openings(double softness) const {
  Point point = at_;
  soften(point, softness / scale_);
  return by_site(point.openings, 1);
}

void SmoothedDual::soften(Point& point, double softness) const {
  const auto k = static_cast<double>(model_.k);
  const double top = std::ranges::max(point.gains);
  point.openings.resize(point.gains.size());
  const double work = 50 * static_cast<double>(point.gains.size());
  model_.workers.for_slices(point.gains.size(), 2048, work, [&](auto begin, auto end) {
    for (std::size_t u = begin; u < end; ++u) {
      const double below = (top - point.gains[u]) * k / softness;
      point.openings[u] = below > 40 ? 0 : std::exp(static_cast<float>(-below));
    }
  });
  const double total = sum(point.openings);
  for (double& opening : point.openings) opening *= k / total;
  point.height = sum(point.m) - k * top - softness * std::log(total);
}

SmoothedDual::Point SmoothedDual::point_at(Values m) {
  for (double& multiplier : m) multiplier = std::min(multiplier, largest_multiplier);
  sums_.set_multipliers(m);
  Point point{std::move(m), sums_.gains()};
  soften(point, softness_);
  const double bound = sum(point.m) - static_cast<double>(model_.k) * std::ranges::max(point.gains);
  if (best_.empty() || bound > best_bound_) {
    best_ = point.m;
    best_bound_ = bound;
  }
  return point;
}

/// The gradient, for variables in which a change of 1 moves m(v) by stride(v). The sums must still
/// hold this point's multipliers.
Values SmoothedDual::slope_at(const Point& point, const Values& stride) {
  Values slope = sums_.paid_openings(point.openings);
  for (std::size_t v = 0; v < slope.size(); ++v) slope[v] = (1 - slope[v]) * stride[v];
  return slope;
}

// Multipliers span many decades, and the large ones have the farthest to go.
Values SmoothedDual::strides() const {
  Values stride = select(model_.weights(), model_.cloud().points());
  const double floor = 0.3 * std::max(best_bound_, softness_) / sum(stride);
  for (std::size_t v = 0; v < stride.size(); ++v) {
    stride[v] = std::sqrt(std::max(0.0, at_.m[v]) + floor * stride[v]);
  }
  return stride;
}

/// Moves to the first higher point at or short of this length, and returns its length, or else 0.
double SmoothedDual::advance(const Values& step, const Values& stride, double rise, double length) {
  for (int backtracks = 0; backtracks <= most_backtracks && rise > 0; ++backtracks) {
    Values m = at_.m;
    for (std::size_t v = 0; v < m.size(); ++v) m[v] += length * step[v] * stride[v];
    Point next = point_at(std::move(m));
    if (next.height > at_.height) {
      at_ = std::move(next);
      return length;
    }
    // The top of the parabola through what is known.
    length *= std::max(0.1, length * rise / (2 * (length * rise + at_.height - next.height)));
  }
  return 0;
}

void SmoothedDual::climb(double softness, int most_steps, double worthwhile) {
  softness_ = softness / scale_;
  soften(at_, softness_);
  sums_.set_multipliers(at_.m);
  const Values stride = strides();
  Lbfgs memory(memory_for(stride.size()), model_.workers);
  Values slope = slope_at(at_, stride);
  Values step = slope;
  Values heights{at_.height};
  double length = softness_ / std::max(best_bound_, softness_) / 10;
  while (std::ssize(heights) <= most_steps && !model_.watch->expired()) {
    const double rise = std::inner_product(step.begin(), step.end(), slope.begin(), 0.0);
    length = advance(step, stride, rise, memory.empty() ? 4 * length : 1);
    if (length == 0) break;
    heights.push_back(at_.height);
    if (heights.size() > 20 && at_.height - heights.end()[-11] < worthwhile / scale_) break;

    Values fall = std::exchange(slope, slope_at(at_, stride));
    for (std::size_t v = 0; v < fall.size(); ++v) {
      fall[v] -= slope[v];
      step[v] *= length;
    }
    step = memory.next_step(step, fall, slope);
  }
}

void SmoothedDual::blend_with(const Values& multipliers) {
  const Values from = at_.m;
  const Values to = by_slot(multipliers);
  for (const double share : {0.02, 0.1, 0.25, 0.5, 0.75, 1.0}) {
    Values m = from;
    for (std::size_t v = 0; v < m.size(); ++v) m[v] += share * (to[v] - from[v]);
    Point blend = point_at(std::move(m));
    if (blend.height <= at_.height) return;
    at_ = std::move(blend);
  }
}

}  // namespace fairk::fast::detail
