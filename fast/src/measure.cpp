#include "measure.hpp"

#include <algorithm>
#include <cmath>

#include "exact/outward.hpp"

namespace fairk::fast::detail {
namespace {

/// A length is worked out exactly if its relative error in doubles may exceed this.
constexpr long double most_relative_error = 1e-9L;
/// Covers the rounding of a few operations on long doubles.
constexpr long double wide_error = 64 * std::numeric_limits<long double>::epsilon();

/// A length in the units of the space.
struct Length {
  long double value;
  Interval<long double> bounds;

  [[nodiscard]] bool is_imprecise() const {
    return bounds.most > bounds.least * (1 + most_relative_error);
  }
};

/// d / r, where 0 / 0 is 0.
long double quotient(long double distance, long double radius) {
  return distance == 0 ? 0 : distance / radius;
}

/// (sum of w(v) x(v)^p)^(1/p) in the caller's units, or the largest x(v) with weight.
long double norm_of(const Model& model, const std::vector<long double>& lengths) {
  long double longest = 0;
  for (std::size_t v = 0; v < lengths.size(); ++v) {
    if (model.weights()[v] > 0) longest = std::max(longest, lengths[v]);
  }
  if (model.p_is_infinite || longest == 0) return longest * model.space().unit();
  // In this unit no power that matters can vanish, and no digit changes.
  const long double unit = std::ldexp(1.0L, std::ilogb(longest));
  long double total = 0;
  for (std::size_t v = 0; v < lengths.size(); ++v) {
    if (model.weights()[v] > 0)
      total += model.weights()[v] * whole_power(lengths[v] / unit, model.p);
  }
  return model.norm(total) * unit;
}

class Measurement {
 public:
  Measurement(const Model& model, const Answer& answer, const CenterPlaces& centers)
      : model_(model),
        answer_(answer),
        centers_(centers),
        knows_distances_(model.sites().typed.knows_distances()),
        figures_{answer.labels, Values(model.size()), Values(model.size()), Values(model.size())},
        distances_(model.size()),
        ceilings_(model.size()),
        violation_bounds_(model.size()) {}

  Figures finish() && {
    for_each_site([&](std::size_t v) { measure_site(v); });
    settle_violations();
    sum_up();
    return std::move(figures_);
  }

 private:
  struct Nearest {
    std::size_t label;
    Interval<Fraction> square;
  };

  template <class Task>
  void for_each_site(const Task& task) {
    model_.workers.for_slices(model_.size(), 1024, 200 * static_cast<double>(model_.size()),
                              [&](std::size_t begin, std::size_t end) {
                                for (std::size_t v = begin; v < end; ++v) task(v);
                              });
  }

  [[nodiscard]] Interval<double> distance_bounds(std::size_t v) const {
    const auto [least, most] = model_.space().lengths(v, answer_.keys[v]);
    return {std::max(0.0, least - centers_.error), most + centers_.error};
  }

  /// The truly nearest centre is within this key of v.
  [[nodiscard]] double reach_of_nearest(std::size_t v) const {
    return model_.space().reach(v, distance_bounds(v).most + centers_.error);
  }

  /// To the truly nearest centre, which need not be the one of least key. A tie goes to the first.
  [[nodiscard]] Nearest exact_nearest(std::size_t v) const {
    const double reach = reach_of_nearest(v);
    std::optional<Nearest> nearest;
    for (std::size_t i = 0; i < centers_.count; ++i) {
      if (centers_.key(v, i) > reach) continue;
      Interval<Fraction> square = centers_.squared_distance(v, i);
      if (!nearest || square.most < nearest->square.most) nearest = Nearest{i, std::move(square)};
    }
    return nearest.value();
  }

  [[nodiscard]] Length length_of(const Fraction& square) const {
    const long double value = square.root() / model_.space().unit();
    return {value, {value * (1 - wide_error), value * (1 + wide_error)}};
  }

  /// Whether another centre may truly be as near to v as the one of least key.
  [[nodiscard]] bool has_rival_center(std::size_t v) const {
    const double reach = reach_of_nearest(v);
    if (centers_.are_sites && model_.space().is_faithful(reach)) return false;
    for (std::size_t i = 0; i < centers_.count; ++i) {
      if (i != answer_.labels[v] && centers_.key(v, i) <= reach) return true;
    }
    return false;
  }

  void measure_site(std::size_t v) {
    const Interval<double> bounds = distance_bounds(v);
    Length distance{model_.space().wide_length(answer_.keys[v]), {bounds.least, bounds.most}};
    if (distance.is_imprecise() || (knows_distances_ && has_rival_center(v))) {
      const Nearest exact = exact_nearest(v);
      if (knows_distances_ || exact.square.most.is_zero()) {
        distance = length_of(exact.square.most);
        figures_.labels[v] = exact.label;
      }
    }
    const Radii& radii = model_.stated_radii();
    Length radius{radii.estimate(v), radii.bounds(v)};
    if (radius.is_imprecise() && knows_distances_) radius = length_of(radii.squared(v).most);

    distances_[v] = distance.value;
    ceilings_[v] = distance.bounds.most;
    figures_.distances[v] = nearest_double(distance.value * model_.space().unit());
    figures_.radii[v] = nearest_double(radius.value * model_.space().unit());
    figures_.violations[v] = nearest_double(quotient(distance.value, radius.value));
    violation_bounds_[v] = {
        nearest_double(quotient(distance.bounds.least, radius.bounds.most) * (1 - 2 * epsilon)),
        nearest_double(quotient(distance.bounds.most, radius.bounds.least) * (1 + 2 * epsilon))};
  }

