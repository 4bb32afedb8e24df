#include "balls/balls.hpp"

#include <cmath>

#include "exact/outward.hpp"

namespace fairk::fast::detail {
namespace {

/// Settling may work out this many exact distances in all, and this many for any one ball.
constexpr std::size_t exact_distances = 1'000'000;
constexpr std::size_t exact_distances_of_any_ball = 32;

Ball infinite_ball() { return {{infinity, infinity}, {}, true}; }

/// Doubles on either side of the interval, even where it is beyond their range.
Interval<double> outward(Interval<long double> x) {
  const double least = std::min(nearest_double(x.least), largest_double);
  return {std::nextafter(least, 0.0),
          x.most == 0 ? 0 : std::nextafter(nearest_double(x.most), infinity)};
}

}  // namespace

/// Decides the sites in the shell of one ball. It works out the radius only if it must, and once.
class Balls::ExactMembership {
 public:
  ExactMembership(const Balls& balls, std::size_t v)
      : balls_(balls), sites_(balls.radii_->sites()), v_(v) {}

  /// Empty if that cannot be known.
  std::optional<bool> holds(std::size_t u) {
    if (same_place(u, v_) || is_on_rim(u)) return true;
    if (!radius_) radius_ = balls_.radii_->squared(v_);
    const Fraction factor = balls_.stretch_.squared();
    const Interval<Fraction> distance = sites_.squared_distance(v_, u);
    if (distance.most <= factor * radius_->least) return true;
    if (distance.least > factor * radius_->most) return false;
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool same_place(std::size_t a, std::size_t b) const {
    return sites_.merging.place_of[a] == sites_.merging.place_of[b];
  }

  /// The usual case, and one that needs no distance: u is the very site that sets the radius.
  bool is_on_rim(std::size_t u) {
    const DefaultRadii* defaults = balls_.radii_->defaults();
    if (defaults == nullptr || !balls_.has_unit_scale_) return false;
    if (!rim_) rim_ = defaults->rim(v_);
    return rim_->certain && same_place(u, rim_->site);
  }

  const Balls& balls_;
  const Sites& sites_;
  std::size_t v_;
  std::optional<DefaultRadii::Rim> rim_;
  std::optional<Interval<Fraction>> radius_;
};

Balls::Balls(std::shared_ptr<const Radii> radii) : Balls(std::move(radii), Fraction(1)) {}

Balls::Balls(std::shared_ptr<const Radii> radii, Fraction stretch)
    : radii_(std::move(radii)),
      stretch_(std::move(stretch)),
      has_unit_scale_(stretch_ * radii_->sites().typed.radius_scale() == Fraction(1)) {
  const Space& space = radii_->sites().space;
  const DefaultRadii* defaults = radii_->defaults();
  const long double factor = stretch_.value();
  estimates_.reserve(space.size());
  balls_.reserve(space.size());
  for (std::size_t v = 0; v < space.size(); ++v) {
    estimates_.push_back(nearest_double(factor * radii_->estimate(v)));
    const auto [least, most] = radii_->bounds(v);
    if (least == infinity) {
      balls_.push_back(infinite_ball());
    } else if (defaults != nullptr && has_unit_scale_ && space.is_faithful(defaults->key(v))) {
      balls_.push_back({{defaults->key(v), defaults->key(v)}, {}, true});
    } else {
      balls_.push_back({space.shell(v, outward({factor * least, factor * most}))});
    }
  }
}

bool Balls::hold(std::size_t v, std::size_t u) const {
  const Ball& ball = balls_[v];
  const double key = radii_->sites().space.key(v, u);
  if (ball.surely_holds(u, key)) return true;
  return !ball.crowded && ball.may_hold(u, key) && ExactMembership(*this, v).holds(u) == true;
}

Ball Balls::settled_among(std::size_t v, const Cloud& sites) const {
  const Ball& ball = balls_[v];
  if (ball.settled || ball.crowded || radii_ == nullptr) return ball;
  std::vector<Cloud::Member> members = sites.in_shell(v, ball);
  const bool faithful = radii_->sites().space.is_faithful(ball.reach);
  const std::size_t most = std::max(exact_distances_of_any_ball, exact_distances / balls_.size());
  if (!faithful && members.size() > most) return {{ball}, {}, false, true};

  std::ranges::sort(members, {}, &Cloud::Member::key);
  Ball settled{{ball.sure, ball.sure}, {}, true};
  double first_doubt = infinity;
  Indices outside;  // so far; they are listed as excluded if an inside site follows them
  ExactMembership membership(*this, v);
  std::optional<bool> inside;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const auto [key, slot] = members[i];
    if (!faithful || i == 0 || key > members[i - 1].key)
      inside = membership.holds(sites.points()[slot]);
    if (inside != true) first_doubt = std::min(first_doubt, key);
    if (inside != false) settled.reach = key;
    settled.settled = settled.settled && inside.has_value();
    if (inside == false) outside.push_back(i);
  }
  settled.sure = std::min(settled.reach, std::nextafter(first_doubt, -infinity));
  for (const std::size_t i : outside) {
    if (members[i].key <= settled.reach)
      settled.excluded.push_back(sites.points()[members[i].slot]);
  }
  std::ranges::sort(settled.excluded);
  return settled;
}

void Balls::settle(const Workers& workers, Watch& watch) {
  const Cloud& cloud = radii_->sites().cloud;
  const auto unsettled = std::ranges::count(balls_, false, &Ball::settled);
  if (unsettled == 0) return;
  watch.begin("radii", 0.2);
  const double work = static_cast<double>(unsettled) * static_cast<double>(cloud.size() + 1000);
  workers.for_slices(cloud.size(), 128, work, [&](std::size_t begin, std::size_t end) {
    for (std::size_t slot = begin; slot < end && !watch.expired(); ++slot) {
      balls_[cloud.points()[slot]] = settled_among(cloud.points()[slot], cloud);
    }
  });
}

Balls Balls::stretched(double factor) const {
  if (factor == 1) return *this;
  if (factor == infinity) return only_of({});
  Balls wider(radii_, stretch_ * Fraction::of_decimal(factor));
  for (std::size_t v = 0; v < balls_.size(); ++v) wider.balls_[v].crowded = balls_[v].crowded;
  return wider;
}

Balls Balls::capped(double radius) const {
  const Sites& sites = radii_->sites();
  Balls capped = *this;
  for (std::size_t v = 0; v < balls_.size(); ++v) {
    if (sites.weights[v] == 0) continue;
    Ball& ball = capped.balls_[v];
    ball.reach = std::min(ball.reach, sites.space.reach(v, radius));
    ball.sure = std::min(ball.sure, ball.reach);
    ball.settled = ball.settled || ball.sure == ball.reach;
    capped.estimates_[v] = std::min(estimates_[v], radius);
  }
  return capped;
}

Balls Balls::only_of(const Indices& sites) const {
  Balls fewer = *this;
  std::ranges::fill(fewer.balls_, infinite_ball());
  std::ranges::fill(fewer.estimates_, infinity);
  for (const std::size_t v : sites) {
    fewer.balls_[v] = balls_[v];
    fewer.estimates_[v] = estimates_[v];
  }
  return fewer;
}

Balls Balls::restricted_to(const Indices& sites) const {
  Balls part = *this;
  part.radii_ = nullptr;
  part.estimates_ = select(estimates_, sites);
  part.balls_ = select(balls_, sites);
  for (Ball& ball : part.balls_) {
    std::erase_if(ball.excluded,
                  [&](std::size_t u) { return !std::ranges::binary_search(sites, u); });
    for (std::size_t& u : ball.excluded) u = position_in(sites, u);
  }
  return part;
}

}  // namespace fairk::fast::detail
