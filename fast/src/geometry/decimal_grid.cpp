#include "geometry/decimal_grid.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace fairk::fast::detail {
namespace {

struct Decimal {
  std::int64_t digits = 0;
  int exponent = 0;
};

Decimal shortest_decimal(double value) {
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), std::abs(value),
                                  std::chars_format::scientific)
                        .ptr;
  Decimal decimal;
  int places = -1;
  const char* at = text.data();
  for (; *at != 'e'; ++at) {
    if (*at == '.') continue;
    decimal.digits = decimal.digits * 10 + (*at - '0');
    ++places;
  }
  std::from_chars(at + (at[1] == '+' ? 2 : 1), end, decimal.exponent);
  decimal.exponent -= places;
  if (value < 0) decimal.digits = -decimal.digits;
  return decimal;
}

/// The decimal in units of 10^exponent, if a difference of two such counts cannot overflow.
std::optional<std::int64_t> count_steps(Decimal decimal, int exponent) {
  constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max() / 20;
  for (; decimal.digits != 0 && decimal.exponent > exponent; --decimal.exponent) {
    if (std::abs(decimal.digits) > most) return std::nullopt;
    decimal.digits *= 10;
  }
  return decimal.digits;
}

}  // namespace

std::optional<DecimalGrid> decimal_grid(const Values& table, std::size_t columns) {
  std::vector<Decimal> decimals(table.size());
  std::transform(table.begin(), table.end(), decimals.begin(), shortest_decimal);
  int exponent = std::numeric_limits<int>::max();
  for (const Decimal& decimal : decimals) {
    if (decimal.digits != 0) exponent = std::min(exponent, decimal.exponent);
  }
  if (exponent == std::numeric_limits<int>::max()) exponent = 0;

  std::vector<std::int64_t> least(columns, std::numeric_limits<std::int64_t>::max());
  for (std::size_t i = 0; i < table.size(); ++i) {
    const auto steps = count_steps(decimals[i], exponent);
    if (!steps) return std::nullopt;
    decimals[i] = {*steps, exponent};
    least[i % columns] = std::min(least[i % columns], *steps);
  }

  DecimalGrid grid{Values(table.size()), exponent};
  for (std::size_t i = 0; i < table.size(); ++i) {
    const std::int64_t steps = decimals[i].digits - least[i % columns];
    if (steps >= std::int64_t{1} << std::numeric_limits<double>::digits) return std::nullopt;
    grid.steps[i] = static_cast<double>(steps);
  }
  return grid;
}

}  // namespace fairk::fast::detail
