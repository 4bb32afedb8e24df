// Steps 2 and 3. Printed masses are doubles, so each is matched, within the tolerance, to an exact
// result of its step. The lemmas are then checked on those.

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "cases/arithmetic.hpp"
#include "fairk/proofs/detail/transport.hpp"
#include "steps/step.hpp"

namespace fairk::fuzz::detail {
namespace {

/// The fraction of least denominator from `low` to `high`, where 0 <= low <= high.
Rational simplest_between(const Rational& low, const Rational& high) {
  Rational whole(ceiling(low));
  if (whole <= high) return whole;
  whole -= 1;
  return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole));
}

/// 2/3 for 0.6666666666666667.
Masses meant_by(const std::vector<double>& printed) {
  const Rational noise(1, 10'000'000'000'000);
  Masses masses;
  for (const double value : printed) {
    const Rational x(std::max(value, 0.0));
    masses.push_back(simplest_between(std::max(x - noise, Rational()), x + noise));
  }
  return masses;
}

bool is_near(double printed, const Rational& exact) {
  return std::abs(printed - to_double(exact)) <= step_tolerance;
}

std::string precision_hint(double printed, const Rational& exact) {
  return std::abs(printed - to_double(exact)) < 1e-5 ? " (print at least 12 digits)" : "";
}

Fault wrong_sum(const std::vector<double>& masses, std::size_t k) {
  const double sum = std::accumulate(masses.begin(), masses.end(), 0.0);
  if (std::abs(sum - k) <= step_tolerance * masses.size()) return {};
  return fmt::format("the sum is {:.12g}, not k = {}{}", sum, k, precision_hint(sum, k));
}

Fault first_difference(const PointList& chosen, const std::vector<double>& printed,
                       const Masses& expected) {
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (is_near(printed[i], expected[i])) continue;
    return fmt::format("y({}) is {:.12g}, not {}{}", chosen[i], printed[i],
                       to_short_string(expected[i]), precision_hint(printed[i], expected[i]));
  }
  return {};
}

/// Step 3 may share out the mass above 1 in any way, and may move no other.
Fault sharing_fault(const PointList& chosen, std::size_t k, const Masses& gathered,
                    const std::vector<double>& capped) {
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const double least = std::min(to_double(gathered[i]), 1.0);
    if (capped[i] > 1 + step_tolerance) {
      return fmt::format("y({}) is {:.12g}, which is above 1", chosen[i], capped[i]);
    }
    if (capped[i] < least - step_tolerance * capped.size()) {
      return fmt::format("y({}) fell from {} to {:.12g}, but only mass above 1 may move", chosen[i],
                         to_short_string(gathered[i]), capped[i]);
    }
  }
  return wrong_sum(capped, k);
}

}  // namespace

MassSteps::MassSteps(const Instance& instance, const Masses& openings, const PointList& chosen,
                     Ties ties)
    : instance_(instance), openings_(openings), chosen_(chosen), ties_(ties) {
  for (std::size_t v = 0; v < instance.size(); ++v) {
    destinations_.push_back(allowed_nearest(instance, ties, v, chosen));
  }
}

Masses MassSteps::delivered(const Masses& limits) const {
  std::vector<fairk::detail::Supply> supplies;
  for (std::size_t v = 0; v < openings_.size(); ++v) {
    if (openings_[v] > 0) supplies.push_back({openings_[v], destinations_[v]});
  }
  Masses masses = fairk::detail::unmet_demands(supplies, limits);
  for (std::size_t i = 0; i < masses.size(); ++i) masses[i] = limits[i] - masses[i];
  return masses;
}

/// Within the limits if that can be done, or else within the tolerance of them. The small excess is
/// tried first, as all of it may be taken from one representative.
std::optional<Masses> MassSteps::all_delivered(const Masses& limits) const {
  for (const Rational& excess : Masses{0, tolerance() / 1000, tolerance()}) {
    Masses widened = limits;
    for (Rational& limit : widened) limit += excess;
    Masses masses = delivered(widened);
    if (total_mass(masses) == instance_.k) return masses;
  }
  return {};
}

bool MassSteps::gather_has_a_choice() const {
  for (std::size_t v = 0; v < openings_.size(); ++v) {
    if (openings_[v] > 0 && destinations_[v].size() > 1) return true;
  }
  return false;
}

Fault MassSteps::gather_fault(const std::vector<double>& gathered) const {
  if (!gather_has_a_choice()) return first_difference(chosen_, gathered, exact_gathered({}));
  if (Fault fault = wrong_sum(gathered, instance_.k)) return fault;
  if (all_delivered(meant_by(gathered))) return {};
  return "no way of moving each opening to a nearest representative gives these values";
}

Masses MassSteps::exact_gathered(const std::vector<double>& gathered) const {
  if (!gathered.empty() && gather_has_a_choice()) return all_delivered(meant_by(gathered)).value();
  Masses masses(chosen_.size());
  for (std::size_t v = 0; v < openings_.size(); ++v) masses[destinations_[v][0]] += openings_[v];
  return masses;
}

Masses MassSteps::gathered_before(const std::vector<double>& capped) const {
  Masses limits = meant_by(capped);
  for (std::size_t i = 0; i < limits.size(); ++i) {
    if (is_near(capped[i], 1)) limits[i] = instance_.k;
  }
  return all_delivered(limits).value_or(exact_gathered({}));
}

bool MassSteps::cap_has_a_choice(const Masses& gathered) const {
  return ties_ == Ties::free && std::ranges::max(gathered) > 1;
}

Fault MassSteps::cap_fault(const Masses& gathered, const std::vector<double>& capped) const {
  // A split opening is known only to within the tolerance, so the looser test comes first.
  Fault fault = sharing_fault(chosen_, instance_.k, gathered, capped);
  if (cap_has_a_choice(gathered) || (!fault && ties_ == Ties::free)) return fault;
  return first_difference(chosen_, capped, exact_capped(gathered, {}));
}

Masses MassSteps::exact_capped(const Masses& gathered, const std::vector<double>& capped) const {
  // Of each representative's room below 1, the surplus fills what was printed as filled. First
  // come those printed as full, so that no rounding error is left with them.
  Masses masses = gathered;
  Rational surplus;
  for (Rational& mass : masses) {
    if (mass > 1) surplus += std::exchange(mass, 1) - 1;
  }
  const auto fill = [&](std::size_t i, const Rational& level) {
    const Rational moved = std::min(surplus, std::min(level, Rational(1)) - masses[i]);
    if (moved <= 0) return;
    masses[i] += moved;
    surplus -= moved;
  };
  if (cap_has_a_choice(gathered)) {
    const Masses meant = meant_by(capped);
    for (const bool full : {true, false}) {
      for (std::size_t i = 0; i < meant.size(); ++i) {
        if ((meant[i] >= 1) == full) fill(i, meant[i]);
      }
    }
  }
  for (std::size_t i = 0; i < masses.size(); ++i) fill(i, 1);
  return masses;
}

}  // namespace fairk::fuzz::detail
