#include "fairk/app/solve.hpp"

#include <fmt/format.h>
#include <chrono>

#include "fairk/app/fast_problem.hpp"
#include "fairk/io/files.hpp"
#include "problem/interruptible.hpp"
#include "solve/facts.hpp"
#include "solve/slow_radii.hpp"

namespace fairk::app {
namespace {

io::Request with_radius_seed(const SolveRequest& request) {
  io::Request problem = request.problem;
  if (problem.radius_sample && !problem.radius_seed) problem.radius_seed = request.options.seed;
  return problem;
}

void tell(const SolveRequest& request, const std::optional<std::string>& remark) {
  if (remark && request.on_remark) request.on_remark(*remark);
}

/// From the fast library's coordinates to those of the file.
void move_back(const io::Input& input, std::vector<double>& coordinates) {
  const std::vector<Rational> origin = fast_origin(input);
  const std::vector<Rational>& scales = std::get<io::TypedPoints>(input.data).scales;
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    const std::size_t axis = i % origin.size();
    const Rational x = origin[axis] + Rational(coordinates[i]);
    coordinates[i] = to_double(scales.empty() ? x : x / scales[axis]);
  }
}

std::optional<std::string> remark_on_gap(const fast::WideNorms& norms, std::optional<double> gap) {
  if (!gap || !norms.lp_value || !norms.lower_bound) return std::nullopt;
  if (const auto reached = static_cast<double>(*norms.lp_value / *norms.lower_bound - 1);
      reached > *gap) {
    return fmt::format("the LP stopped at a gap of {}, short of the {} asked for",
                       figure(reached, Round::up), *gap);
  }
  return std::nullopt;
}

void find_centers(const SolveRequest& request, SolveResult& run) {
  const fast::Problem problem = to_fast(run.input);
  tell(request, advice_on_slow_radii(problem));
  fast::Options options = request.options;
  if (options.on_progress) {
    options.on_progress = [&](const fast::Progress& progress) {
      const bool go_on = request.options.on_progress(progress);
      run.interrupted = run.interrupted || !go_on;
      return go_on;
    };
  }
  try {
    fast::Result& answer = run.answer.emplace(solve_interruptibly(problem, options));
    if (!answer.means.empty()) move_back(run.input, answer.means);
  } catch (const fast::InfeasibleRadii& infeasible) {
    run.infeasible = infeasible;
  }
}

}  // namespace

io::Input read_input(const SolveRequest& request) {
  return detail::read_source({io::read_file(request.problem.path)}, request);
}

io::Input detail::read_source(io::detail::Source source, const SolveRequest& request) {
  io::Input input = io::detail::read_source(std::move(source), with_radius_seed(request));
  for (const std::string& note : input.notes) tell(request, note);
  return input;
}

SolveResult solve(const SolveRequest& request, io::Input input) {
  SolveResult run{with_radius_seed(request), std::move(input), request.options};
  run.options.on_progress = {};  // It may not outlive the call.
  const auto start = std::chrono::steady_clock::now();
  find_centers(request, run);
  run.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  const bool withholds = request.max_violation_is_rounded && run.answer;
  if (withholds) {
    run.answer->bound_within_max_violation.reset();
    run.answer->optimal_within_max_violation = false;
  }
  add_facts(run);
  if (withholds) {
    run.notes.push_back(
        fmt::format("--max-violation has more digits than a double, so this run is for {}.",
                    run.options.max_violation.value_or(1)));
  }
  if (run.answer) tell(request, remark_on_gap(run.answer->wide, run.options.gap));
  return run;
}

SolveResult solve(const SolveRequest& request) { return solve(request, read_input(request)); }

}  // namespace fairk::app
