// A pool of answers, each measured on the whole instance, and walks that add to it.
#pragma once

#include "answer.hpp"
#include "search/walk.hpp"

namespace fairk::fast::detail {

class Search {
 public:
  struct Found {
    Indices centers;
    double violation;
    double total;
  };

  Search(const Model& model, Random random);

  /// Fills the centres to k and adds them to the pool.
  void add(const Indices& centers);
  [[nodiscard]] const std::vector<Found>& pool() const { return pool_; }
  [[nodiscard]] const Found& best(const Preference& preference) const;

  /// Walks from the pool's best, and from as many fresh starts, drawn from the openings if there
  /// are any. An effort of 1 suits the instance's size. `enough` is a cost^p that needs no
  /// improving.
  void explore(const Preference& preference, double effort, double enough = 0,
               const Values& openings = {});

  /// Lowers the pool's least violation towards the target, where aiming at the target has failed.
  void approach(const Preference& preference, double effort);

 private:
  const Model& model_;
  Random random_;
  Arena arena_;
  std::vector<Found> pool_;
};

}  // namespace fairk::fast::detail
