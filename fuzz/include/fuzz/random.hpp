// Random choices that are the same everywhere: the standard fixes its engines, but not its
// distributions or its shuffle. C++ does not fix the order of a call's arguments or of most
// operands either, so draw once in a statement, or within braces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <random>
#include <vector>

namespace fairk::fuzz {

class Random {
 public:
  Random(std::uint64_t seed, std::uint64_t number) {
    std::seed_seq halves{seed, seed >> 32, number, number >> 32};
    engine_.seed(halves);
  }

  /// Both ends included.
  std::size_t between(std::size_t least, std::size_t most) {
    return least + engine_() % (most - least + 1);
  }
  std::size_t below(std::size_t count) { return between(0, count - 1); }
  bool one_in(std::size_t count) { return below(count) == 0; }

  template <class Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[below(values.size())];
  }

  std::vector<std::size_t> permutation(std::size_t n) {
    std::vector<std::size_t> order(n);
    std::iota(order.begin(), order.end(), 0);
    for (std::size_t i = 1; i < n; ++i) std::swap(order[i], order[below(i + 1)]);
    return order;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace fairk::fuzz
