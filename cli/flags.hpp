// The flags that mean the same in every command. Each writes to the variable it is given, which
// must outlive the command: keep it in a shared_ptr that `Command::run` holds.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "command.hpp"
#include "io/input.hpp"

namespace fairk::cli {

/// INPUT, -k, -p and the rest of what states a problem.
[[nodiscard]] std::vector<Flag> problem_flags(io::Request& request);
[[nodiscard]] Flag json_flag(bool& json);
[[nodiscard]] Flag report_flag(std::optional<std::string>& path);
[[nodiscard]] Flag threads_flag(unsigned& threads);

/// The items of "a, b,c", without the spaces round them.
[[nodiscard]] std::vector<std::string> split_list(std::string_view list);

/// What a summary says of radii that come from a sample of n points.
[[nodiscard]] std::string describe_sample(const RadiusSample& sample, std::size_t n);

/// Reads the input, and tells the user on standard error what the reader assumed.
[[nodiscard]] io::Input load(const io::Request& request);

}  // namespace fairk::cli
