#include "model.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/radii.hpp"
#include "validate.hpp"

namespace fairk::fast::detail {
namespace {

Merging merge_duplicates(const Space& space, const Values& radii) {
  const auto same_place = [&](std::size_t a, std::size_t b) {
    return std::ranges::equal(space.row(a), space.row(b));
  };
  const auto radius = [&](std::size_t v) { return radii.empty() ? 0 : radii[v]; };
  Indices order = first_indices(space.size());
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    if (same_place(a, b)) return radius(a) < radius(b);
    return std::ranges::lexicographical_compare(space.row(a), space.row(b));
  });

  Indices first_copy(space.size());
  Indices first_at_place(space.size());
  for (auto run = order.begin(); run != order.end();) {
    const auto end = std::find_if(run, order.end(), [&](auto v) { return !same_place(v, *run); });
    const std::size_t first = *std::min_element(run, end);
    for (auto at = run; at != end; ++at) {
      first_at_place[*at] = first;
      first_copy[*at] = at != run && radius(*at) == radius(at[-1]) ? first_copy[at[-1]] : *at;
    }
    run = end;
  }

  Merging merging;
  for (std::size_t v = 0; v < space.size(); ++v) {
    if (first_copy[v] != v) {
      merging.site_of.push_back(merging.site_of[first_copy[v]]);
      continue;
    }
    merging.site_of.push_back(merging.first_point.size());
    merging.first_point.push_back(v);
    merging.place_of.push_back(merging.site_of[first_at_place[v]]);
    if (first_at_place[v] == v) merging.places.push_back(merging.site_of[v]);
  }
  return merging;
}

Merging no_merging(std::size_t size) {
  const Indices each = first_indices(size);
  return {each, each, each, each};
}

unsigned finite_p(const Problem& problem) { return problem.p == infinite_p ? 1 : problem.p; }

Space space_of(const Problem& problem) {
  validate(problem);
  return std::visit([&](const auto& data) { return Space(data, finite_p(problem)); }, problem.data);
}

}  // namespace

Sites::Sites(const Space& all_points, const Problem& problem)
    : merging(merge_duplicates(all_points, problem.radii)),
      space(all_points.restricted_to(merging.first_point)),
      cloud(space, first_indices(space.size())) {
  const Values& given = problem.weights;
  if (!given.empty()) {
    weight_unit = std::ldexp(1.0, std::ilogb(*std::max_element(given.begin(), given.end())));
  }
  const auto weigh = [&](const Indices& points) {
    std::vector<long double> totals(space.size());
    for (const std::size_t v : points) {
      totals[merging.site_of[v]] += given.empty() ? 1 : given[v] / weight_unit;
    }
    return Values(totals.begin(), totals.end());
  };
  weights = weigh(first_indices(merging.site_of.size()));
  counted_weights = problem.radius_sample.empty() ? weights : weigh(problem.radius_sample);
}

Sites::Sites(const Sites& whole, const Indices& sites, const Values& new_weights,
             const Values& counted)
    : merging(no_merging(sites.size())),
      space(whole.space.restricted_to(sites)),
      cloud(space, first_indices(space.size())),
      weights(select(new_weights, sites)),
      counted_weights(select(counted, sites)),
      weight_unit(whole.weight_unit) {}

Model::Model(const Problem& problem, const Options& options, const Strategy& methods)
    : k(problem.k),
      p_is_infinite(problem.p == infinite_p),
      p(finite_p(problem)),
      strategy(methods),
      workers(options.threads),
      watch(std::make_shared<Watch>(options)),
      sites_(std::make_shared<const Sites>(space_of(problem), problem)) {
  k = std::min(k, point_count(problem));
  Values radii = stated_radii(problem);
  for (double& radius : radii) radius *= problem.radius_scale;
  set_radii(std::move(radii));
}

Values Model::stated_radii(const Problem& problem) const {
  if (!problem.radii.empty()) {
    Values radii = select(problem.radii, merging().first_point);
    for (double& radius : radii) radius = static_cast<double>(radius / space().unit());
    return radii;
  }
  const double needed = problem.radius_rank
                            ? static_cast<double>(*problem.radius_rank) / weight_unit()
                            : sum(weights()) / static_cast<double>(problem.k);
  if (problem.radius_sample.empty()) {
    return radii_holding(space(), cloud().points(), cloud(), select(weights(), cloud().points()),
                         needed, workers, *watch);
  }
  Indices counted = cloud().points();
  std::erase_if(counted, [&](std::size_t u) { return counted_weights()[u] == 0; });
  const Cloud sample(space(), counted);
  return radii_holding(space(), cloud().points(), sample,
                       select(counted_weights(), sample.points()),
                       needed * (sum(counted_weights()) / sum(weights())), workers, *watch);
}

void Model::set_radii(Values radii) {
  radii_ = std::move(radii);
  // A distance divided by -0.0 would be the least of violations, and not the greatest.
  for (double& radius : radii_) radius = std::abs(radius);
  reach_.resize(size());
  for (std::size_t v = 0; v < size(); ++v) reach_[v] = space().reach(v, radii_[v]);
}

Model Model::with_radii(Values radii) const {
  Model other = *this;
  other.derived_ = true;
  other.set_radii(std::move(radii));
  return other;
}

Model Model::with_weights(const Values& weights) const {
  Model other = with_radii(radii_);
  other.sites_ =
      std::make_shared<Sites>(*sites_, first_indices(size()), weights, counted_weights());
  other.k = std::min(k, size());
  return other;
}

Model Model::restricted_to(const Indices& sites) const {
  Model other = *this;
  other.sites_ = std::make_shared<Sites>(*sites_, sites, weights(), weights());
  other.k = std::min(k, sites.size());
  return other.with_radii(select(radii_, sites));
}

void Model::report(std::optional<double> Progress::*figure, double value) const {
  if (!derived_) watch->progress.*figure = value;
}

Model Model::stretched(double factor) const {
  Values radii = radii_;
  for (double& radius : radii) radius = factor == infinity ? infinity : radius * factor;
  return with_radii(std::move(radii));
}

double Model::pass_work() const {
  const auto n = static_cast<double>(size());
  return n * (100 + 4 * n / static_cast<double>(k));
}

Indices places_of(const Model& model, const Indices& sites) {
  Indices places = select(model.merging().place_of, sites);
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

double Model::norm(double total) const {
  const long double weighted = static_cast<long double>(total) * weight_unit();
  const long double root = p == 2 ? std::sqrt(weighted) : std::pow(weighted, 1.0L / p);
  return static_cast<double>(root * space().unit());
}

}  // namespace fairk::fast::detail
