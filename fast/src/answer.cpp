#include "answer.hpp"

#include <algorithm>
#include <cmath>

namespace fairk::fast::detail {

double violation(const Model& model, std::size_t v, double key) {
  if (key == 0) return 0;
  const double ratio = model.space().length(key) / model.radii()[v];
  return key <= model.reach()[v] ? std::min(ratio, 1.0) : std::max(ratio, 1 + epsilon);
}

Values violations(const Model& model, const Answer& answer) {
  Values by_site(model.size());
  for (std::size_t v = 0; v < by_site.size(); ++v) by_site[v] = violation(model, v, answer.keys[v]);
  return by_site;
}

Answer assess(const Model& model, Indices centers) {
  std::sort(centers.begin(), centers.end());
  Answer answer{std::move(centers), Indices(model.size()), Values(model.size())};
  const Cloud& cloud = model.cloud();
  const auto work = static_cast<double>(2 * model.size() * answer.centers.size());
  model.workers.for_slices(cloud.size(), Cloud::block, work, [&](auto begin, auto end) {
    alignas(64) Cloud::Block keys;
    alignas(64) Cloud::Block least;
    std::array<std::size_t, Cloud::block> labels{};
    least.fill(infinity);
    for (std::size_t i = 0; i < answer.centers.size(); ++i) {
      cloud.keys(answer.centers[i], begin, end - begin, keys.data());
      for (std::size_t j = 0; j < end - begin; ++j) {
        labels[j] = keys[j] < least[j] ? i : labels[j];
        least[j] = std::min(least[j], keys[j]);
      }
    }
    for (std::size_t j = 0; j < end - begin; ++j) {
      answer.labels[cloud.points()[begin + j]] = labels[j];
      answer.keys[cloud.points()[begin + j]] = least[j];
    }
  });
  return summed_up(model, std::move(answer));
}

Answer summed_up(const Model& model, Answer answer) {
  Values powers(model.size());
  model.space().powers(answer.keys, powers.data());
  long double total = 0;
  for (std::size_t v = 0; v < model.size(); ++v) {
    total += model.weights()[v] * powers[v];
    answer.max_violation = std::max(answer.max_violation, violation(model, v, answer.keys[v]));
  }
  answer.total = static_cast<double>(total);
  return answer;
}

double cost_of(const Model& model, const Answer& answer) {
  constexpr double clear_of_underflow = 0x1p-900;
  if (!model.p_is_infinite && answer.total >= clear_of_underflow) return model.norm(answer.total);
  const Space& space = model.space();
  const double farthest = space.length(std::ranges::max(answer.keys));
  if (model.p_is_infinite || farthest == 0) return static_cast<double>(farthest * space.unit());

  // Powers have vanished from the total, so measure again in units of the farthest distance.
  double total = 0;
  for (std::size_t v = 0; v < model.size(); ++v) {
    total += model.weights()[v] * whole_power(space.length(answer.keys[v]) / farthest, model.p);
  }
  return farthest * model.norm(total);
}

}  // namespace fairk::fast::detail
