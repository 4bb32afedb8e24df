// Samples of the sites that are spread evenly over the space.
#pragma once

#include "model.hpp"
#include "random.hpp"

namespace fairk::fast::detail {

/// By site, probabilities in proportion to the masses but at most 1, that sum to about `count`.
Values inclusion_probabilities(Values masses, double count);

/// By site, a mass for importance sampling. Far sites are few but dear, so each weight grows by
/// `emphasis` times the site's share of the cost. `rates` are costs for a unit of weight.
Values importance(const Model& model, Values rates, double emphasis = 1);

/// Draws each site with its probability, by unit steps through their running sum from a random
/// start. The sum is in the order of the cloud, and so is the result.
Indices systematic_sample(const Model& model, const Values& probabilities, Random& random);

/// Cuts the cloud into `count` runs of neighbours, and takes from each its site of greatest value,
/// if that is above the threshold.
Indices stratified_maxima(const Model& model, const Values& values, double threshold,
                          std::size_t count);

}  // namespace fairk::fast::detail
