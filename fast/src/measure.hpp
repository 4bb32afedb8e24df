// The figures of an answer as they are reported: for the numbers as typed, and in the caller's
// units. Doubles give most of them. A length that doubles leave in doubt is worked out exactly, and
// so is every violation that a claim turns on.
#pragma once

#include <functional>

#include "answer.hpp"

namespace fairk::fast::detail {

/// Where the centres of an answer are: at sites, or for k-means anywhere.
struct CenterPlaces {
  std::size_t count = 0;
  /// From a site to the centre at this position, as `Space` and `Sites` have them.
  std::function<double(std::size_t, std::size_t)> key;
  std::function<Interval<Fraction>(std::size_t, std::size_t)> squared_distance;
  /// What a length from `key` may be off by, beyond the errors of the space.
  double error = 0;
  bool are_sites = false;
};

/// The lists are by site.
struct Figures {
  Indices labels;
  Values distances;
  Values radii;
  Values violations;
  double max_violation = 0;
  double fair_share = 1;
  long double cost = 0;
  long double cost_ceiling = 0;
  double narrow_cost = 0;  ///< the nearest, or at infinite p the least whose decimal is enough
};

Figures measure(const Model& model, const Answer& answer);
Figures measure(const Model& model, const Answer& answer, const CenterPlaces& centers);

/// From each of the caller's points to each centre, in the caller's units.
[[nodiscard]] Values distances_to(const Problem& problem, const Indices& centers);

}  // namespace fairk::fast::detail
