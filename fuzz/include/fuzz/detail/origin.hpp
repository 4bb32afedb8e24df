// What stays the same about a failure while its case changes. Shrinking keeps it, and a report
// lists failures apart by it.
#pragma once

#include <exception>
#include <string>
#include <string_view>

namespace fairk::fuzz::detail {

/// The last line that is not blank.
[[nodiscard]] std::string_view last_line(std::string_view text);

/// The words of one of our own messages, without its numbers and what it quotes.
[[nodiscard]] std::string origin_of_message(std::string_view message);

/// From what a program wrote as it died: the exception and where it was raised, if a traceback
/// shows those, and otherwise the words of its last message.
[[nodiscard]] std::string origin_of_crash(std::string_view errors);

/// Its type and the words of its message. C++ does not record where it was thrown.
[[nodiscard]] std::string origin_of_exception(const std::exception& error);

}  // namespace fairk::fuzz::detail
