#include "fairk/io/instance_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <span>

#include "fairk/io/input.hpp"
#include "problem/given_radii.hpp"
#include "problem/settings.hpp"
#include "text/json_numbers.hpp"

namespace fairk::io {
namespace {

using detail::written_list;
using detail::written_number;

std::string json_lines(const std::vector<std::string>& rows) {
  return fmt::format("[\n    {}\n  ]", fmt::join(rows, ",\n    "));
}

std::string json_rows(std::span<const Rational> numbers, std::size_t width) {
  std::vector<std::string> rows;
  for (std::size_t i = 0; i < numbers.size(); i += width) {
    rows.push_back(written_list(numbers.subspan(i, width)));
  }
  return json_lines(rows);
}

std::string next_member(std::string_view key, const auto& value) {
  return fmt::format(",\n  \"{}\": {}", key, value);
}

/// The problem's members, between the opening brace and `more`.
std::string object_of(const Problem& problem, const std::string& more) {
  validate(problem);
  std::string text = "{\n  \"format\": \"fairk-instance/1\"";
  const auto add = [&](std::string_view key, const auto& value) {
    text += next_member(key, value);
  };
  add("k", problem.k);
  add("p", problem.p == infinite_p ? "\"inf\"" : name_of_p(problem.p));
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    add("metric", fmt::format("\"{}\"", name_of(points->metric)));
    add("points", json_rows(points->coordinates, points->dimension));
  } else if (const auto* matrix = std::get_if<Distances>(&problem.data)) {
    add("distances", json_rows(matrix->entries, matrix->n));
  } else {
    std::vector<std::string> rows;
    for (const Edge& edge : std::get<Graph>(problem.data).edges) {
      rows.push_back(fmt::format("[{}, {}, {}]", edge.from, edge.to, written_number(edge.length)));
    }
    add("n", problem.size());
    add("edges", json_lines(rows));
  }
  if (!problem.weights.empty()) add("weights", written_list(problem.weights));
  if (problem.radius_rule == RadiusRule::given) {
    const auto radii = detail::written_radii(problem, "\"inf\"", written_number);
    add("radii", fmt::format("[{}]", fmt::join(radii, ", ")));
  }
  if (problem.radius_rule == RadiusRule::none) add("radii", "\"none\"");
  for (const detail::Setting& setting : detail::settings()) {
    if (const auto value = setting.stated_in(problem)) add(setting.key(), written_number(*value));
  }
  return text + more + "\n}\n";
}

}  // namespace

std::string instance_json(const Problem& problem,
                          const std::optional<std::vector<Rational>>& openings) {
  return object_of(problem, openings ? next_member("openings", written_list(*openings)) : "");
}

std::string instance_json_to_round(const Problem& problem, const std::vector<Rational>& openings) {
  std::vector<double> nearest;
  std::vector<std::string> exact;
  for (const Rational& y : openings) {
    nearest.push_back(to_double(y));
    exact.push_back('"' + to_string(y) + '"');
  }
  const auto listed = [](const auto& items) { return fmt::format("[{}]", fmt::join(items, ", ")); };
  return object_of(problem, next_member("openings", listed(nearest)) +
                                next_member("exact_openings", listed(exact)));
}

}  // namespace fairk::io
