#include "search/subinstance.hpp"

#include <algorithm>

#include "sampling.hpp"

namespace fairk::fast::detail {
namespace {

using Members = std::vector<std::pair<double, std::size_t>>;  // a key and a site

std::vector<Members> clusters_of(const Answer& answer) {
  std::vector<Members> clusters(answer.centers.size());
  for (std::size_t v = 0; v < answer.labels.size(); ++v) {
    clusters[answer.labels[v]].emplace_back(answer.keys[v], v);
  }
  return clusters;
}

/// The `few` nearest members, and as many from each of the shells that double outwards from them.
void draw_at_every_scale(Members members, std::size_t few, Random& random, Indices& drawn) {
  while (members.size() > few) {
    const std::size_t inner = std::max(few, members.size() / 2);
    std::ranges::nth_element(members, members.begin() + inner);
    for (std::size_t i = 0; i < few; ++i) {
      drawn.push_back(members[inner + random.below(members.size() - inner)].second);
    }
    members.resize(inner);
  }
  for (const auto& member : members) drawn.push_back(member.second);
}

/// The `few` members nearest to the mean. In many dimensions the best centres lie there, and are
/// too rare for a random draw.
void draw_near_mean(const Model& model, Members members, std::size_t few, Indices& drawn) {
  const Space& space = model.space();
  if (!space.has_coordinates() || members.size() <= few) return;
  Values mean(space.dimension(), 0.0);
  double weight = 0;
  for (const auto& [key, v] : members) {
    if (model.weights()[v] == 0) continue;
    weight += model.weights()[v];
    const double share = model.weights()[v] / weight;
    for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += share * (space.row(v)[i] - mean[i]);
  }
  for (auto& [key, v] : members) {
    key = 0;
    for (std::size_t i = 0; i < mean.size(); ++i) key += whole_power(space.row(v)[i] - mean[i], 2);
  }
  std::ranges::nth_element(members, members.begin() + few);
  for (std::size_t i = 0; i < few; ++i) drawn.push_back(members[i].second);
}

Values importance_around(const Model& model, const Answer& answer) {
  Values rates(model.size());
  model.space().powers(answer.keys, rates.data());
  return importance(model, std::move(rates));
}

}  // namespace

Subinstance whole_instance(const Model& model) {
  return {model.cloud(), select(model.weights(), model.cloud().points()),
          Cloud(model.space(), model.merging().places)};
}

void SubinstanceSampler::track(const Indices& sites) {
  for (const std::size_t v : sites) {
    std::erase(tracked_, v);
    tracked_.push_back(v);
  }
  const std::size_t most = model_->strategy.sampled_sites + 8 * model_->k;
  if (tracked_.size() > most) tracked_.erase(tracked_.begin(), tracked_.end() - most);
}

void SubinstanceSampler::track(const Answer& answer, double target) {
  track(
      stratified_maxima(*model_, violations(*model_, answer), 0.97 * target, 200 + 4 * model_->k));
}

Subinstance SubinstanceSampler::with_clients(const Answer& around, std::size_t count,
                                             Indices candidates, Random& random) const {
  const Model& model = *model_;
  Values probabilities =
      inclusion_probabilities(importance_around(model, around), static_cast<double>(count));
  for (const std::size_t v : tracked_) probabilities[v] = 1;
  Cloud clients(model.space(), systematic_sample(model, probabilities, random));
  Values weights;
  for (const std::size_t v : clients.points())
    weights.push_back(model.weights()[v] / probabilities[v]);

  candidates.insert(candidates.end(), around.centers.begin(), around.centers.end());
  return {std::move(clients), std::move(weights),
          Cloud(model.space(), places_of(model, candidates))};
}

Subinstance SubinstanceSampler::global_sample(const Answer& around, const Values& openings,
                                              Random& random) const {
  const Model& model = *model_;
  const std::size_t count = model.strategy.sampled_sites + 10 * model.k;
  Values masses = importance_around(model, around);
  const double factor = sum(masses) / static_cast<double>(model.k);
  for (std::size_t u = 0; u < openings.size(); ++u) masses[u] += factor * openings[u];
  Indices candidates = systematic_sample(
      model, inclusion_probabilities(masses, 1.5 * static_cast<double>(count)), random);
  for (const Members& members : clusters_of(around)) {
    draw_at_every_scale(members, 2, random, candidates);
  }
  return with_clients(around, count, std::move(candidates), random);
}

Subinstance SubinstanceSampler::local_sample(const Answer& around, std::size_t times,
                                             Random& random) const {
  const Model& model = *model_;
  Indices candidates;
  for (const Members& members : clusters_of(around)) {
    draw_at_every_scale(members, 6, random, candidates);
    draw_near_mean(model, members, 8, candidates);
  }
  const std::size_t count = times * (model.strategy.sampled_sites + 10 * model.k);
  return with_clients(around, count, std::move(candidates), random);
}

}  // namespace fairk::fast::detail
