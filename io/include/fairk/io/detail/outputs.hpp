// A command's several outputs: whether their names fit what they will hold, and writing them all.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace fairk::io::detail {

/// Throws if the file's name ends as that of another format does, since other programs would then
/// misread it. `format` is the ending that fits, without its dot, such as "csv".
void check_ending(std::string_view flag, const std::string& path, std::string_view format);

/// Each makes one output and writes it.
using Outputs = std::vector<std::function<void()>>;

/// Tries every output, so that one failure costs no other. Then one std::invalid_argument names all
/// that could not be written. Any other exception, such as std::bad_alloc, is thrown in its place.
void write_all(const Outputs& outputs);

}  // namespace fairk::io::detail
