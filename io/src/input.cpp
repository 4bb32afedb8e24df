// Picks the reader, then lays the flags over what the file says.

#include "io/input.hpp"

#include <array>
#include <cmath>

#include "io/error.hpp"
#include "io/files.hpp"
#include "readers.hpp"
#include "standardize.hpp"
#include "text.hpp"

namespace fairk::io {
namespace {

constexpr std::array<std::string_view, 4> metric_names{"euclidean", "manhattan", "chebyshev",
                                                       "haversine"};

Format format_of(const Request& request, std::string_view text) {
  if (request.format) return *request.format;
  const bool piped_object = request.path == "-" && text[text.find_first_not_of(" \t\n")] == '{';
  return piped_object || detail::fold_case(request.path).ends_with(".json") ? Format::json
                                                                            : Format::csv;
}

Input read_text(std::string_view text, const Request& request) {
  const Format format = format_of(request, text);
  if (format == Format::csv) return detail::read_csv(text, request);
  if (!request.columns.empty() || request.weights_column || request.radii_column) {
    refuse("--columns, --weights and --radii COLUMN apply only to CSV input");
  }
  if (request.drop_missing) refuse("--drop-missing applies only to CSV input");
  if (format == Format::matrix) return detail::read_matrix(text, request);
  if (request.id_column) refuse("--id applies only to CSV input and to a matrix with labels");
  if (format == Format::orlib) {
    Input input = detail::read_orlib(text);
    // The file is silent on radii, so a scale can only be meant for the default ones.
    if (request.radius_scale) input.radius_rule = RadiusRule::by_rank;
    return input;
  }
  return detail::read_json(text);
}

void apply_radius_flags(const Request& request, Input& input) {
  if (request.radius_rank || request.radius_sample) {
    if (request.no_radii || request.radii_column) {
      refuse("{} sets the default radii, so it cannot go with --radii",
             request.radius_rank ? "--radius-rank" : "--radius-sample");
    }
    input.radius_rule = RadiusRule::by_rank;
    input.radii = {};
  } else if (request.no_radii) {
    input.radius_rule = RadiusRule::none;
    input.radii = {};
    input.radius_rank.reset();
    input.radius_sample.reset();
  }
  if (request.radius_rank) input.radius_rank = request.radius_rank;
  if (request.radius_sample) input.radius_sample = {.count = *request.radius_sample};
  if (request.radius_seed) {
    if (!input.radius_sample) refuse("--radius-seed applies only with --radius-sample");
    input.radius_sample->seed = *request.radius_seed;
  }
  input.radius_scale = request.radius_scale.value_or(input.radius_scale);
}

/// The libraries check this too, but know nothing of dropped rows.
void check_degree_ranges(const Numbers& degrees, const RowNames& rows) {
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    const int limit = i % 2 == 0 ? 90 : 180;
    if (std::abs(degrees.nearest()[i]) < limit) continue;
    const Rational exact = parse_rational(degrees.typed(i));
    if (exact >= -limit && exact <= limit) continue;
    refuse("the {} of point {} is {}; it must be from {} to {}",
           i % 2 == 0 ? "latitude" : "longitude", rows.name(i / 2), shortened(degrees.typed(i)),
           -limit, limit);
  }
}

/// Swapped columns can be within the ranges.
void check_degrees(const TypedPoints& points, const RowNames& rows, const Request& request) {
  if (request.standardize) refuse("--standardize cannot go with the haversine metric");
  if (points.dimension != 2) {
    refuse(
        "the haversine metric needs 2 coordinates, but there are {}; --columns picks the "
        "latitude and then the longitude",
        points.dimension);
  }
  if (!points.names.empty() && detail::fold_case(points.names[1]).starts_with("lat")) {
    refuse(
        "the haversine metric takes the latitude first, but {} comes second; --columns sets the "
        "order",
        excerpt(points.names[1]));
  }
  check_degree_ranges(points.coordinates, rows);
}

void apply_flags(const Request& request, Input& input) {
  input.k = request.k.value_or(input.k);
  if (input.k == 0) refuse("-k is needed: the number of centres");
  input.p = request.p.value_or(input.p);
  if (request.metric) {
    auto* points = std::get_if<TypedPoints>(&input.data);
    if (points == nullptr) refuse("--metric applies only to points, and this input has distances");
    points->metric = *request.metric;
  }
  if (const auto* points = std::get_if<TypedPoints>(&input.data)) {
    if (points->metric == Metric::haversine) check_degrees(*points, input.rows, request);
  }
  if (request.standardize) {
    auto* points = std::get_if<TypedPoints>(&input.data);
    if (points == nullptr) {
      refuse("--standardize applies only to points, and this input has distances");
    }
    detail::standardize(*points, input.weights);
  }
  apply_radius_flags(request, input);
}

}  // namespace

std::size_t Input::size() const {
  if (const auto* points = std::get_if<TypedPoints>(&data)) {
    return points->coordinates.size() / points->dimension;
  }
  const auto* matrix = std::get_if<TypedMatrix>(&data);
  return matrix != nullptr ? matrix->n : std::get<Graph>(data).n;
}

Input read_input(const Request& request) { return parse_input(read_file(request.path), request); }

Input parse_input(std::string bytes, const Request& request) {
  Input input;
  try {
    input = read_text(detail::decode(std::move(bytes)), request);
  } catch (const std::invalid_argument& error) {
    refuse("{}: {}", request.path == "-" ? "standard input" : request.path, error.what());
  }
  apply_flags(request, input);
  return input;
}

unsigned p_named(std::string_view text) {
  const std::string word = detail::fold_case(text);
  if (word == "inf" || word == "infinity") return infinite_p;
  try {
    return whole_number("p", text, 1, max_exact_p);
  } catch (const std::invalid_argument& error) {
    refuse("{}, or inf", error.what());
  }
}

std::string name_of_p(unsigned p) { return p == infinite_p ? "inf" : std::to_string(p); }

Metric metric_named(std::string_view name) {
  for (std::size_t i = 0; i < metric_names.size(); ++i) {
    if (metric_names[i] == detail::fold_case(detail::trim(name))) return static_cast<Metric>(i);
  }
  refuse("the metric is {}; it must be euclidean, manhattan, chebyshev or haversine",
         excerpt(name));
}

std::string_view name_of(Metric metric) {
  return metric_names.at(static_cast<std::size_t>(metric));
}

}  // namespace fairk::io
