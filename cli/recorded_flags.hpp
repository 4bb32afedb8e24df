// The problem flags as a certificate holds them. They are replayed through the command line's own
// flags, so a new one needs only its line in `record_flags`.
#pragma once

#include "io/certificate_file.hpp"
#include "io/input.hpp"

namespace fairk::cli {

/// k and p, and every other problem flag that was given.
[[nodiscard]] io::FlagValues record_flags(const io::Request& request, const io::Input& input);

/// A request without a path. Throws std::invalid_argument on an unknown flag or a bad value.
[[nodiscard]] io::Request replay_flags(const io::FlagValues& recorded);

}  // namespace fairk::cli
