// A problem as the algorithms see it: its sites, their balls, and how the work is to be done.
#pragma once

#include <memory>

#include "balls/balls.hpp"
#include "fairk/detail/strategy.hpp"

namespace fairk::fast::detail {

class Model {
 public:
  /// A valid problem, which must outlive this.
  Model(const Problem& problem, const Options& options, const Strategy& sizes = {});

  /// Decides once which sites lie in each ball: see balls.hpp. It takes about one pass over all
  /// balls, and is worth it before any work that takes many.
  void settle_balls();

  // Other problems on the same sites. Their figures are not reported as progress.

  [[nodiscard]] Model with_balls(Balls balls) const;
  [[nodiscard]] Model stretched(double factor) const {
    return with_balls(balls().stretched(factor));
  }
  /// Each site becomes one point. One with no weight and no radius is only a candidate.
  [[nodiscard]] Model with_weights(const Values& weights) const;
  [[nodiscard]] Model restricted_to(const Indices& sites) const;

  /// Sets one figure of what the progress callback is told.
  void report(std::optional<double> Progress::*figure, long double value) const;

  [[nodiscard]] const Sites& sites() const { return *sites_; }
  [[nodiscard]] std::size_t size() const { return sites_->size(); }
  /// Whether a search sees every site, and not samples of them.
  [[nodiscard]] bool is_searched_whole() const { return size() <= strategy.whole_search_sites; }
  [[nodiscard]] const Merging& merging() const { return sites_->merging; }
  [[nodiscard]] const Space& space() const { return sites_->space; }
  [[nodiscard]] const Cloud& cloud() const { return sites_->cloud; }
  [[nodiscard]] const Values& weights() const { return sites_->weights; }
  [[nodiscard]] const Values& counted_weights() const { return sites_->counted_weights; }
  [[nodiscard]] double weight_unit() const { return sites_->weight_unit; }

  [[nodiscard]] const Balls& balls() const { return *balls_; }
  [[nodiscard]] const Ball& ball(std::size_t v) const { return balls()[v]; }
  [[nodiscard]] const Values& radii() const { return balls().radii(); }
  /// The radii of the caller's problem, whatever this one's are.
  [[nodiscard]] const Radii& stated_radii() const { return *stated_radii_; }
  /// Ball v at a stretch of its radius, for a search among these candidates. It is exact at the
  /// stretches that a result speaks of, 1 and `asked_violation`. At others it errs on the wide
  /// side.
  [[nodiscard]] Ball ball_among(std::size_t v, double stretch, const Cloud& candidates) const;
  /// For a model with an `asked_violation`.
  [[nodiscard]] const Balls& asked_balls() const { return *asked_balls_; }

  /// Whether the site costs anything, or has a radius to meet.
  [[nodiscard]] bool is_client(std::size_t v) const {
    return weights()[v] > 0 || ball(v).reach < infinity;
  }

  /// Roughly the operations in one pass over all balls.
  [[nodiscard]] double pass_work() const;

  /// The l_p norm, in the caller's units, whose p-th power here is `total`.
  [[nodiscard]] long double norm(long double total) const;

  std::size_t k;  ///< at most the number of points
  bool p_is_infinite;
  unsigned p;                             ///< 1 in place of infinity
  std::optional<double> asked_violation;  ///< the caller's `max_violation`
  Strategy strategy;
  std::shared_ptr<Watch> watch;
  Workers workers;

 private:
  std::shared_ptr<const Sites> sites_;
  std::shared_ptr<const Radii> stated_radii_;
  std::shared_ptr<Balls> balls_;
  std::shared_ptr<const Balls> asked_balls_;
  bool derived_ = false;
};

/// The distinct places of these sites, ascending.
Indices places_of(const Model& model, const Indices& sites);

}  // namespace fairk::fast::detail
