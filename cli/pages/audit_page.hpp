// The page that `fairk audit --report` writes: the checks, and the openings at each step.
#pragma once

#include <string>

#include "../audit_report.hpp"

namespace fairk::cli::pages {

[[nodiscard]] std::string audit_page(const std::string& path, const io::Input& input,
                                     const Instance& instance, const fuzz::Audit& audit);

}  // namespace fairk::cli::pages
