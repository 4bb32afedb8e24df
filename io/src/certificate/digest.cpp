#include "fairk/io/digest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "fairk/io/input.hpp"
#include "problem/given_radii.hpp"
#include "problem/settings.hpp"

namespace fairk::io {

// What is at its default writes nothing, so a new option leaves every old digest as it was.
std::string canonical_form(const Problem& problem) {
  std::string text = "fairk-problem/1\n";
  const auto word = [&](std::string_view name, std::string_view value) {
    text.append(name).append(" ").append(value).append("\n");
  };
  const auto number = [&](std::string_view name, const Rational& x) { word(name, to_string(x)); };
  const auto list = [&](std::string_view name, const std::vector<Rational>& values) {
    text += name;
    for (const Rational& x : values) text.append(" ").append(to_string(x));
    text += '\n';
  };

  number("n", problem.size());
  number("k", problem.k);
  word("p", name_of_p(problem.p));
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    word("metric", name_of(points->metric));
    list("points", points->coordinates);
  } else if (const auto* matrix = std::get_if<Distances>(&problem.data)) {
    list("distances", matrix->entries);
  } else {
    for (const Edge& edge : std::get<Graph>(problem.data).edges) {
      list("edge", {edge.from, edge.to, edge.length});
    }
  }
  if (!problem.weights.empty()) list("weights", problem.weights);
  if (problem.radius_rule == RadiusRule::given) {
    const auto radii =
        detail::written_radii(problem, "inf", [](const Rational& r) { return to_string(r); });
    word("radii", fmt::to_string(fmt::join(radii, " ")));
  }
  if (problem.radius_rule == RadiusRule::none) word("radii", "none");
  for (const detail::Setting& setting : detail::settings()) {
    if (const auto value = setting.stated_in(problem)) number(setting.name, *value);
  }
  return text;
}

std::string digest(const Problem& problem) { return "sha256:" + sha256(canonical_form(problem)); }

}  // namespace fairk::io
