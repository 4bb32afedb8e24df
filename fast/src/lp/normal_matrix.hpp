// The one linear system of an interior-point step: a diagonal plus, for each row of the program, a
// rank-one term over that row's columns. Neighbouring rows share most columns, so they are summed
// in batches by dense products, and the factorisation stays inside the band that the rows span.
#pragma once

#include <memory>

#include "lp/program.hpp"
#include "workers.hpp"

namespace fairk::fast::detail {

class NormalMatrix {
 public:
  NormalMatrix(const Program& program, const Workers& workers);
  ~NormalMatrix();

  /// Factors diag(diagonal) + sum over rows v of row_weight(v) f(v) f(v)^T, with f given by pair.
  void factor(const Values& diagonal, const Values& f, const Values& row_weight);
  /// Replaces a right-hand side by the solution.
  void solve(Values& vector) const;

 private:
  class Dense;  // keeps Eigen in one translation unit
  std::unique_ptr<Dense> dense_;
};

}  // namespace fairk::fast::detail
