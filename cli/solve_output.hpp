// The three forms in which `fairk solve` hands over a run: for people, for programs, and by row.
#pragma once

#include <string>

#include "solve_facts.hpp"

namespace fairk::cli {

[[nodiscard]] std::string solve_summary(const SolveRun& run, const fast::Result& result);
[[nodiscard]] std::string solve_summary(const SolveRun& run,
                                        const fast::InfeasibleRadii& infeasible);

void print_solve_json(const SolveRun& run, const fast::Result& result);
void print_solve_json(const SolveRun& run, const fast::InfeasibleRadii& infeasible);

[[nodiscard]] std::string labels_csv(const io::RowNames& rows, const fast::Result& result);

}  // namespace fairk::cli
