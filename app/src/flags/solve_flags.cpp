#include <fmt/format.h>
#include <cmath>
#include <limits>

#include "fairk/app/methods.hpp"
#include "fairk/app/report.hpp"
#include "fairk/io/error.hpp"
#include "fairk/io/files.hpp"
#include "flags/shared_flags.hpp"

namespace fairk::app::detail {
namespace {

/// So that a limit with more digits than a double is never taken for a wider one.
double double_at_most(const Rational& x) {
  const double nearest = std::min(to_double(x), std::numeric_limits<double>::max());
  return shortest_decimal(nearest) <= x ? nearest : std::nextafter(nearest, 0.0);
}

io::Flag method_flag(fast::Method& method) {
  std::string names;
  std::string help;
  for (const MethodInfo& named : methods()) {
    names += fmt::format("{}{}", names.empty() ? "" : "|", named.name);
    help += fmt::format("{}{}: {}", help.empty() ? "" : "\n", named.name, named.help);
  }
  return {"--method", names, help, [names, &method](const std::string& name) {
            const auto* found = method_named(name);
            if (found == nullptr) {
              io::refuse("--method is {}; it must be one of {}", io::excerpt(name), names);
            }
            method = found->method;
          }};
}

}  // namespace

std::vector<io::Flag> flags_of(SolveSettings& settings) {
  using Text = const std::string&;
  fast::Options& options = settings.request.options;
  std::vector<io::Flag> flags = io::problem_flags(settings.request.problem);
  const std::vector<io::Flag> own{
      method_flag(options.method),
      delta_flag([&](const Rational& delta) { options.delta = to_double(delta); },
                 settings.delta_given),
      {"--max-violation", "A", "Seek the least cost within A times the radii",
       [&](Text a) {
         const Rational typed = io::positive_number("--max-violation", a);
         options.max_violation = double_at_most(typed);
         settings.request.max_violation_is_rounded =
             shortest_decimal(*options.max_violation) != typed;
       }},
      {"--gap", "G", "Stop the LP when lp_value / lower_bound - 1 <= G",
       [&](Text gap) { options.gap = to_double(io::non_negative_number("--gap", gap)); }},
      {"--prove", "", "Branch until the optimum is proved, or the time limit",
       [&](Text) { options.prove = true; }},
      {"--no-bound", "", "Only search for centres: no LP, and so no bound or guarantee",
       [&](Text) { options.no_bound = true; }},
      {"--time-limit", "SECONDS", "Return the best so far after this long, as Ctrl-C does",
       [&](Text seconds) {
         options.time_limit = to_double(io::non_negative_number("--time-limit", seconds));
       }},
      {"--seed", "S", "The seed of the search (default 0)",
       [&](Text seed) { options.seed = io::whole_number("--seed", seed, 0, io::max_seed); }},
      threads_flag(options.threads),
      {"--labels", "FILE", "Write each row's centre, distance, radius and violation as CSV",
       [&](Text path) { settings.labels_path = path; }},
      {"--certificate", "FILE", "Write a proof of the figures, for `fairk verify`",
       [&](Text path) { settings.certificate_path = path; }},
      report_flag(settings.report_path),
  };
  flags.insert(flags.end(), own.begin(), own.end());
  return flags;
}

void check_settings(const SolveSettings& settings) {
  if (settings.request.options.max_violation &&
      settings.request.options.method != fast::Method::best) {
    io::refuse("--max-violation applies only to --method best");
  }
  check_delta(settings.delta_given, settings.request.options.method);
  const MethodInfo& method = info_of(settings.request.options.method);
  if (settings.certificate_path && !method.chooses_points) {
    io::refuse("a certificate names data points, but the centres of {} are means", method.name);
  }
  std::vector<std::string> outputs;
  if (settings.labels_path) outputs.push_back(*settings.labels_path);
  if (settings.certificate_path) outputs.push_back(*settings.certificate_path);
  if (settings.report_path) outputs.push_back(*settings.report_path);
  io::check_outputs(settings.request.problem.path, outputs);
  using io::detail::check_ending;
  if (settings.labels_path) check_ending("--labels", *settings.labels_path, "csv");
  if (settings.certificate_path) check_ending("--certificate", *settings.certificate_path, "json");
  if (settings.report_path) check_ending("--report", *settings.report_path, "html");
}

io::detail::Outputs quick_outputs(const SolveSettings& settings, const SolveResult& run) {
  io::detail::Outputs outputs;
  if (settings.labels_path && run.answer) {
    outputs.emplace_back(
        [&run, path = *settings.labels_path] { io::write_file(path, labels_csv(run)); });
  }
  if (settings.report_path) {
    outputs.emplace_back(
        [&run, path = *settings.report_path] { io::write_file(path, to_html(run)); });
  }
  return outputs;
}

void write_certificate(const SolveSettings& settings, const SolveResult& run) {
  if (settings.certificate_path) io::write_file(*settings.certificate_path, certificate_text(run));
}

void write_outputs(const SolveSettings& settings, const SolveResult& run) {
  io::detail::Outputs outputs = quick_outputs(settings, run);
  outputs.emplace_back([&] { write_certificate(settings, run); });
  io::detail::write_all(outputs);
}

}  // namespace fairk::app::detail
