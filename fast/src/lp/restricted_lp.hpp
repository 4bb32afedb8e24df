// The LP on a sample of the candidates. A sample of the clients stands for the cost, but every ball
// must be filled, so its openings are feasible on the whole instance. Its multipliers prove little
// there, and show which candidates are missing.
#pragma once

#include "lp/relaxation.hpp"
#include "lp/subproblem.hpp"
#include "random.hpp"

namespace fairk::fast::detail {

class RestrictedLp {
 public:
  RestrictedLp(const Model& model, Relaxation& relaxation);

  /// What the smoothed dual has found, by site.
  struct Guess {
    Values openings;
    Values promise;  ///< softer openings, by which to draw candidates
    Values multipliers;
    double value;
  };

  /// Offers the openings that it reaches, and returns its multipliers by site. Each call takes
  /// larger samples than the last, while they fit.
  Values solve(const Guess& guess);

  /// Keeps the candidates with the highest of these gains for the next call.
  void price(const Values& gains);

 private:
  [[nodiscard]] Values candidate_chances(const Guess& guess) const;
  [[nodiscard]] Values client_chances(const Guess& guess, const Cloud& candidates) const;
  [[nodiscard]] std::vector<Client> draw_clients(const Guess& guess, const Values& chances,
                                                 std::size_t candidates);
  void learn_from(const Values& openings, const Service& service);

  const Model& model_;
  Relaxation& relaxation_;
  double goal_;
  Random random_{0};  // the bound does not depend on the seed of the search
  double candidates_;
  double clients_;
  Values kept_;         // by site, the opening with which a candidate starts the next call
  Values row_lengths_;  // by site, the units of even opening that its row may span
  double cap_factor_ = 4;
  double margin_;  // balls are asked for this much more than 1, so that near misses fill them too
};

}  // namespace fairk::fast::detail
