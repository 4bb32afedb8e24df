// Rationals written into JSON with nothing lost.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "fairk/proofs/rational.hpp"

namespace fairk::io::detail {

/// A JSON number where any JSON reader would keep it, and otherwise a string such as "2/3".
inline std::string written_number(const Rational& x) {
  const double nearest = to_double(x);
  if (std::isfinite(nearest) && shortest_decimal(nearest) == x) return fmt::format("{}", nearest);
  return '"' + to_string(x) + '"';
}

inline std::string written_list(std::span<const Rational> numbers) {
  std::vector<std::string> items(numbers.size());
  std::ranges::transform(numbers, items.begin(), written_number);
  return fmt::format("[{}]", fmt::join(items, ", "));
}

}  // namespace fairk::io::detail
