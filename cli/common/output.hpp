// How every command prints: results to standard output, remarks to standard error.
#pragma once

#include <fmt/format.h>
#include <string_view>

namespace fairk::cli {

/// The library that made the result has its `to_text` and `to_json_text`.
template <class... Parts>
void print_result(bool json, const Parts&... result) {
  fmt::print("{}", json ? to_json_text(result...) + '\n' : to_text(result...));
}

/// One line on standard error.
void remark(std::string_view message);

}  // namespace fairk::cli