  /// Rounded up, for a site with a finite radius.
  [[nodiscard]] double exact_violation(std::size_t v) const {
    const Fraction distance = exact_nearest(v).square.most;
    if (distance.is_zero()) return 0;
    const Fraction radius = model_.stated_radii().squared(v).least;
    const double ratio = radius.is_zero() ? infinity : decimal_root_above(distance / radius);
    // Even without true coordinates, a ball is known to hold the site that sets its radius.
    return !knows_distances_ && is_served(model_.balls(), v, answer_.centers) ? std::min(ratio, 1.0)
                                                                              : ratio;
  }

  /// Each violation that could be the largest, or on either side of a limit, is made exact.
  void settle_violations() {
    double floor_of_max = 0;
    for (const auto& bounds : violation_bounds_)
      floor_of_max = std::max(floor_of_max, bounds.least);
    const double asked = model_.asked_violation.value_or(1);
    for_each_site([&](std::size_t v) {
      const Interval<double> bounds = violation_bounds_[v];
      const bool matters = bounds.most >= floor_of_max || bounds.holds(1) || bounds.holds(asked);
      if (matters && bounds.most > 0) figures_.violations[v] = exact_violation(v);
    });
    figures_.max_violation = std::ranges::max(figures_.violations);
  }

  /// At infinite p the cost is one distance, so it can be rounded up exactly.
  [[nodiscard]] Fraction largest_squared_distance() const {
    Fraction longest;
    for (std::size_t v = 0; v < model_.size(); ++v) {
      const long double ceiling = ceilings_[v] * model_.space().unit();
      if (model_.weights()[v] == 0 || ceiling == 0 ||
          ceiling < figures_.cost * (1 - most_relative_error))
        continue;
      longest = std::max(longest, exact_nearest(v).square.most);
    }
    return longest;
  }

  void sum_up() {
    figures_.cost = norm_of(model_, distances_);
    if (model_.p_is_infinite) {
      const Fraction square = largest_squared_distance();
      figures_.cost_ceiling = root_above(square);
      figures_.narrow_cost = decimal_root_above(square);
    } else {
      // The weights are rounded too.
      const long double sum_error = 2 * epsilon + model_.size() * wide_error;
      figures_.cost_ceiling = norm_of(model_, ceilings_) * (1 + sum_error);
      figures_.narrow_cost = nearest_double(figures_.cost);
    }

    long double fair = 0;
    long double unfair = 0;
    for (std::size_t v = 0; v < model_.size(); ++v) {
      (figures_.violations[v] <= 1 ? fair : unfair) += model_.weights()[v];
    }
    if (unfair > 0) {
      figures_.fair_share = std::min(nearest_double(fair / (fair + unfair)), 1 - epsilon / 2);
    }
  }

  const Model& model_;
  const Answer& answer_;
  const CenterPlaces& centers_;
  bool knows_distances_;
  Figures figures_;
  std::vector<long double> distances_;  // by site, in the units of the space
  std::vector<long double> ceilings_;
  std::vector<Interval<double>> violation_bounds_;
};

/// Corrects the last digits of v's distances to the centres, so that the least of them are those of
/// the truly nearest centres. A caller who takes the least then agrees with the labels.
void settle_nearest(const Space& space, const TypedProblem& typed, std::size_t v,
                    const Indices& centers, std::span<double> distances) {
  const std::size_t least = std::ranges::min_element(distances) - distances.begin();
  const double reach = space.reach(v, space.lengths(v, space.key(v, centers[least])).most);
  Indices rivals = first_indices(centers.size());
  std::erase_if(rivals, [&](std::size_t i) { return space.key(v, centers[i]) > reach; });
  if (rivals.size() < 2) return;

  std::vector<Fraction> squares;
  squares.reserve(rivals.size());
  for (const std::size_t i : rivals) squares.push_back(typed.squared_distance(v, centers[i]));
  const Fraction least_square = *std::min_element(squares.begin(), squares.end());
  const double nearest = nearest_double(least_square.root());
  const double farther = std::nextafter(nearest, infinity);
  for (double& distance : distances) distance = std::max(distance, farther);
  for (std::size_t j = 0; j < rivals.size(); ++j) {
    if (squares[j] == least_square) distances[rivals[j]] = nearest;
  }
}

}  // namespace

Figures measure(const Model& model, const Answer& answer, const CenterPlaces& centers) {
  return Measurement(model, answer, centers).finish();
}

Figures measure(const Model& model, const Answer& answer) {
  const Indices& sites = answer.centers;
  return measure(
      model, answer,
      {sites.size(), [&](std::size_t v, std::size_t i) { return model.space().key(v, sites[i]); },
       [&](std::size_t v, std::size_t i) { return model.sites().squared_distance(v, sites[i]); }, 0,
       true});
}

Values distances_to(const Problem& problem, const Indices& centers) {
  const Space space = space_of(problem, 1);
  const TypedProblem typed(problem);
  Values distances;
  distances.reserve(space.size() * centers.size());
  for (std::size_t v = 0; v < space.size(); ++v) {
    for (const std::size_t u : centers) {
      const double key = space.key(v, u);
      const auto [least, most] = space.lengths(v, key);
      const Length length{space.wide_length(key), {least, most}};
      distances.push_back(nearest_double(!length.is_imprecise() ? length.value * space.unit()
                                         : typed.same_place(v, u)
                                             ? 0
                                             : typed.squared_distance(v, u).root()));
    }
    if (typed.knows_distances()) {
      settle_nearest(space, typed, v, centers, std::span(distances).last(centers.size()));
    }
  }
  return distances;
}

}  // namespace fairk::fast::detail
