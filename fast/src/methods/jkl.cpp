// Jung, Kannan and Lutz: Filter on the radii alone, as tightly as leaves at most k centres.

#include "fair_round.hpp"
#include "lp/feasibility.hpp"
#include "methods/methods.hpp"
#include "publish.hpp"

namespace fairk::fast::detail {

Result jung_kannan_lutz(const Model& model, const Options&) {
  const auto within = [&](double a) { return filter_within(model, a, model.k).representatives; };
  refuse_if_disjoint(model, within(2));
  const double factor = bisect(model, 1, 2, [&](double a) { return within(a).size() <= model.k; });
  Indices centers = within(factor);
  centers.resize(std::min(centers.size(), model.k));  // More are left only without a metric.
  Result result = publish(model, assess(model, centers));
  // Filter counts a near-tie as covered, which can leave a point a rounding error beyond the
  // factor.
  if (result.max_violation <= factor * (1 + 1e-9))
    result.cover_factor = std::max(factor, result.max_violation);
  return result;
}

}  // namespace fairk::fast::detail
