// How a bad argument is refused.
#pragma once

#include <locale>
#include <sstream>
#include <stdexcept>

namespace fairk::fast::detail {

/// Throws std::invalid_argument, with the parts joined as its message.
template <class... Parts>
[[noreturn]] void refuse_argument(const Parts&... parts) {
  std::ostringstream message;
  message.imbue(std::locale::classic());
  message.precision(15);
  (message << ... << parts);
  throw std::invalid_argument(message.str());
}

template <class... Parts>
void require(bool condition, const Parts&... parts) {
  if (!condition) refuse_argument(parts...);
}

}  // namespace fairk::fast::detail
