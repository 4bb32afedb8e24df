// Bytes read as a series of choices. One byte makes one choice, so a small change to the bytes is a
// small change to the problem, which is what lets a fuzzer climb. Missing bytes count as 0.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "fairk/proofs/problem.hpp"

namespace fairk::fuzz::targets {

class Choices {
 public:
  explicit Choices(std::string_view bytes) : rest_(bytes) {}

  /// For 0 < count <= 256.
  std::size_t below(std::size_t count);
  /// False once the bytes have run out.
  bool one_in(std::size_t count) { return below(count) == count - 1; }

  /// Not negative. Mostly small and whole, for the sake of ties; else a fraction, a near-tie, or
  /// up to `most_orders` powers of ten larger.
  Rational number(unsigned most_orders);
  std::vector<Rational> numbers(std::size_t count, unsigned most_orders);
  /// 1, or just above or below it.
  Rational nudge();

  /// Points or a graph, so always a metric.
  Problem problem(std::size_t most_points, unsigned most_orders);

 private:
  std::string_view rest_;
};

}  // namespace fairk::fuzz::targets
