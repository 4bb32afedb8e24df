// A search for centres that serve every site within a stretch of its radius, whatever they cost.
// Few sites decide that, so it watches only those that an earlier try left unserved, and drops each
// candidate that serves fewer of them than another. What is left is a small covering problem, which
// a tabu search with weights on the unserved (after Zhang, Lü and Su) walks very quickly.
#pragma once

#include "answer.hpp"
#include "random.hpp"

namespace fairk::fast::detail {

class CoverWalk {
 public:
  /// `candidates` are sites.
  CoverWalk(const Model& model, Indices candidates, double stretch, Random random);

  /// Walks from some candidates for about `work` operations. Empty if it finds no cover.
  std::optional<Indices> run(const Indices& start, double work);
  [[nodiscard]] Indices watched_sites() const;

 private:
  struct Watched {
    std::size_t site;
    Indices servers{};  // the undominated candidate slots in its ball
    double weight = 1;
    std::size_t open_servers = 0;
    std::size_t position_sum = 0;  // of those, so the position itself if there is one
  };
  struct Swap {
    std::size_t position = 0;
    std::size_t candidate = 0;
    double saving = -infinity;
  };

  void watch(std::size_t site);
  void drop_dominated_candidates();
  void count(std::size_t position, int sign);
  [[nodiscard]] Swap best_swap(std::size_t unserved, const Values& removal);
  bool serve_watched();

  const Model& model_;
  Cloud candidates_;
  double stretch_;
  Indices centers_;  // candidate slots
  Random random_;
  std::vector<Watched> watched_;
  std::vector<Indices> served_;  // by candidate slot: the watched in reach, ascending
  Indices frozen_until_;         // by candidate slot: the step from which it may open or close
  std::size_t steps_ = 0;
  double work_left_ = 0;
};

}  // namespace fairk::fast::detail
