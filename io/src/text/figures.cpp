#include "fairk/io/detail/figures.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "fairk/io/error.hpp"
#include "fairk/proofs/problem.hpp"

namespace fairk::io {
namespace {

/// mantissa * 10^exponent.
struct Scientific {
  std::string mantissa;
  long exponent = 0;

  [[nodiscard]] std::string text() const { return fmt::format("{}e{:+03}", mantissa, exponent); }
};

Rational ten_to(long exponent) {
  const Rational size = power(10, std::abs(exponent));
  return exponent < 0 ? 1 / size : size;
}

/// x > 0 to so many digits, without trailing zeros.
Scientific scientific(const Rational& x, long digits, Round direction) {
  const long bits = static_cast<long>(msb(numerator(x))) - static_cast<long>(msb(denominator(x)));
  long exponent = std::lround(static_cast<double>(bits) * std::log10(2.0)) + 1;
  while (ten_to(exponent) > x) --exponent;
  const long last_place = exponent - digits + 1;
  Rational steps = x / ten_to(last_place);
  if (direction == Round::nearest) steps += Rational(1, 2);
  Integer whole = numerator(steps) / denominator(steps);
  if (direction == Round::up && denominator(steps) != 1) ++whole;

  std::string mantissa = whole.str();
  exponent = last_place + std::ssize(mantissa) - 1;  // Rounding up may have carried.
  mantissa.erase(mantissa.find_last_not_of('0') + 1);
  if (mantissa.size() > 1) mantissa.insert(1, 1, '.');
  return {mantissa, exponent};
}

/// The shortest decimal that reads back as x. A double that was rounded outwards stands for that
/// decimal, and the JSON library's own digits, which may be longer, can lie on the wrong side.
std::string json_decimal(double x) {
  const std::string digits = fmt::format("{}", x);
  const bool looks_whole = digits.find_first_of(".e") == std::string::npos;
  return looks_whole ? digits + ".0" : digits;
}

}  // namespace

Json json_number(std::optional<double> x) {
  if (!x) return nullptr;
  return std::isinf(*x) ? Json("inf") : Json(*x);
}

Json json_figure(const Rational& x, Round direction) {
  if (const double nearest = to_double(x); x == 0 || std::isnormal(nearest)) {
    const Rational printed = shortest_decimal(nearest);
    const bool wrong_side = direction == Round::up ? printed < x : printed > x;
    if (direction == Round::nearest || !wrong_side) return nearest;
  }
  // JSON has no binary values, so that type is free to carry a number's own digits.
  const std::string text =
      scientific(x, std::numeric_limits<double>::max_digits10, direction).text();
  return Json::binary({text.begin(), text.end()});
}

Json json_p(unsigned p) { return p == infinite_p ? Json("inf") : Json(p); }

std::string json_text(const Json& value) {
  if (value.is_binary()) return {value.get_binary().begin(), value.get_binary().end()};
  if (value.is_number_float() && std::isfinite(value.get<double>())) return json_decimal(value);
  if (value.is_primitive()) {
    constexpr bool only_ascii = true;  // So that an id cannot hold a code that a terminal obeys.
    return value.dump(-1, ' ', only_ascii, Json::error_handler_t::replace);
  }
  std::string members;
  for (auto member = value.begin(); member != value.end(); ++member) {
    if (!members.empty()) members += ',';
    if (value.is_object()) members += json_text(member.key()) + ':';
    members += json_text(*member);
  }
  return value.is_object() ? '{' + members + '}' : '[' + members + ']';
}

std::string format_table(const TextRows& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t c = 0; c + 1 < row.size(); ++c) widths[c] = std::max(widths[c], row[c].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t c = 0; c < row.size(); ++c) line += fmt::format("{:{}}  ", row[c], widths[c]);
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string figure(double x, Round direction) {
  if (direction == Round::nearest || x <= 0 || !std::isfinite(x)) return fmt::format("{:.7g}", x);
  return figure(shortest_decimal(x), direction);
}

std::string figure(const Rational& x, Round direction) {
  if (x == 0) return "0";
  const Scientific rounded = scientific(x, 7, direction);
  const bool needs_exponent = rounded.exponent < -4 || rounded.exponent >= 7;
  return needs_exponent ? rounded.text() : figure(to_double(parse_rational(rounded.text())));
}

std::string ratio_figure(double ratio) {
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  return figure(std::max(ratio * (1 - 4 * epsilon), ratio > 1 ? 1 + epsilon : 0), Round::up);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace fairk::io
