#include "certificate/overrides.hpp"

#include <stdexcept>

#include "problem/settings.hpp"

namespace fairk::io::detail {
namespace {

using NamedValues = std::vector<std::pair<std::string, std::string>>;

std::string rounding_of(const Input& input) {
  if (!input.rounded) return "none";
  return input.rounded->rule == DistanceRounding::down ? "down" : "nearest";
}

std::string source_of_radii(const Input& input) {
  if (input.radius_rule == RadiusRule::by_rank) return "by rank";
  if (input.has_one_radius) return input.radii.text(0) + " for every point";
  return input.radii.empty() ? "none" : "given";
}

/// All that both a file and a flag can state.
NamedValues overridable_values(const Input& input) {
  const auto* points = input.shown_points();
  NamedValues values{{"k", std::to_string(input.k)},
                     {"p", name_of_p(input.p)},
                     {"metric", std::string(points != nullptr ? name_of(points->metric) : "none")},
                     {"standardize", points != nullptr && !points->scales.empty() ? "yes" : "no"},
                     {"round", rounding_of(input)},
                     {"radii", source_of_radii(input)}};
  for (const Setting& setting : settings()) {
    const std::optional<Rational> value = setting.typed.get(input);
    values.emplace_back(setting.name, value ? to_string(*value) : "none");
  }
  return values;
}

/// Other JSON, such as GeoJSON, does not name the format.
bool is_instance(std::string bytes) {
  std::erase(bytes, '\0');  // What UTF-16 and UTF-32 add to ASCII.
  return bytes.find("fairk-instance") != std::string::npos;
}

/// Empty for a file that states only data.
std::optional<Input> stated_by_file(const std::string& bytes, const Request& request,
                                    std::size_t fallback_k) {
  Request bare{.path = request.path,
               .format = request.format.value_or(Format::json),
               .symmetrize = request.symmetrize};
  if (bare.format != Format::orlib && !(bare.format == Format::json && is_instance(bytes)))
    return {};
  for (const std::optional<std::size_t> k : {std::optional<std::size_t>(), {fallback_k}}) {
    try {
      bare.k = k;
      return parse_input(bytes, bare);
    } catch (const std::invalid_argument&) {
      // It has no k of its own, or is no instance.
    }
  }
  return {};
}

}  // namespace

std::vector<Override> overrides(const std::string& bytes, const Request& request,
                                const Input& input) {
  const std::optional<Input> stated = stated_by_file(bytes, request, input.k);
  if (!stated) return {};
  const NamedValues before = overridable_values(*stated);
  const NamedValues after = overridable_values(input);
  std::vector<Override> changes;
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (before[i] != after[i])
      changes.push_back({before[i].first, before[i].second, after[i].second});
  }
  return changes;
}

}  // namespace fairk::io::detail
