#include "methods/threshold.hpp"

#include <algorithm>

#include "fair_round.hpp"
#include "lp/feasibility.hpp"
#include "lp/relax.hpp"

namespace fairk::fast::detail {
namespace {

/// Enough to bring the two distances within a hair of each other.
constexpr std::size_t rows_of_a_huge_instance = 200;

/// Stops at k + 1.
Indices representatives_at(const Model& model, double key) {
  Values radii = model.radii();
  for (double& radius : radii) radius = std::min(radius, model.space().length(key));
  return filter(model, radii, model.k).representatives;
}

/// Ascending and distinct.
Values keys_between(const Model& model, std::size_t v, double low, double high) {
  Values between;
  model.cloud().scan(v, high, [&](std::size_t, Cloud::Keys keys) {
    std::ranges::copy_if(keys, std::back_inserter(between),
                         [&](double key) { return low < key && key < high; });
  });
  std::ranges::sort(between);
  between.erase(std::unique(between.begin(), between.end()), between.end());
  return between;
}

/// Some centre must serve two of k + 1 witnesses. This is the least length at which one can.
double least_shared_length(const Model& model, const Indices& witnesses) {
  Values nearest(model.size(), infinity);
  double least = infinity;
  for (const std::size_t v : witnesses) {
    model.cloud().scan(v, model.reach()[v], [&](std::size_t first, Cloud::Keys keys) {
      for (std::size_t j = 0; j < keys.size(); ++j) {
        if (keys[j] > model.reach()[v]) continue;
        least = std::min(least, std::max(keys[j], nearest[first + j]));
        nearest[first + j] = std::min(nearest[first + j], keys[j]);
      }
    });
  }
  return model.space().length(least);
}

}  // namespace

// One point's distances at a time are bisected, so that the n^2 of them are never stored.
Threshold search_threshold(const Model& model) {
  const auto too_small = [&](double key) {
    return representatives_at(model, key).size() > model.k;
  };
  if (!too_small(0)) return {.centers = representatives_at(model, 0)};
  refuse_if_apart(model, representatives_at(model, infinity));

  double low = 0;
  double high = infinity;
  const std::size_t rows = bound_is_affordable(model) ? model.size() : rows_of_a_huge_instance;
  for (std::size_t v = 0; v < std::min(rows, model.size()); ++v) {
    const Values keys = keys_between(model, v, low, high);
    for (std::size_t begin = 0, end = keys.size(); begin < end;) {
      const std::size_t middle = (begin + end) / 2;
      if (too_small(keys[middle])) {
        low = keys[middle];
        begin = middle + 1;
      } else {
        high = keys[middle];
        end = middle;
      }
    }
    if (model.watch->expired()) break;
  }

  Threshold found{model.space().length(high), representatives_at(model, high),
                  representatives_at(model, low)};
  found.centers.resize(std::min(found.centers.size(), model.k));  // More only without a metric.
  found.bound = least_shared_length(model, found.witnesses);
  if (found.bound == infinity) refuse_if_apart(model, found.witnesses);
  return found;
}

void publish_bound(const Model& model, const Threshold& threshold, Result& result) {
  const Space& space = model.space();
  double proved = threshold.bound;
  for (const std::size_t v : threshold.witnesses) {
    proved = std::min(proved, space.least_length(v, threshold.bound));
  }
  result.lower_bound = std::min(static_cast<double>(proved * space.unit()), largest_double);
  result.witnesses = select(model.merging().first_point, threshold.witnesses);
  result.threshold = static_cast<double>(threshold.length * space.unit());
}

}  // namespace fairk::fast::detail
