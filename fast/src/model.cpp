#include "model.hpp"

#include <algorithm>
#include <cmath>

#include "exact/outward.hpp"
#include "validate.hpp"

namespace fairk::fast::detail {

Model::Model(const Problem& problem, const Options& options, const Strategy& sizes)
    : k(std::min(problem.k, point_count(problem))),
      p_is_infinite(problem.p == infinite_p),
      p(p_is_infinite ? 1 : problem.p),
      asked_violation(options.max_violation),
      strategy(sizes),
      watch(std::make_shared<Watch>(options, strategy.grace_seconds)),
      workers(options.threads, watch),
      sites_(std::make_shared<const Sites>(problem, p, strategy.true_table_sites, workers)),
      stated_radii_(std::make_shared<const Radii>(sites_, workers, *watch)),
      balls_(std::make_shared<Balls>(stated_radii_)) {
  if (asked_violation) asked_balls_ = std::make_shared<Balls>(balls_->stretched(*asked_violation));
  watch->end_preparation();
}

void Model::settle_balls() {
  balls_->settle(workers, *watch);
  if (asked_violation) asked_balls_ = std::make_shared<Balls>(balls_->stretched(*asked_violation));
}

Model Model::with_balls(Balls balls) const {
  Model other = *this;
  other.derived_ = true;
  other.asked_violation.reset();
  other.balls_ = std::make_shared<Balls>(std::move(balls));
  return other;
}

Model Model::with_weights(const Values& weights) const {
  Model other = with_balls(balls());
  other.sites_ =
      std::make_shared<Sites>(*sites_, first_indices(size()), weights, counted_weights());
  other.k = std::min(k, size());
  return other;
}

Model Model::restricted_to(const Indices& sites) const {
  Model other = with_balls(balls().restricted_to(sites));
  other.sites_ = std::make_shared<Sites>(*sites_, sites, weights(), weights());
  other.k = std::min(k, sites.size());
  return other;
}

void Model::report(std::optional<double> Progress::*figure, long double value) const {
  if (derived_) return;
  watch->progress.*figure =
      figure == &Progress::lower_bound ? double_below(value) : nearest_double(value);
}

Ball Model::ball_among(std::size_t v, double stretch, const Cloud& candidates) const {
  if (stretch == 1) return balls().settled_among(v, candidates);
  if (stretch == asked_violation) return asked_balls().settled_among(v, candidates);
  const double reach = stretch == infinity ? infinity : space().reach(v, radii()[v] * stretch);
  return {{reach, reach}, {}, true};
}

double Model::pass_work() const {
  const auto n = static_cast<double>(size());
  return n * (100 + 4 * n / static_cast<double>(k));
}

Indices places_of(const Model& model, const Indices& sites) {
  return sorted_distinct(select(model.merging().place_of, sites));
}

long double Model::norm(long double total) const {
  const long double weighted = total * weight_unit();
  return (p == 2 ? std::sqrt(weighted) : std::pow(weighted, 1.0L / p)) * space().unit();
}

}  // namespace fairk::fast::detail
