// The one place where bytes become text. Every reader after it sees UTF-8 with "\n" line ends.
#pragma once

#include <string>
#include <string_view>

namespace fairk::io::detail {

/// Takes UTF-8, UTF-16 or UTF-32, and reads anything else as Windows-1252. Refuses binary files.
[[nodiscard]] std::string decode(std::string bytes);

/// Without the spaces, tabs and no-break spaces round it.
[[nodiscard]] std::string_view trim(std::string_view text);

/// Lowers the letters of ASCII and Latin-1, for comparing names.
[[nodiscard]] std::string fold_case(std::string_view text);

}  // namespace fairk::io::detail
