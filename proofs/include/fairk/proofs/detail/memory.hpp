// GMP ends the process when it cannot allocate, so the exact code estimates the size of its work
// and asks here first. Sizes are bytes, held in doubles so that no estimate can overflow.
#pragma once

#include <span>
#include <stdexcept>
#include <string_view>

#include "fairk/proofs/rational.hpp"

namespace fairk::detail {

/// No one piece of work may take more, whatever the machine has: 16 GiB.
inline constexpr double most_work_bytes = 0x1p34;
/// A Rational with its two blocks on the heap, before any digits that outgrow them.
inline constexpr double rational_bytes = 96;
/// While GMP multiplies, divides or takes a root, it holds up to this many times the result.
inline constexpr double scratch_factor = 10;

struct NoRoom : std::invalid_argument {
  using invalid_argument::invalid_argument;
};

/// Throws NoRoom, naming the work, unless this much more fits within `most_work_bytes`, the machine
/// or container, and the limits of the process. Small requests are only added up, so ask often.
void require_room(std::string_view work, double bytes);

/// A host's way to stop this thread's work, by throwing. `require_room` and long loops call it.
inline thread_local void (*on_long_work)() = nullptr;
inline void allow_interruption() { on_long_work != nullptr ? on_long_work() : void(); }

/// The size of the digits alone. Of a power, it is at most that many times the base's.
[[nodiscard]] double digit_bytes(mpz_srcptr x);
[[nodiscard]] double digit_bytes(const Integer& x);
[[nodiscard]] double digit_bytes(const Rational& x);
/// The size of a copy of them all.
[[nodiscard]] double copy_bytes(std::span<const Rational> values);

/// Room to work out `count` numbers, each with digits of this size.
inline void require_room_for_numbers(std::string_view work, double count, double digits) {
  require_room(work, count * (rational_bytes + digits) + scratch_factor * digits);
}

/// Room for one more term of a sum whose size cannot be foreseen.
inline void require_room_to_add(std::string_view work, const Rational& sum, const Rational& term) {
  require_room_for_numbers(work, 2, digit_bytes(sum) + digit_bytes(term));
}

/// The sum of the values, with room asked for each term.
template <class Values>
[[nodiscard]] Rational guarded_sum(std::string_view work, const Values& values) {
  Rational sum;
  for (const Rational& value : values) {
    require_room_to_add(work, sum, value);
    sum += value;
  }
  return sum;
}

}  // namespace fairk::detail
