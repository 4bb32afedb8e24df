// What one walk of the swap search sees of an instance: all of it, or a sample.
#pragma once

#include "answer.hpp"
#include "random.hpp"

namespace fairk::fast::detail {

/// The clients that a walk serves and the candidates that it may open.
struct Arena {
  Cloud clients;
  Values weights;  ///< by client slot
  Cloud candidates;
};

Arena whole_arena(const Model& model);

/// Draws arenas for a large instance. A sample tells the cost well, but would miss the few sites
/// that decide fairness. So sites that some answer served badly are *watched*, and always drawn.
class ArenaSampler {
 public:
  explicit ArenaSampler(const Model& model) : model_(&model) {}

  /// Watches some of the sites that this answer serves beyond the target, or nearly so.
  void watch(const Answer& answer, double target);
  void watch(const Indices& sites);

  /// Few clients, and candidates everywhere: more of them where the openings are, if any are given.
  [[nodiscard]] Arena wide(const Answer& around, const Values& openings, Random& random) const;
  /// Many clients, and candidates close to the centres.
  [[nodiscard]] Arena close(const Answer& around, Random& random) const;

 private:
  [[nodiscard]] Arena with_clients(const Answer& around, std::size_t count, Indices candidates,
                                   Random& random) const;

  const Model* model_;
  Indices watched_;  // the latest last
};

}  // namespace fairk::fast::detail
