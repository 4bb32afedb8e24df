// The flag that every command has. A flag writes to the variable it is given, which must outlive
// the command: keep it in a shared_ptr that `Command::run` holds.
#pragma once

#include "common/command.hpp"

namespace fairk::cli {

using io::problem_flags;
using io::split_list;

[[nodiscard]] Flag json_flag(bool& json);

}  // namespace fairk::cli
