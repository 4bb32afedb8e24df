// A list of numbers that serves both implementations: each is kept as typed, for the exact one,
// beside its nearest double, for the fast one. No rational is made until one is asked for.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "fairk/proofs/rational.hpp"

namespace fairk::io {

class Numbers {
 public:
  /// Takes what `parse_rational` takes, within the range of doubles. Throws on anything else.
  void push_back(std::string_view text);
  /// x stands for its shortest decimal, which is not written out. Throws as for that text.
  void push_double(double x);
  /// For a list of limits, such as radii: as the two above, but positive infinity is taken too.
  /// Its `text` is "inf".
  void push_limit(std::string_view text);
  void push_limit(double x);
  /// Entry i of a list, which may be this one.
  void push_entry(const Numbers& list, std::size_t i);
  /// "0", in the way of the list that it is made from.
  void push_zero_like(const Numbers& list);
  void reserve(std::size_t count) { nearest_.reserve(count); }

  [[nodiscard]] std::size_t size() const { return nearest_.size(); }
  [[nodiscard]] bool empty() const { return nearest_.empty(); }
  /// Empty for a number that came as a double.
  [[nodiscard]] std::string_view typed(std::size_t i) const;
  /// As typed, or else the shortest decimal.
  [[nodiscard]] std::string text(std::size_t i) const;
  [[nodiscard]] const std::vector<double>& nearest() const { return nearest_; }
  /// An infinite entry gives 0, as `Problem::radii` has it.
  [[nodiscard]] std::vector<Rational> exact() const;

  /// Whether every number is the shortest decimal of its double, so that both lists say the same.
  [[nodiscard]] bool doubles_suffice() const;

 private:
  void push_typed(double nearest, std::string_view text);

  std::vector<double> nearest_;
  std::string text_;
  std::vector<std::size_t> ends_;  // Up to the last number that was typed.
};

/// Whether the text is "inf" or "infinity", in any case and with or without a plus sign.
[[nodiscard]] bool names_infinity(std::string_view text);

/// The nearest double. Throws if that is infinite, or is 0 though x is not.
[[nodiscard]] double nearest_double(const Rational& x);

/// Reads "12", or "12.0" as some programs write it. Throws, naming `what` and the text, unless that
/// is a whole number from `least` to `most`.
[[nodiscard]] std::size_t whole_number(std::string_view what, std::string_view text,
                                       std::size_t least, std::size_t most);

/// Throws, naming `what` and the text, unless that is a number above 0.
[[nodiscard]] Rational positive_number(std::string_view what, std::string_view text);
/// The same, but 0 is allowed.
[[nodiscard]] Rational non_negative_number(std::string_view what, std::string_view text);

}  // namespace fairk::io
