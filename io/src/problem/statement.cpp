#include "fairk/io/detail/statement.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "fairk/io/error.hpp"
#include "problem/settings.hpp"

namespace fairk::io {
namespace {

std::vector<Rational> column_scales(const Input& input) {
  const auto* points = input.shown_points();
  return points == nullptr ? std::vector<Rational>() : points->scales;
}

struct Measure {
  std::string_view metric;
  std::string_view units;
  std::string sentence;
};

Measure measure_of(const Input& input) {
  if (std::holds_alternative<Graph>(input.data)) {
    return {"graph", "input", "shortest paths in the graph, in the input's units"};
  }
  const auto* points = input.shown_points();
  if (points == nullptr)
    return {"matrix", "input", "the matrix of distances, in the input's units"};
  const auto& [metric, name, help, units] = info_of(points->metric);
  if (!units.empty()) return {name, units, fmt::format("{}, in {}", name, units)};
  if (points->scales.empty()) return {name, "input", fmt::format("{}, in the input's units", name)};
  return {name, "standard deviations", fmt::format("{}, in standard deviations", name)};
}

/// Empty if neither the file nor a flag names them.
std::vector<std::string> axis_names(const Request& request, const Input& input) {
  const auto* points = input.shown_points();
  return points != nullptr && !points->names.empty() ? points->names : request.columns;
}

std::string describe_axes(std::vector<std::string> names, std::size_t dimension) {
  if (names.empty()) return fmt::format("{}, without names", dimension);
  for (std::string& name : names) name = shortened(name);
  return fmt::to_string(fmt::join(names, ", "));
}

std::string source_of(const std::optional<std::string>& column) {
  return column ? "from column " + excerpt(*column) : "given with the data";
}

std::string describe_radii(const Request& request, const Input& input) {
  if (input.radius_rule == RadiusRule::none) return "none";
  if (input.has_one_radius) return shortened(input.radii.text(0)) + " for every point";
  if (input.radius_rule == RadiusRule::given) return source_of(request.radii_column);
  const std::string held =
      input.radius_rank ? fmt::format("a weight of {}", *input.radius_rank) : "1/k of the weight";
  return fmt::format(
      "by rank: each ball holds {}{}", held,
      input.radius_sample ? "; " + describe_sample(*input.radius_sample, input.size()) : "");
}

std::string_view rule_word(RadiusRule rule) {
  if (rule == RadiusRule::by_rank) return "by_rank";
  return rule == RadiusRule::given ? "given" : "none";
}

/// As a short decimal if it is one, and otherwise as a fraction.
std::string exact_figure(const Rational& x) {
  return figure(x, Round::down) == figure(x, Round::up) ? figure(x) : to_string(x);
}

/// A seed has more digits than a double, so whole numbers stay whole.
Json setting_json(const std::optional<Rational>& value) {
  if (!value) return nullptr;
  if (denominator(*value) != 1 || *value > max_seed) return json_figure(*value);
  return numerator(*value).convert_to<std::uint64_t>();
}

Json rounding_word(const Input& input) {
  if (!input.rounded) return nullptr;
  return input.rounded->rule == DistanceRounding::down ? "down" : "nearest";
}

Json symmetrize_word(const Request& request) {
  if (!request.symmetrize) return nullptr;
  return request.symmetrize == Symmetrize::max ? "max" : "mean";
}

}  // namespace

std::string describe_sample(const RadiusSample& sample, std::size_t n) {
  if (sample.count >= n) return "exact: the sample holds every point";
  return fmt::format("sampled from {} of the points with seed {}; every figure is for these radii",
                     sample.count, sample.seed);
}

TextRows reading_rows(const Input& input) {
  TextRows rows{{"metric", measure_of(input).sentence}};
  if (input.rounded) {
    const bool down = input.rounded->rule == DistanceRounding::down;
    rows.push_back({"rounded", down ? "each distance down to a whole number"
                                    : "each distance to the nearest whole number"});
  }
  if (const std::size_t dropped = input.rows.dropped.size(); dropped > 0) {
    rows.push_back({"dropped rows", fmt::format("{} of {}; the others keep their numbers", dropped,
                                                dropped + input.size())});
  }
  if (!column_scales(input).empty()) {
    rows.push_back({"standardized", "distances, radii and costs are in standard deviations"});
  }
  return rows;
}

Json reading_json(const Input& input) {
  Json scales;
  for (const Rational& scale : column_scales(input)) scales.push_back(json_figure(scale));
  const Measure measure = measure_of(input);
  return {{"metric", measure.metric},
          {"round", rounding_word(input)},
          {"units", measure.units},
          {"dropped_rows", input.rows.dropped},
          {"column_scales", scales}};
}

Json settings_json(const Input& input) {
  Json object;
  object["radius"] = setting_json(
      input.has_one_radius ? std::optional(parse_rational(input.radii.text(0))) : std::nullopt);
  for (const detail::Setting& setting : detail::settings()) {
    object[setting.key()] = setting_json(setting.typed.get(input));
  }
  return object;
}

TextRows statement_rows(const Request& request, const Input& input) {
  TextRows rows = reading_rows(input);
  rows.insert(rows.begin(), {"problem", fmt::format("n = {}, k = {}, p = {}", input.size(), input.k,
                                                    name_of_p(input.p))});
  if (const auto* points = input.shown_points()) {
    rows.push_back({"columns", describe_axes(axis_names(request, input), points->dimension)});
  } else if (!request.columns.empty()) {
    rows.push_back({"columns", describe_axes(request.columns, 0)});
  }
  if (request.symmetrize) {
    rows.push_back({"symmetrized", fmt::format("by the {} of the two directions",
                                               symmetrize_word(request).get<std::string>())});
  }
  rows.push_back(
      {"weights", input.weights.empty() ? "1 for every point" : source_of(request.weights_column)});
  rows.push_back({"radii", describe_radii(request, input)});
  if (input.radius_rule != RadiusRule::none) {
    rows.push_back({"radius scale", exact_figure(input.radius_scale)});
  }
  return rows;
}

Json statement_json(const Request& request, const Input& input) {
  const auto* points = input.shown_points();
  const std::vector<std::string> names = axis_names(request, input);
  Json object{{"n", input.size()},
              {"k", input.k},
              {"p", json_p(input.p)},
              {"dimension", points != nullptr ? Json(points->dimension) : Json()},
              {"columns", names.empty() ? Json() : Json(names)},
              {"symmetrize", symmetrize_word(request)},
              {"weights", input.weights.empty() ? "none" : "given"},
              {"weights_column", request.weights_column ? Json(*request.weights_column) : Json()},
              {"radii", rule_word(input.radius_rule)},
              {"radii_column", request.radii_column ? Json(*request.radii_column) : Json()}};
  object.update(settings_json(input));
  object.update(reading_json(input));
  return object;
}

Json ids_json(const RowNames& rows, const std::vector<std::size_t>& points) {
  Json ids;
  if (rows.ids.empty()) return ids;
  for (const std::size_t point : points) ids.push_back(rows.id(point));
  return ids;
}

}  // namespace fairk::io
