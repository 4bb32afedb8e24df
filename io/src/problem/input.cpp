// Picks the reader, then lays the flags over what the file says.

#include "fairk/io/input.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "fairk/io/error.hpp"
#include "fairk/io/files.hpp"
#include "problem/given_radii.hpp"
#include "problem/rounded_distances.hpp"
#include "problem/settings.hpp"
#include "problem/standardize.hpp"
#include "readers/arrays.hpp"
#include "readers/degrees.hpp"
#include "readers/distances.hpp"
#include "readers/far_values.hpp"
#include "readers/foreign_formats.hpp"
#include "readers/readers.hpp"
#include "tables/notation.hpp"
#include "text/text.hpp"

namespace fairk::io {
namespace {

Format format_of(const Request& request, std::string_view text) {
  const std::string name = detail::fold_case(request.path);
  const bool object = text[text.find_first_not_of(" \t\n")] == '{';
  const bool json = name.ends_with(".json") || (object && name == "-");
  const Format plain = request.format.value_or(json ? Format::json : Format::csv);
  if (request.dialect.literal || (request.format && plain != Format::json)) return plain;
  if (object && detail::looks_like_geojson(text)) return Format::geojson;
  if (request.format || json) return Format::json;
  if (name.ends_with(".geojson")) return Format::geojson;
  if (name.ends_with(".tsp") || detail::looks_like_tsplib(text)) return Format::tsplib;
  return object && text.find("fairk-instance") != text.npos ? Format::json : Format::csv;
}

void refuse_idle_flags(const Request& request, Format format) {
  using enum Format;
  const auto only = [&](bool given, std::initializer_list<Format> formats, const char* message) {
    if (given && std::ranges::count(formats, format) == 0) refuse("{}", message);
  };
  only(!request.columns.empty(), {csv, pairs}, "--columns applies only to CSV input and to pairs");
  only(request.weights_column.has_value(), {csv, geojson, tsplib},
       "--weights applies only to CSV input, GeoJSON and TSPLIB");
  only(request.radii_column.has_value(), {csv, geojson},
       "--radii COLUMN applies only to CSV input and GeoJSON");
  only(request.drop_missing, {csv, pairs, geojson},
       "--drop-missing applies only to CSV input, pairs and GeoJSON");
  only(request.id_column.has_value(), {csv, matrix, pairs, geojson},
       "--id applies only to CSV input, GeoJSON and a matrix with labels");
}

Input read_text(std::string_view text, Format format, const Request& request) {
  refuse_idle_flags(request, format);
  switch (format) {
    case Format::csv:
      return detail::read_csv(text, request);
    case Format::matrix:
      return detail::read_matrix(text, request);
    case Format::pairs:
      return detail::read_pairs(text, request);
    case Format::json:
      return detail::read_json(text, request);
    case Format::geojson:
      return detail::read_geojson(text, request);
    case Format::tsplib:
      return detail::read_tsplib(text, request);
    case Format::orlib:
      break;
  }
  Input input = detail::read_orlib(text);
  // The file is silent on radii, so a scale can only be meant for the default ones.
  if (request.radius_scale) input.radius_rule = RadiusRule::by_rank;
  return input;
}

/// The same, but a refusal first says what else the text seems to be.
Input read_file_text(std::string_view text, Format format, const Request& request) try {
  const bool current = !request.dialect.literal && !request.dialect.second_release;
  // Cut at its commas, JSON would give some of its numbers and lose those beside a bracket.
  if (format == Format::csv && !request.format && current && detail::looks_like_json(text)) {
    refuse("it is no table");
  }
  return read_text(text, format, request);
} catch (const fairk::detail::NoRoom&) {
  throw;
} catch (const std::invalid_argument& error) {
  const std::optional<std::string> kind = detail::explain_foreign_text(text, format);
  if (!kind) throw;
  refuse("{}; as it stands, {}", *kind, error.what());
}

/// For a refusal, if --radii was given a number, which names a column.
std::string advice_on_radius(const Request& request) {
  if (!request.radii_column || !detail::is_number(*request.radii_column)) return {};
  return "; to give every point one radius, pass --radius " + shortened(*request.radii_column);
}

Input read_frame(const detail::Frame& frame, Format format, Request request) {
  if (format != Format::csv && format != Format::matrix && format != Format::pairs) {
    refuse("--format must be csv, matrix or pairs");
  }
  // A matrix finds its own labels, above and beside it.
  request.dialect = {
      ',', '.', true, false, format != Format::matrix, request.dialect.second_release};
  return read_text(frame.csv, format, request);
}

void choose_radius_rule(const Request& request, Input& input) {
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
  if (request.radius_seed && !request.radius_sample && !input.radius_sample) {
    refuse("--radius-seed applies only with --radius-sample");
  }
  if (request.radius_sample) input.radius_sample.reset();  // The file's seed goes with its sample.
}

void apply_flags(const Request& request, bool picks_columns, Input& input) {
  input.k = request.k.value_or(input.k);
  if (input.k == 0) refuse("-k is needed: the number of centres");
  input.p = request.p.value_or(input.p);
  if (request.metric) {
    auto* points = std::get_if<TypedPoints>(&input.data);
    if (points == nullptr) refuse("--metric applies only to points, and this input has distances");
    points->metric = *request.metric;
  }
  if (request.symmetrize && !std::holds_alternative<TypedMatrix>(input.data)) {
    refuse("--symmetrize applies only to distances, as from --format matrix or --format pairs");
  }
  const std::vector<double>& weights = input.weights.nearest();
  if (!weights.empty() && std::ranges::max(weights) == 0) {
    refuse("every weight is 0; at least one must be above zero");
  }
  if (const auto* points = std::get_if<TypedPoints>(&input.data);
      points != nullptr && points->metric == Metric::haversine) {
    if (request.standardize) refuse("--standardize cannot go with the haversine metric");
    detail::check_degrees(*points, input.rows,
                          picks_columns ? "--columns picks the latitude and then the longitude"
                                        : "for points in a plane, pass --metric euclidean");
    detail::note_radians(*points, input.notes);
  }
  if (const auto* matrix = std::get_if<TypedMatrix>(&input.data)) {
    detail::note_missing_links(*matrix, input.rows, input.notes);
  }
  detail::note_far_values(input, request.standardize);
  if (request.standardize) {
    auto* points = std::get_if<TypedPoints>(&input.data);
    if (points == nullptr) {
      refuse("--standardize applies only to points, and this input has distances");
    }
    detail::standardize(*points, input.weights);
  }
  detail::settle_given_radii(request, input);
  choose_radius_rule(request, input);
  for (const detail::Setting& setting : detail::settings()) {
    if (const auto value = setting.asked.get(request)) setting.typed.set(input, *value);
  }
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
  return detail::read_source({std::move(bytes)}, request);
}

Input detail::read_source(Source source, const Request& request) {
  Input input;
  Format format = request.format.value_or(Format::csv);
  std::vector<std::string> guesses;
  try {
    if (const auto* array = std::get_if<Array>(&source.data)) {
      input = read_array(*array, request);
    } else if (const auto* frame = std::get_if<Frame>(&source.data)) {
      input = read_frame(*frame, format, request);
    } else {
      auto& bytes = std::get<std::string>(source.data);
      if (!request.dialect.literal) refuse_foreign_format(bytes, request.path);
      const std::string text = decode(std::move(bytes), guesses);
      format = format_of(request, text);
      input = read_file_text(text, format, request);
    }
  } catch (const fairk::detail::NoRoom&) {
    throw;
  } catch (const std::invalid_argument& error) {
    refuse("{}: {}{}{}", request.path == "-" ? "standard input" : request.path, error.what(),
           advice_on_radius(request), guesses.empty() ? "" : " (" + guesses[0] + ")");
  }
  input.notes.insert(input.notes.begin(), guesses.begin(), guesses.end());
  add_lists(source, request, input);
  const bool picks_columns = format == Format::csv && !std::holds_alternative<Array>(source.data);
  apply_flags(request, picks_columns, input);
  if (request.round) round_distances(*request.round, input);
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
  std::vector<std::string_view> names;
  for (const MetricInfo& info : metrics) {
    if (info.name == detail::fold_case(detail::trim(name))) return info.metric;
    names.push_back(info.name);
  }
  refuse("the metric is {}; it must be {} or {}", excerpt(name),
         fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

std::string_view name_of(Metric metric) { return info_of(metric).name; }

}  // namespace fairk::io
