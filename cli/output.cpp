#include "output.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <limits>
#include <nlohmann/json.hpp>

#include "fairk/proofs/problem.hpp"
#include "io/error.hpp"

namespace fairk::cli {

Json json_number(std::optional<double> x) {
  if (!x) return nullptr;
  return std::isinf(*x) ? Json("inf") : Json(*x);
}

Json json_p(unsigned p) { return p == infinite_p ? Json("inf") : Json(p); }

void print_json(const Json& object) {
  constexpr bool only_ascii = true;  // So that an id cannot hold a code that a terminal obeys.
  fmt::print("{}\n", object.dump(-1, ' ', only_ascii, Json::error_handler_t::replace));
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

void print_table(const TextRows& rows) { fmt::print("{}", format_table(rows)); }

std::string figure(double x, Round direction) {
  if (direction == Round::nearest || x == 0 || !std::isfinite(x)) return fmt::format("{:.7g}", x);
  const std::string digits = fmt::format("{:.16e}", x);
  const int exponent = std::stoi(digits.substr(digits.find('e') + 1));
  const Rational step = parse_rational(fmt::format("1e{}", exponent - 6));
  const Rational steps = shortest_decimal(x) / step;
  Integer whole = numerator(steps) / denominator(steps);
  if (direction == Round::up && denominator(steps) != 1) ++whole;
  return figure(to_double(Rational(whole) * step));
}

std::string ratio_figure(double ratio) {
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  return figure(std::max(ratio * (1 - 4 * epsilon), ratio > 1 ? 1 + epsilon : 0), Round::up);
}

void remark(std::string_view message) {
  // Unlike fmt::print, this does not throw on a full disk, which may be what is being reported.
  std::fputs(fmt::format("fairk: {}\n", io::printable(message)).c_str(), stderr);
}

}  // namespace fairk::cli
