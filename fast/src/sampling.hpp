// Samples of the sites that are spread evenly over the space.
#pragma once

#include "model.hpp"
#include "random.hpp"

namespace fairk::fast::detail {

/// By site, chances in proportion to the masses but at most 1, that sum to about `count`.
Values chances_for(Values masses, double count);

/// Draws each site with its chance, by even steps along the cloud, and returns them in that order.
Indices draw_spread(const Model& model, const Values& chances, Random& random);

/// Cuts the cloud into `count` runs, and takes from each its highest site if that is above `least`.
Indices highest_spread(const Model& model, const Values& heights, double least, std::size_t count);

}  // namespace fairk::fast::detail
