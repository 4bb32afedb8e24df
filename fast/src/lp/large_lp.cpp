#include "lp/large_lp.hpp"

#include <algorithm>
#include <cmath>

#include "lp/feasibility.hpp"
#include "lp/restricted_lp.hpp"
#include "lp/smoothed_dual.hpp"

namespace fairk::fast::detail {
namespace {

constexpr int most_rounds = 12;
constexpr int most_stages = 60;
constexpr int steps_per_stage = 400;
constexpr int most_idle_rounds = 3;
constexpr double first_softness = 0.1;
/// Single precision cannot tell gains apart that are closer than this.
constexpr double least_softness = 2e-5;

/// What each site would pay to the farthest opening that it uses.
Values multipliers_for(const Model& model, const Service& service) {
  Values m(model.size());
  model.space().powers(service.last_keys, m.data());
  for (std::size_t v = 0; v < m.size(); ++v) m[v] *= model.weights()[v];
  return m;
}

/// Above 0 even if the openings, which need not be feasible, cost nothing.
double first_scale(const Model& model, const Relaxation& relaxation) {
  double total = relaxation.service().total;
  for (std::size_t v = 0; v < model.size() && total == 0; ++v) {
    total = model.weights()[v] * model.space().power(model.space().key(0, v));
  }
  return total;
}

class LargeLp {
 public:
  LargeLp(const Model& model, Relaxation& relaxation)
      : model_(model),
        relaxation_(relaxation),
        goal_(std::clamp(relaxation.power_gap(), 1e-5, 1.0)),
        scale_(first_scale(model, relaxation)),
        least_value_(scale_ / 4),
        restricted_(model, relaxation) {
    dual_.emplace(model, multipliers_for(model, relaxation.service()), scale_);
  }

  void run() {
    double aim = goal_;
    for (int round = 0, idle = 0; round < most_rounds && idle < most_idle_rounds; ++round) {
      const double gap_before = gap();
      raise_bound(aim);
      if (finished()) return;
      const Values m =
          restricted_.solve({dual_->openings(softness()), dual_->openings(4 * softness()),
                             dual_->best_multipliers(), restricted_value()});
      if (finished()) return;
      restricted_.price(offer(m));
      dual_->blend_with(m);
      aim /= 3;
      idle = gap() < 0.9 * gap_before ? 0 : idle + static_cast<int>(relaxation_.feasible());
    }
  }

 private:
  [[nodiscard]] bool finished() const { return relaxation_.closed() || model_.watch->expired(); }

  [[nodiscard]] double gap() const {
    return relaxation_.feasible() ? relaxation_.value() - relaxation_.bound() : infinity;
  }

  /// About the optimum, if the bound has yet said anything.
  [[nodiscard]] double value() const { return std::max(dual_->best_bound(), least_value_); }
  /// While the dual says nothing, `value` falls without end, and a ball left empty would cost the
  /// restricted LP too little to be filled.
  [[nodiscard]] double restricted_value() const {
    const bool in_the_dark = !relaxation_.feasible() && dual_->best_bound() < least_value_;
    return in_the_dark ? std::max(value(), first_scale(model_, relaxation_)) : value();
  }
  [[nodiscard]] double softness() const { return relative_softness_ * value(); }

  Values offer(const Values& multipliers) {
    if (!relaxation_.feasible()) refuse_if_proved(model_, multipliers);
    return relaxation_.offer_multipliers(multipliers);
  }

  /// Ever less softly, until the bound is probably within this relative `aim` of the optimum.
  void raise_bound(double aim) {
    for (int stage = 0; stage < most_stages && !finished(); ++stage) {
      const double before = dual_->best_bound();
      const double worthwhile = 0.005 * std::max(aim, 4 * relative_softness_) * value();
      dual_->climb(softness(), steps_per_stage, worthwhile);
      const double after = dual_->best_bound();
      if (after > relaxation_.bound()) offer(dual_->best_multipliers());
      if (after > 1.01 * relaxation_.bound()) {
        // It has climbed on the errors of single precision, along a level ridge.
        dual_.emplace(model_, relaxation_.multipliers(), scale_);
        return;
      }
      if (after < least_value_) {
        least_value_ /= 4;
        // Stuck below what no multipliers prove, and less softness would only make that harder.
        if (after < 0 && after - before < least_value_) {
          scale_ = least_value_;
          dual_.emplace(model_, Values(model_.size(), 0.0), scale_);
        }
        continue;
      }
      if (after < scale_ / 100 || after > scale_ * 100) {
        scale_ = after;
        dual_.emplace(model_, dual_->best_multipliers(), scale_);
      }
      // Halving the softness about halves what is left to gain.
      const bool settled = after - before < 0.5 * aim * after;
      if (relative_softness_ <= least_softness || (settled && relative_softness_ < 0.5 * aim))
        return;
      relative_softness_ /= 2;
    }
  }

  const Model& model_;
  Relaxation& relaxation_;
  double goal_;
  double scale_;        // within a few decades of the optimum
  double least_value_;  // a guess at the optimum, while the bound is lower
  double relative_softness_ = first_softness;
  std::optional<SmoothedDual> dual_;
  RestrictedLp restricted_;
};

}  // namespace

void solve_large_lp(const Model& model, Relaxation& relaxation) {
  if (relaxation.feasible() && relaxation.service().total == 0) return;
  LargeLp(model, relaxation).run();
}

}  // namespace fairk::fast::detail
