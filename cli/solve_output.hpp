// The three forms in which `fairk solve` hands over a run: for people, for programs, and by row.
#pragma once

#include <string>

#include "output.hpp"
#include "solve_facts.hpp"

namespace fairk::cli {

[[nodiscard]] std::string solve_summary(const SolveRun& run, const fast::Result& result);
[[nodiscard]] std::string solve_summary(const SolveRun& run,
                                        const fast::InfeasibleRadii& infeasible);

// The parts of the summary, which the HTML report shows too.
[[nodiscard]] TextRows problem_rows(const SolveRun& run);
[[nodiscard]] std::string cost_against_bound(const fast::Result& result);
[[nodiscard]] TextRows figure_rows(const SolveRun& run, const fast::Result& result);
[[nodiscard]] TextRows cluster_rows(const SolveRun& run, const fast::Result& result);
[[nodiscard]] TextRows conflict_rows(const SolveRun& run, const fast::InfeasibleRadii& infeasible);

void print_solve_json(const SolveRun& run, const fast::Result& result);
void print_solve_json(const SolveRun& run, const fast::InfeasibleRadii& infeasible);

[[nodiscard]] std::string labels_csv(const io::RowNames& rows, const fast::Result& result);

}  // namespace fairk::cli
