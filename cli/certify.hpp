// From what the fast library found to the text of a certificate. The claims in it are the
// checker's own figures, so `fairk verify` accepts whatever these return.
#pragma once

#include <string>

#include "fairk/fast.hpp"
#include "io/input.hpp"

namespace fairk::cli {

/// Claims a lower bound only if the result has multipliers, or witnesses.
[[nodiscard]] std::string certificate_text(const io::Request& request, const io::Input& input,
                                           const fast::Result& result);

/// Throws std::runtime_error if the proof does not hold for the numbers as typed.
[[nodiscard]] std::string certificate_text(const io::Request& request, const io::Input& input,
                                           const fast::InfeasibleRadii& infeasible);

}  // namespace fairk::cli
