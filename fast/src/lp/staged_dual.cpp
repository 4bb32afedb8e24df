#include "lp/staged_dual.hpp"

#include <cmath>

#include "lp/smoothed_dual.hpp"
#include "sampling.hpp"

namespace fairk::fast::detail {
namespace {

constexpr double first_smoothing = 0.1;
/// Single precision allows no less. Some stages at that still find better candidates.
constexpr double least_smoothing = 1e-4;
constexpr int most_finest_stages = 4;
constexpr double least_value = 1e-280;
/// In units of the value. Multipliers prove the radii infeasible long before they reach this.
constexpr double largest_multiplier = 1e6;
/// An opening this large keeps its candidate for certain, if there is room.
constexpr double telling_opening = 1e-4;

/// By row, in units of the value.
struct Scales {
  Values sizes;  ///< about how large the multiplier is, but never near 0
  Values caps;   ///< how large it may grow in this stage, which bounds the pairs to store
};

Scales scales_of(const Model& model, const Rows& rows, const Values& m, double value) {
  const double total_weight = sum(rows.weights);
  Scales scales{m, Values(m.size(), 0.0)};
  for (std::size_t row = 0; row < m.size(); ++row) {
    const std::size_t v = rows.sites.points()[row];
    const double weight = rows.weights[v];
    const double reach = model.ball(v).reach;
    const double share = weight > 0 ? weight / total_weight : 1 / static_cast<double>(m.size());
    scales.sizes[row] = std::max(m[row] + 0.3 * share, 1e-12);
    if (weight == 0 && reach == infinity) continue;
    // A row that stores its whole ball can take a far larger multiplier for nothing.
    const double cap = 1.6 * scales.sizes[row];
    const bool is_whole = reach < infinity && weight * model.space().power(reach) / value <= cap;
    scales.caps[row] = std::min(largest_multiplier,
                                is_whole ? 4 * m[row] + 1 / static_cast<double>(model.k) : cap);
  }
  return scales;
}

}  // namespace

// What the openings cost. If that is 0, as it can be for infeasible ones, it is what the heaviest
// site would cost at the site farthest from it.
double first_value(const Model& model, const Relaxation& relaxation) {
  if (relaxation.service().total > 0) return relaxation.service().total;
  const std::size_t heaviest = std::ranges::max_element(model.weights()) - model.weights().begin();
  double farthest = 0;
  for (std::size_t u = 0; u < model.size(); ++u) {
    farthest = std::max(farthest, model.space().key(heaviest, u));
  }
  return std::max(model.weights()[heaviest] * model.space().power(farthest), least_value);
}

StagedDual::StagedDual(const Model& model, const Relaxation& relaxation, const Values& weights)
    : model_(model),
      wanted_candidates_(static_cast<double>(model.k * model.strategy.candidates_per_centre)),
      candidates_(model.cloud().points()),
      m_(model.size()),
      value_(first_value(model, relaxation)),
      smoothing_(first_smoothing) {
  model.space().powers(relaxation.service().last_keys, m_.data());
  for (std::size_t v = 0; v < m_.size(); ++v) m_[v] *= weights[v];
  if (static_cast<double>(model.size()) < 1.5 * wanted_candidates_) return;
  // Mostly by weight, as default balls are; but a site that is dear may need a centre to itself.
  const Values masses = importance(model, relaxation.service().shares, 0.25);
  candidates_ =
      systematic_sample(model, inclusion_probabilities(masses, wanted_candidates_), random_);
}

bool StagedDual::is_exhausted() const { return finest_stages_ >= most_finest_stages; }

void StagedDual::ascend(const Rows& rows) {
  const double scale = value_;
  Values m = select(m_, rows.sites.points());
  for (double& multiplier : m) multiplier = std::min(multiplier / scale, largest_multiplier);
  const Scales scales = scales_of(model_, rows, m, scale);
  const Cloud candidates(model_.space(), candidates_);
  PairTable table(model_, rows, candidates, scales.caps, scale);
  most_candidates_ =
      static_cast<double>(candidates.size()) * model_.strategy.table_bytes / table.bytes();

  // Rounding off the hinges loses about the square of their width.
  Values widths = scales.sizes;
  for (double& width : widths) width *= 0.5 * std::sqrt(smoothing_);
  table.set_widths(widths);
  SmoothedDual::Point point =
      SmoothedDual(model_, table, scales.caps, scales.sizes, smoothing_)
          .maximise(std::move(m), (smoothing_ > 0.01 ? 0.02 : 0.01) * smoothing_);
  m = std::move(point.m);
  double capped = 0;
  for (std::size_t row = 0; row < m.size(); ++row) {
    m[row] = std::max(0.0, m[row]);
    if (m[row] >= scales.caps[row]) capped += m[row];
    m_[rows.sites.points()[row]] = m[row] * scale;
  }
  y_ = scatter(point.openings, candidates.points(), model_.size());

  table.set_widths(Values(m.size(), 0.0));
  const Values gains = table.gains(m);
  const double paid = sum(m) - dot(gains, point.openings);
  const double bound = sum(m) - static_cast<double>(model_.k) * std::ranges::max(gains);
  // What the openings are paid says little while it is small beside the gap.
  const double change = std::max({0.01, paid, std::min(0.5, (paid - bound) / 5)});
  bound_ = scale * bound;
  value_ = std::clamp(scale * change, least_value, 1 / least_value);
  is_running_away_ = capped > 0.3 || change > 1.5;
  value_is_steady_ = !is_running_away_ && change > 0.4;
}

void StagedDual::prepare_next(const Values& gains, double tolerance) {
  bool lacks_candidates = false;
  if (!has_every_candidate()) {
    const double whole_bound = sum(m_) - static_cast<double>(model_.k) * std::ranges::max(gains);
    lacks_candidates = (bound_ - whole_bound) / value_ > std::max(2 * gap(), tolerance);
    if (lacks_candidates) {
      // With no room for more, the stages must go on as they are.
      lacks_candidates = wanted_candidates_ < most_candidates_;
      wanted_candidates_ =
          std::max(wanted_candidates_, std::min(most_candidates_, 1.5 * wanted_candidates_));
    }
    choose_candidates(gains);
  }
  if (smoothing_ == least_smoothing) ++finest_stages_;
  if (value_is_steady_ && !lacks_candidates && gap() > tolerance) {
    smoothing_ = std::max(least_smoothing, smoothing_ / 3);
  }
}

// Those in use stay. The rest of the room goes to the sites whose gains are near the level of those
// in use, or above it: the best of each neighbourhood, and others at random.
void StagedDual::choose_candidates(const Values& gains) {
  if (wanted_candidates_ >= static_cast<double>(model_.size())) {
    candidates_ = model_.cloud().points();
    return;
  }
  Values chances = y_;
  for (double& chance : chances) chance = std::min(1.0, chance / telling_opening);
  if (sum(chances) > 0.7 * wanted_candidates_) {
    chances = inclusion_probabilities(y_, 0.7 * wanted_candidates_);
  }
  const double room = wanted_candidates_ - sum(chances);

  const auto k = static_cast<double>(model_.k);
  const double margin = 6 * smoothing_ * value_ / k;
  const double lowest = dot(gains, y_) / k - margin;
  Values merits(gains.size());
  for (std::size_t u = 0; u < gains.size(); ++u) {
    const double height = std::clamp((gains[u] - lowest) / margin, 0.0, 1e30);
    merits[u] = y_[u] > telling_opening ? 0 : whole_power(height, 3);
  }
  const Values by_merit = inclusion_probabilities(merits, 0.6 * room);
  for (std::size_t u = 0; u < gains.size(); ++u)
    chances[u] = std::min(1.0, chances[u] + by_merit[u]);
  const auto strata = static_cast<std::size_t>(0.4 * room) + 1;
  for (const std::size_t u : stratified_maxima(model_, merits, 0, strata)) chances[u] = 1;
  candidates_ = systematic_sample(model_, chances, random_);
}

Values generous_limits(const Model& model, const Values& multipliers, double value) {
  const double mean_cost = value / sum(model.weights());
  Values limits(multipliers.size());
  for (std::size_t v = 0; v < multipliers.size(); ++v) {
    const double weight = model.weights()[v];
    limits[v] = paid_key(model, v, weight, 2 * (multipliers[v] + 0.5 * weight * mean_cost));
  }
  return limits;
}

}  // namespace fairk::fast::detail
