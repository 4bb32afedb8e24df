#include "fairk/io/numbers.hpp"

#include <fast_float/fast_float.h>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

#include "fairk/io/error.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "text/text.hpp"

namespace fairk::io {
namespace {

[[noreturn]] void refuse_size(std::string_view number) {
  refuse("{} is out of range: a number must be 0, or from 5e-324 to 1.7e308 in size", number);
}

/// The common case, read without a rational: a short decimal in the range of doubles.
std::optional<double> ordinary_decimal(std::string_view text) {
  constexpr std::size_t longest = 100;
  const char* const end = text.data() + text.size();
  double x = 0;
  const auto read = fast_float::from_chars(text.data(), end, x);
  if (text.size() > longest || read.ec != std::errc() || read.ptr != end) return {};
  const bool plain_zero = x == 0 && text.find_first_of("eE") == std::string_view::npos;
  return std::isnormal(x) || plain_zero ? std::optional(x) : std::nullopt;
}

/// "-0.0120e5" gives "12".
std::string significant_digits(std::string_view decimal) {
  std::string digits;
  for (const char c : decimal) {
    if (c == 'e' || c == 'E') break;
    if (c >= (digits.empty() ? '1' : '0') && c <= '9') digits += c;
  }
  digits.erase(digits.find_last_not_of('0') + 1);
  return digits;
}

std::optional<Rational> try_rational(std::string_view text) {
  try {
    return parse_rational(text);
  } catch (const std::invalid_argument&) {
    return {};
  }
}

}  // namespace

void Numbers::push_back(std::string_view text) {
  const std::optional<double> quick = ordinary_decimal(text);
  push_typed(quick ? *quick : nearest_double(parse_rational(text)), text);
}

void Numbers::push_typed(double nearest, std::string_view text) {
  ends_.resize(size(), text_.size());
  nearest_.push_back(nearest);
  text_ += text;
  ends_.push_back(text_.size());
}

void Numbers::push_double(double x) {
  if (std::isnan(x)) refuse("NaN is not a finite number");
  if (std::isinf(x)) refuse("{} is not a finite number", x);
  nearest_.push_back(x);
}

void Numbers::push_limit(std::string_view text) {
  names_infinity(text) ? push_limit(std::numeric_limits<double>::infinity()) : push_back(text);
}

void Numbers::push_limit(double x) { x > 0 ? nearest_.push_back(x) : push_double(x); }

void Numbers::push_entry(const Numbers& list, std::size_t i) {
  const std::string_view text = list.typed(i);
  text.empty() ? push_limit(list.nearest_[i]) : push_typed(list.nearest_[i], text);
}

void Numbers::push_zero_like(const Numbers& list) {
  list.ends_.empty() ? push_double(0) : push_typed(0, "0");
}

std::string_view Numbers::typed(std::size_t i) const {
  if (i >= ends_.size()) return {};
  const std::size_t start = i == 0 ? 0 : ends_[i - 1];
  return std::string_view(text_).substr(start, ends_[i] - start);
}

std::string Numbers::text(std::size_t i) const {
  return typed(i).empty() ? fmt::format("{}", nearest_[i]) : std::string(typed(i));
}

std::vector<Rational> Numbers::exact() const {
  fairk::detail::require_room_for_numbers("the input", static_cast<double>(size()), 0);
  std::vector<Rational> values;
  values.reserve(size());
  for (std::size_t i = 0; i < size(); ++i) {
    const double x = nearest_[i];
    // A whole double of this size is its own shortest decimal, so it needs no text.
    if (typed(i).empty() && std::abs(x) < 0x1p53 && std::isnormal(x) && x == std::floor(x)) {
      values.emplace_back(static_cast<std::int64_t>(x));
    } else if (std::isinf(x)) {
      values.emplace_back();
    } else {
      values.push_back(parse_rational(text(i)));
    }
  }
  return values;
}

bool Numbers::doubles_suffice() const {
  for (std::size_t i = 0; i < ends_.size(); ++i) {
    const std::string_view text = typed(i);
    // A subnormal double holds fewer than 15 digits, so even a short decimal may say more.
    const bool has_few_digits = !text.empty() && std::fpclassify(nearest_[i]) == FP_SUBNORMAL;
    if (has_few_digits || text.find('/') != std::string_view::npos) {
      if (parse_rational(text) != shortest_decimal(nearest_[i])) return false;
    } else if (text.size() > std::numeric_limits<double>::digits10 &&
               significant_digits(text) != significant_digits(fmt::format("{}", nearest_[i]))) {
      return false;
    }
  }
  return true;
}

bool names_infinity(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if (!text.starts_with('i') && !text.starts_with('I')) return false;
  const std::string word = detail::fold_case(text);
  return word == "inf" || word == "infinity";
}

double nearest_double(const Rational& x) {
  const double nearest = to_double(x);
  const int kind = std::fpclassify(nearest);
  if (kind == FP_INFINITE || (kind == FP_ZERO && x != 0)) refuse_size(to_short_string(x));
  return nearest;
}

std::size_t whole_number(std::string_view what, std::string_view text, std::size_t least,
                         std::size_t most) {
  const std::optional<Rational> x = try_rational(text);
  if (!x || denominator(*x) != 1 || *x < least) {
    refuse("{} is {}; it must be a whole number, at least {}", what, excerpt(text), least);
  }
  if (*x > most) refuse("{} is {}; it must be at most {}", what, excerpt(text), most);
  return numerator(*x).convert_to<std::size_t>();
}

Rational positive_number(std::string_view what, std::string_view text) {
  const std::optional<Rational> x = try_rational(text);
  if (!x || *x <= 0) refuse("{} is {}; it must be a number above 0", what, excerpt(text));
  return *x;
}

Rational non_negative_number(std::string_view what, std::string_view text) {
  const std::optional<Rational> x = try_rational(text);
  if (!x || *x < 0) refuse("{} is {}; it must be a number, at least 0", what, excerpt(text));
  return *x == 0 ? *x : positive_number(what, text);
}

}  // namespace fairk::io
