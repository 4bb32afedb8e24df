// The library's entry points.

#include <algorithm>

#include "fair_round.hpp"
#include "publish.hpp"
#include "validate.hpp"

namespace fairk::fast {

using namespace detail;

Result solve(const Problem& problem, const Options& options) {
  validate(options);
  const Model model(problem, Workers(options.threads));
  const Relaxation relaxation = relax(model, options.gap.value_or(1e-6));
  const Trace trace = fair_round(model, relaxation.openings(), relaxation.service());
  Result result = publish(model, assess(model, trace.centers));
  publish_bounds(model, problem, relaxation, result);
  result.trace = publish(model, trace);
  return result;
}

Trace round_openings(const Problem& problem, const std::vector<double>& openings) {
  const Model model(problem, Workers(0));
  validate_openings(problem, openings);
  Values by_site(model.size(), 0.0);
  for (std::size_t v = 0; v < openings.size(); ++v) {
    by_site[model.merging().site_of[v]] += openings[v];
  }
  const Service service = serve(model, by_site);
  if (service.worst_shortfall > opening_slack) {
    const auto site = std::ranges::max_element(service.shortfalls) - service.shortfalls.begin();
    throw std::invalid_argument("the openings put less than 1 in the ball of point " +
                                std::to_string(model.merging().first_point[site]));
  }
  return publish(model, fair_round(model, by_site, service));
}

}  // namespace fairk::fast
