// The page that `fairk solve --report` writes.
#pragma once

#include <string>

#include "../solve_facts.hpp"

namespace fairk::cli::pages {

[[nodiscard]] std::string solve_page(const std::string& path, const SolveRun& run,
                                     const fast::Result& result);
[[nodiscard]] std::string solve_page(const std::string& path, const SolveRun& run,
                                     const fast::InfeasibleRadii& infeasible);

}  // namespace fairk::cli::pages
