// How every command prints: results to standard output, remarks to standard error.
#pragma once

#include <string_view>

namespace fairk::cli {

/// Writes to standard output at once, so that nothing that ends the process later can lose it.
/// Throws std::invalid_argument if it cannot.
void print(std::string_view text);

/// The library that made the result has its `to_text` and `to_json_text`.
template <class... Parts>
void print_result(bool json, const Parts&... result) {
  print(json ? to_json_text(result...) + '\n' : to_text(result...));
}

/// One line on standard error.
void remark(std::string_view message);

}  // namespace fairk::cli
