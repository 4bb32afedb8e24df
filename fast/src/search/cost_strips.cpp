#include "search/cost_strips.hpp"

namespace fairk::fast::detail {

static_assert(Cloud::run % lane_count == 0, "a scan must hand over whole strips");

void CostStrips::extend(std::size_t client, double range) {
  Row& row = rows_[client];
  // A little farther than is asked, so that it is seldom extended again.
  range *= space_.has_squared_keys() ? 1.5 : 1.25;
  const double weight = instance_.weights[client];
  const double limit = limits_[client];
  found_.clear();
  found_costs_.clear();
  instance_.candidates.scan(
      instance_.clients.points()[client], range, [&](std::size_t first, Cloud::Keys keys) {
        alignas(64) Cloud::Block costs;
        space_.powers(keys, costs.data());
        for (std::size_t j = 0; j < keys.size(); ++j)
          costs[j] *= keys[j] > limit ? -weight : weight;
        for (std::size_t j = keys.size(); j % lane_count != 0; ++j) costs[j] = -infinity;
        for (std::size_t j = 0; j < keys.size(); j += lane_count) {
          double least = keys[j];
          for (std::size_t lane = 1; lane < lane_count && j + lane < keys.size(); ++lane)
            least = smaller(least, keys[j + lane]);
          if (least <= row.range || least > range) continue;
          found_.emplace_back(Header{least, (first + j) / lane_count}, found_costs_.size());
          found_costs_.push_back(load_lanes(&costs[j]));
        }
        work_ += static_cast<double>(keys.size());
      });
  std::ranges::sort(found_, {}, [](const auto& strip) { return strip.first.least_key; });
  row.headers.reserve(row.headers.size() + found_.size());
  row.costs.reserve(row.headers.capacity());
  for (const auto& [header, index] : found_) {
    row.headers.push_back(header);
    row.costs.push_back(found_costs_[index]);
  }
  row.range = range;
  work_ += 100 + 10 * static_cast<double>(found_.size());
}

}  // namespace fairk::fast::detail
