#include "io/error.hpp"

#include <algorithm>

namespace fairk::io {

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return result;
}

std::string excerpt(std::string_view text) {
  std::size_t length = 40;
  if (text.size() <= length) return "'" + printable(text) + "'";
  while (length > 0 && (text[length] & 0xC0) == 0x80) --length;  // Keep UTF-8 characters whole.
  return "'" + printable(text.substr(0, length)) + "...'";
}

}  // namespace fairk::io
