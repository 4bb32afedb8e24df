#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fairk/app/methods.hpp"
#include "fairk/app/report.hpp"
#include "fairk/io/error.hpp"
#include "fairk/io/files.hpp"
#include "flags/shared_flags.hpp"

namespace fairk::app::detail {
namespace {

std::vector<std::size_t> parse_centers(const std::string& list) {
  std::vector<std::size_t> centers;
  for (const std::string& item : io::split_list(list)) {
    centers.push_back(io::whole_number("a point of --centers", item, 0, io::max_count));
  }
  return centers;
}

fast::Method audited_method(const std::string& name) {
  const MethodInfo* found = method_named(name);
  if (found == nullptr) {
    std::vector<std::string_view> names;
    for (const MethodInfo& method : methods()) {
      if (method.has_reference) names.push_back(method.name);
    }
    io::refuse("--method is {}; it must be one of {}", io::excerpt(name), fmt::join(names, "|"));
  }
  if (!found->chooses_points)
    io::refuse("--method {} has no exact reference, and no guarantee to audit", name);
  if (!found->has_reference) {
    io::refuse(
        "--method {} has no exact reference; give the centres that `solve` finds to --centers",
        name);
  }
  return found->method;
}

}  // namespace

std::vector<io::Flag> flags_of(AuditSettings& settings) {
  AuditOptions& options = settings.request.options;
  std::vector<io::Flag> flags = io::problem_flags(settings.request.problem);
  flags.push_back({"--method", "NAME", "fair-round (default), tuned, sparse or jkl",
                   [&](const std::string& name) { options.method = audited_method(name); }});
  flags.push_back(
      delta_flag([&](const Rational& delta) { options.delta = delta; }, settings.delta_given));
  flags.push_back({"--centers", "A,B", "Judge these centres, numbered from 0, not Fair-Round's",
                   [&](const std::string& list) { options.centers = parse_centers(list); }});
  flags.push_back({"--bracket", "", "Bracket the LP even if it is small enough to solve exactly",
                   [&](const std::string&) { options.bracket = true; }});
  flags.push_back({"--prove", "", "Branch until the optimum is proved, for the true ratio",
                   [&](const std::string&) { options.prove = true; }});
  flags.push_back({"--time-limit", "SECONDS", "For --prove: take the bounds so far after this long",
                   [&](const std::string& seconds) {
                     options.time_limit =
                         to_double(io::non_negative_number("--time-limit", seconds));
                   }});
  flags.push_back(threads_flag(options.threads));
  flags.push_back(report_flag(settings.report_path));
  return flags;
}

void check_settings(const AuditSettings& settings) {
  const AuditOptions& options = settings.request.options;
  check_delta(settings.delta_given, options.method);
  if (options.time_limit && !options.prove) io::refuse("--time-limit needs --prove");
  if (options.centers && options.method != fast::Method::fair_round) {
    io::refuse("--centers is judged in place of a method's centres, so it cannot go with --method");
  }
  if (!settings.report_path) return;
  io::check_outputs(settings.request.problem.path, {*settings.report_path});
  io::detail::check_ending("--report", *settings.report_path, "html");
}

void write_outputs(const AuditSettings& settings, const AuditResult& run) {
  if (settings.report_path) io::write_file(*settings.report_path, to_html(run));
}

}  // namespace fairk::app::detail
