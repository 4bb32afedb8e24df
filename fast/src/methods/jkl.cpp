// Jung, Kannan and Lutz: Filter on the radii alone, as tightly as leaves at most k centres.

#include "fair_round.hpp"
#include "lp/feasibility.hpp"
#include "methods/methods.hpp"
#include "publish.hpp"

namespace fairk::fast::detail {

Result jung_kannan_lutz(const Model& model) {
  const auto within = [&](double a) { return filter_within(model, a, model.k).representatives; };
  refuse_if_apart(model, within(2));
  const double factor = bisect(1, 2, [&](double a) { return within(a).size() <= model.k; });
  Indices centers = within(factor);
  const bool covered = centers.size() <= model.k;  // More are left only without a metric.
  if (!covered) centers.resize(model.k);
  Result result = publish(model, assess(model, centers));
  if (covered) result.cover_factor = factor;
  return result;
}

}  // namespace fairk::fast::detail
