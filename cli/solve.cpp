// `fairk solve`: centres from the fast library, with their cost, their fairness and a lower bound.

#include <fmt/format.h>
#include <chrono>
#include <cmath>
#include <memory>
#include <nlohmann/json.hpp>

#include "flags.hpp"
#include "io/error.hpp"
#include "output.hpp"

namespace fairk::cli {
namespace {

constexpr std::string_view fair_round_name = "fair-round";

struct SolveSettings {
  io::Request request;
  fast::Options options{.method = fast::Method::fair_round};
  bool json = false;
};

bool doubles_suffice(const io::Input& input) {
  const auto* points = std::get_if<io::TypedPoints>(&input.data);
  const auto* matrix = std::get_if<io::TypedMatrix>(&input.data);
  return (points == nullptr || points->coordinates.doubles_suffice()) &&
         (matrix == nullptr || matrix->entries.doubles_suffice()) &&
         input.weights.doubles_suffice() && input.radii.doubles_suffice();
}

Json solution_json(const io::Input& input, const fast::Result& result, double seconds) {
  return {{"n", input.size()},
          {"k", input.k},
          {"p", input.p},
          {"method", fair_round_name},
          {"centers", result.centers},
          {"cost", json_number(result.cost)},
          {"max_violation", json_number(result.max_violation)},
          {"fair_share", result.fair_share},
          {"lower_bound", json_number(result.lower_bound)},
          {"lp_value", json_number(result.lp_value)},
          {"seconds", seconds}};
}

std::string cost_against_bound(const fast::Result& result) {
  const double bound = result.lower_bound.value_or(0);
  if (bound == 0) return "";
  if (result.cost < bound && result.max_violation > 1) {
    return "below the lower bound, because some radii are exceeded";
  }
  return fmt::format("at most {} times the lower bound", figure(result.cost / bound, Round::up));
}

/// Points and graphs are metrics by construction. A matrix need not be.
std::string guarantee(const io::Input& input) {
  if (std::holds_alternative<io::TypedMatrix>(input.data)) {
    return "withheld: it needs the triangle inequality, which `fairk audit` checks";
  }
  return fmt::format("violation <= 8 and cost <= {} times the LP value",
                     figure(std::exp2(2 + 1.0 / input.p), Round::up));
}

TextRows solution_table(const io::Input& input, const fast::Result& result, double seconds) {
  TextRows rows{
      {"problem", fmt::format("n = {}, k = {}, p = {}", input.size(), input.k, input.p)},
      {"method", std::string(fair_round_name)},
      {"centres", fmt::format("{}", fmt::join(result.centers, ","))},
      {"cost", figure(result.cost), cost_against_bound(result)},
  };
  if (result.lower_bound) {
    rows.push_back({"lower bound", figure(*result.lower_bound, Round::down),
                    "no fully fair answer costs less"});
  }
  if (result.lp_value) {
    rows.push_back({"LP value", figure(*result.lp_value, Round::up),
                    "the LP optimum lies between the lower bound and this"});
  }
  rows.push_back({"max violation", figure(result.max_violation, Round::up),
                  "the largest distance to a centre, in radii"});
  rows.push_back({"fair share", figure(result.fair_share, Round::down),
                  "of the weight has a centre within its radius"});
  rows.push_back({"guarantee", guarantee(input)});
  rows.push_back({"seconds", fmt::format("{:.2f}", seconds)});
  return rows;
}

void remark_on_gap(const fast::Result& result, std::optional<double> gap) {
  if (!gap || !result.lp_value || !result.lower_bound) return;
  if (const double reached = *result.lp_value / *result.lower_bound - 1; reached > *gap) {
    remark(fmt::format("the LP stopped at a gap of {}, short of the {} asked for",
                       figure(reached, Round::up), *gap));
  }
}

Exit run_solve(const SolveSettings& settings) {
  const io::Input input = load(settings.request);
  if (!doubles_suffice(input)) {
    remark("some numbers have more digits than a double; the results are for the nearest doubles");
  }
  const auto start = std::chrono::steady_clock::now();
  const fast::Result result = fast::solve(io::to_fast(input), settings.options);
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  remark_on_gap(result, settings.options.gap);
  if (settings.json) {
    print_json(solution_json(input, result, elapsed.count()));
  } else {
    print_table(solution_table(input, result, elapsed.count()));
  }
  return Exit::done;
}

}  // namespace

Command solve_command() {
  const auto settings = std::make_shared<SolveSettings>();
  fast::Options& options = settings->options;
  std::vector<Flag> flags = problem_flags(settings->request);
  flags.push_back({"--method", "NAME", "fair-round: solve the LP and round it (default)",
                   [&](const std::string& name) {
                     if (name != fair_round_name) {
                       io::refuse("--method is {}; it must be {}", io::excerpt(name),
                                  fair_round_name);
                     }
                     options.method = fast::Method::fair_round;
                   }});
  flags.push_back({"--gap", "G", "Stop the LP when lp_value / lower_bound - 1 <= G",
                   [&](const std::string& gap) {
                     options.gap = gap == "0" ? 0 : to_double(io::positive_number("--gap", gap));
                   }});
  flags.push_back(threads_flag(options.threads));
  flags.push_back(json_flag(settings->json));
  return {"solve", "Choose centres, with their cost, their fairness and a lower bound",
          "fairk solve docs/examples/towns.csv -k 8", std::move(flags),
          [settings] { return run_solve(*settings); }};
}

}  // namespace fairk::cli
