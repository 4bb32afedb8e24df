// What the members of a "fairk-instance/1" file mean.

#include "fairk/io/error.hpp"
#include "problem/settings.hpp"
#include "readers/distances.hpp"
#include "readers/readers.hpp"
#include "text/json_fields.hpp"

namespace fairk::io::detail {
namespace {

std::optional<std::string> single(const Fields& fields, std::string_view key) {
  const auto found = fields.find(key);
  if (found == fields.end()) return {};
  if (!found->second.single) refuse("{} must be a single value, not a list", key);
  return found->second.single;
}

Numbers one_for_each_point(Fields& fields, const std::string& key, std::size_t n) {
  if (!fields.contains(key)) return {};
  Field& field = fields.at(key);
  if (field.single || field.width) refuse("{} must be a list of numbers", key);
  if (field.numbers.size() != n) {
    refuse("there are {} points but {} {}", n, field.numbers.size(), key);
  }
  return std::move(field.numbers);
}

TypedPoints points_of(Field& field, const std::optional<std::string>& metric) {
  if (field.numbers.empty()) refuse("points must be a list of at least one list of coordinates");
  return {field.width.value_or(1), std::move(field.numbers),
          metric ? metric_named(*metric) : Metric::euclidean};
}

TypedMatrix matrix_of(Field& field) {
  const std::size_t n = field.width.value_or(0);
  if (n == 0 || field.numbers.size() != n * n) refuse("distances must be n lists of n numbers");
  return {n, std::move(field.numbers)};
}

Graph graph_of(const Field& field, const std::optional<std::string>& n) {
  if (!n) refuse("edges need n, the number of points");
  const Numbers& numbers = field.numbers;
  if (field.single || (!numbers.empty() && field.width != 3U)) {
    refuse("edges must be a list of [u, v, length]");
  }
  Graph graph{.n = whole_number("n", *n, 1, max_graph_size)};
  for (std::size_t e = 0; 3 * e < numbers.size(); ++e) {
    const auto end = [&](std::size_t i) {
      return whole_number(fmt::format("edges[{}][{}]", e, i), numbers.typed(3 * e + i), 0,
                          graph.n - 1);
    };
    graph.edges.push_back({end(0), end(1), parse_rational(numbers.typed(3 * e + 2))});
    if (const double length = numbers.nearest()[3 * e + 2]; length < 0) {
      refuse("edges[{}][2] is {}; a length cannot be negative", e, length);
    }
  }
  return graph;
}

void read_geometry(Fields& fields, std::optional<Symmetrize> rule, Input& input) {
  if (fields.count("points") + fields.count("distances") + fields.count("edges") != 1) {
    refuse("an instance needs exactly one of points, distances and edges");
  }
  const std::optional<std::string> n = single(fields, "n");
  if (fields.contains("points")) {
    input.data = points_of(fields.at("points"), single(fields, "metric"));
  } else if (fields.contains("metric")) {
    refuse("a metric applies only to points");
  } else if (fields.contains("distances")) {
    input.data = checked_matrix(matrix_of(fields.at("distances")), rule, input.notes);
  } else {
    input.data = graph_of(fields.at("edges"), n);
  }
  if (n && whole_number("n", *n, 1, max_count) != input.size()) {
    refuse("n is {}, but there are {} points", *n, input.size());
  }
}

void read_radii(Fields& fields, Input& input) {
  if (fields.contains("radii") && fields.at("radii").single == "none") {
    input.radius_rule = RadiusRule::none;
  } else if (fields.contains("radii")) {
    input.radius_rule = RadiusRule::given;
    input.radii = one_for_each_point(fields, "radii", input.size());
  }
  for (std::size_t v = 0; v < input.radii.size(); ++v) {
    if (const double radius = input.radii.nearest()[v]; radius < 0) {
      refuse("radii[{}] is {}; a radius cannot be negative", v, radius);
    }
  }
}

void read_openings(Fields& fields, Input& input) {
  const Numbers plain = one_for_each_point(fields, "openings", input.size());
  const Numbers exact = one_for_each_point(fields, "exact_openings", input.size());
  for (std::size_t v = 0; v < std::min(plain.size(), exact.size()); ++v) {
    if (plain.nearest()[v] == to_double(parse_rational(exact.typed(v)))) continue;
    refuse("openings[{0}] is {1}, but exact_openings[{0}] is {2}; keep one of the two lists", v,
           shortened(plain.typed(v)), shortened(exact.typed(v)));
  }
  if (!plain.empty() || !exact.empty()) input.openings = (exact.empty() ? plain : exact).exact();
}

void read_settings(const Fields& fields, Input& input) {
  for (const char* key : {"radius_rank", "radius_sample"}) {
    if (fields.contains("radii") && fields.contains(key)) {
      refuse("radii and {} cannot both be given", key);
    }
  }
  if (fields.contains("radius_seed") && !fields.contains("radius_sample")) {
    refuse("radius_seed applies only with radius_sample");
  }
  for (const Setting& setting : settings()) {
    const std::string key = setting.key();
    const std::optional<std::string> text = single(fields, key);
    if (!text) continue;
    // As a flag a scale of 0 is a slip, but it is a valid problem, so a file must be able to say
    // it.
    const bool zero_scale = key == "radius_scale" && *text == "0";
    setting.typed.set(input, zero_scale ? Rational(0) : setting.parse(key, *text));
  }
}

Fields instance_fields(std::string_view text, std::vector<std::string>& notes) {
  std::vector<std::string> keys{"format",  "k",         "p",        "points",
                                "metric",  "distances", "n",        "edges",
                                "weights", "radii",     "openings", "exact_openings"};
  for (const Setting& setting : settings()) keys.push_back(setting.key());
  return read_fields(text, {keys.begin(), keys.end()}, "radii", notes);
}

}  // namespace

Input read_json(std::string_view text, const Request& request) {
  Input input;
  Fields fields = instance_fields(text, input.notes);
  if (const auto format = single(fields, "format"); format != "fairk-instance/1") {
    refuse("the format is {}; it must be \"fairk-instance/1\"",
           format ? excerpt(*format) : "missing");
  }
  if (const auto k = single(fields, "k")) input.k = whole_number("k", *k, 1, max_count);
  if (const auto p = single(fields, "p")) input.p = p_named(*p);
  read_geometry(fields, request.symmetrize, input);
  read_radii(fields, input);
  read_settings(fields, input);
  input.weights = one_for_each_point(fields, "weights", input.size());
  for (std::size_t v = 0; v < input.weights.size(); ++v) {
    if (const double weight = input.weights.nearest()[v]; weight < 0) {
      refuse("weights[{}] is {}; a weight cannot be negative", v, weight);
    }
  }
  read_openings(fields, input);
  return input;
}

}  // namespace fairk::io::detail
