// The members of a JSON object, with every number as typed. A general JSON tree would round the
// numbers to doubles, and take ten times the room.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fairk/io/numbers.hpp"

namespace fairk::io::detail {

inline constexpr std::size_t max_json_depth = 32;

/// A single value, a list of numbers, or a list of equally long lists of numbers.
struct Field {
  std::optional<std::string> single{};
  Numbers numbers{};
  /// The length of the inner lists, if there are any.
  std::optional<std::size_t> width{};
};

using Fields = std::map<std::string, Field, std::less<>>;

/// A number as it was typed, from the text that the parser hands to a reader. The parser puts the
/// decimal mark of the process's locale in place of the point.
[[nodiscard]] std::string as_typed(std::string number);

/// Throws the parser's message, reworded for the user.
[[noreturn]] void refuse_json_syntax(std::string_view message, std::string_view last_read);

/// Members that are null are left out, as are those not in `known`, each of these with a note.
/// Only the list named `limits` may hold "inf".
[[nodiscard]] Fields read_fields(std::string_view text, const std::vector<std::string_view>& known,
                                 std::string_view limits, std::vector<std::string>& notes);

}  // namespace fairk::io::detail
