#include "problem/standardize.hpp"

#include <cstdlib>
#include <map>

#include "fairk/io/error.hpp"

namespace fairk::io::detail {
namespace {

/// 10^7. A short factor leaves data of up to 8 digits within the 15 that a double holds.
constexpr long factor_digits_end = 10'000'000;

/// digits * 10^exponent. Unless a fraction was typed the digits are whole, and need no reducing.
struct Decimal {
  Rational digits = 1;
  int exponent = 0;

  [[nodiscard]] Decimal times(const Decimal& other) const {
    return {digits * other.digits, exponent + other.exponent};
  }
  [[nodiscard]] Rational value() const {
    const Rational shift = power(10, std::abs(exponent));
    return exponent < 0 ? digits / shift : digits * shift;
  }
  [[nodiscard]] std::string text() const {
    if (digits == 0 || denominator(digits) != 1) return to_string(value());
    return fmt::format("{}e{}", to_string(digits), exponent);
  }
};

Decimal decimal_of(std::string_view typed) {
  const std::size_t e = typed.find_first_of("eE");
  int exponent = e == typed.npos ? 0 : std::stoi(std::string(typed.substr(e + 1)));
  std::string digits(typed.substr(0, e));
  if (const std::size_t point = digits.find('.'); point != digits.npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  return {parse_rational(digits), exponent};
}

class DecimalSum {
 public:
  void add(const Decimal& term) { by_exponent_[term.exponent] += term.digits; }
  [[nodiscard]] Rational value() const {
    Rational sum;
    for (const auto& [exponent, digits] : by_exponent_) sum += Decimal{digits, exponent}.value();
    return sum;
  }

 private:
  std::map<int, Rational> by_exponent_;
};

std::vector<Rational> exact_variances(const TypedPoints& points, const Numbers& weights) {
  const std::size_t dimension = points.dimension;
  DecimalSum weight;
  std::vector<DecimalSum> sums(dimension);
  std::vector<DecimalSum> squares(dimension);
  for (std::size_t v = 0; v * dimension < points.coordinates.size(); ++v) {
    const Decimal w = weights.empty() ? Decimal() : decimal_of(weights.text(v));
    weight.add(w);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const Decimal x = decimal_of(points.coordinates.text(v * dimension + axis));
      const Decimal weighted = w.times(x);
      sums[axis].add(weighted);
      squares[axis].add(weighted.times(x));
    }
  }
  const Rational total = weight.value();
  std::vector<Rational> variances(dimension);
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    variances[axis] = squares[axis].value() / total - power(sums[axis].value() / total, 2);
  }
  return variances;
}

/// The largest f of 7 significant digits with f^2 variance <= 1.
Decimal scale_for(const Rational& variance) {
  if (variance == 0) return {};
  // Start with digits to spare, then cut them off.
  const auto length = [](const Integer& x) { return static_cast<int>(x.str().size()); };
  int places = (length(numerator(variance)) - length(denominator(variance))) / 2 + 9;
  const Rational square = Decimal{1 / variance, 2 * places}.value();
  Integer digits = sqrt(Integer(numerator(square) / denominator(square)));
  for (; digits >= factor_digits_end || digits % 10 == 0; --places) digits /= 10;
  return {Rational(digits), -places};
}

}  // namespace

void standardize(TypedPoints& points, const Numbers& weights) {
  std::vector<Decimal> scales;
  for (const Rational& variance : exact_variances(points, weights)) {
    points.scales.push_back(scales.emplace_back(scale_for(variance)).value());
  }
  Numbers scaled;
  for (std::size_t i = 0; i < points.coordinates.size(); ++i) {
    const std::string typed = points.coordinates.text(i);
    try {
      scaled.push_back(decimal_of(typed).times(scales[i % points.dimension]).text());
    } catch (const std::invalid_argument& error) {
      refuse("--standardize cannot scale {}: {}", excerpt(typed), error.what());
    }
  }
  points.coordinates = std::move(scaled);
  for (std::string& name : points.names) name += name.empty() ? "" : " (standardized)";
}

}  // namespace fairk::io::detail
