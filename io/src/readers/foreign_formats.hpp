// Formats that are not read, known by their first bytes or their endings, so that a refusal can
// name them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fairk/io/input.hpp"

namespace fairk::io::detail {

/// Throws, naming the format and what to do, if the bytes are of one that is not read.
void refuse_foreign_format(std::string_view bytes, std::string_view path);

/// Whether the text is a JSON list or object, or several.
[[nodiscard]] bool looks_like_json(std::string_view text);

/// For text that could not be read: what it seems to be and what to do, if it is of a known kind.
/// Some files of these kinds read well as tables, so they are not refused beforehand.
[[nodiscard]] std::optional<std::string> explain_foreign_text(std::string_view text, Format format);

}  // namespace fairk::io::detail
