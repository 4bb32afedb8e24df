// Bad input is reported as std::invalid_argument, as in the libraries, with a one-line message.
#pragma once

#include <fmt/format.h>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace fairk::io {

template <class... Values>
[[noreturn]] void refuse(fmt::format_string<Values...> message, Values&&... values) {
  throw std::invalid_argument(fmt::format(message, std::forward<Values>(values)...));
}

/// The user's text with control characters made spaces, so that it is one line and inert.
[[nodiscard]] std::string printable(std::string_view text);

/// The same, cut short if it is long.
[[nodiscard]] std::string shortened(std::string_view text);

/// The same in quotes.
[[nodiscard]] std::string excerpt(std::string_view text);

}  // namespace fairk::io
