// The flags of `verify`, for the command and for the bindings.
#pragma once

#include "fairk/io/problem_flags.hpp"
#include "fairk/io/verify.hpp"

namespace fairk::io::detail {

/// INPUT, CERTIFICATE, the problem flags as expectations, and --all-pairs. Each writes to the
/// request, which must outlive it.
[[nodiscard]] std::vector<Flag> verify_flags(VerifyRequest& request);

}  // namespace fairk::io::detail
