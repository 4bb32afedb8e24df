#include "readers/arrays.hpp"

#include <cmath>

#include "fairk/io/error.hpp"
#include "fairk/io/problem_flags.hpp"
#include "readers/distances.hpp"
#include "tables/notation.hpp"

namespace fairk::io::detail {
namespace {

/// A limit, such as a radius, may be infinite.
void push_cell(const Array& array, std::size_t i, Numbers& numbers, bool is_limit = false) {
  if (const auto* doubles = std::get_if<std::span<const double>>(&array.cells)) {
    is_limit ? numbers.push_limit((*doubles)[i]) : numbers.push_double((*doubles)[i]);
  } else {
    const std::string& text = std::get<std::vector<std::string>>(array.cells)[i];
    is_limit ? numbers.push_limit(text) : numbers.push_back(text);
  }
}

bool has_a_gap(const Array& array, std::size_t row) {
  const auto* doubles = std::get_if<std::span<const double>>(&array.cells);
  for (std::size_t i = row * array.width; i < (row + 1) * array.width; ++i) {
    if (doubles != nullptr ? !std::isfinite((*doubles)[i])
                           : is_missing(std::get<std::vector<std::string>>(array.cells)[i])) {
      return true;
    }
  }
  return false;
}

void drop_rows_with_gaps(const Array& array, Input& input) {
  RowNames& rows = input.rows;
  for (std::size_t row = 0; row < array.rows; ++row) {
    (has_a_gap(array, row) ? rows.dropped : rows.kept).push_back(row);
  }
  if (rows.kept.empty()) refuse("--drop-missing leaves no rows");
  if (rows.dropped.empty()) return;
  input.notes.push_back(fmt::format("dropped {} of {} rows, the first at row {}",
                                    rows.dropped.size(), array.rows, rows.dropped[0]));
}

Numbers numbers_of_rows(const Array& array, const RowNames& rows) {
  const std::size_t n = array.rows - rows.dropped.size();
  Numbers numbers;
  numbers.reserve(n * array.width);
  for (std::size_t v = 0; v < n; ++v) {
    fairk::detail::allow_interruption();
    for (std::size_t column = 0; column < array.width; ++column) {
      try {
        push_cell(array, rows.number(v) * array.width + column, numbers);
      } catch (const std::invalid_argument& error) {
        refuse("row {}, column {}: {}", rows.number(v), column, printable(error.what()));
      }
    }
  }
  return numbers;
}

Numbers list_by_point(std::string_view name, const Array& list, const Input& input) {
  const std::size_t rows = input.size() + input.rows.dropped.size();
  if (list.rows != rows) refuse("there are {} rows, but {} {}", rows, list.rows, name);
  Numbers numbers;
  for (std::size_t v = 0; v < input.size(); ++v) {
    const std::size_t row = input.rows.number(v);
    try {
      push_cell(list, row, numbers, name == "radii");
    } catch (const std::invalid_argument& error) {
      refuse("{}[{}]: {}", name, row, printable(error.what()));
    }
    if (numbers.nearest()[v] < 0) refuse("{}[{}]: {} is negative", name, row, numbers.text(v));
  }
  return numbers;
}

/// A certificate may hold the flag while its reader passes the list, so both can be given.
void require_one_radius(const std::string& radius, const Input& input) {
  for (std::size_t v = 0; v < input.size(); ++v) {
    const std::string own = input.radii.text(v);
    const bool agrees = names_infinity(own) || names_infinity(radius)
                            ? names_infinity(own) && names_infinity(radius)
                            : parse_rational(own) == parse_rational(radius);
    if (agrees) continue;
    refuse("radii[{}] is {}, which contradicts --radius {}", input.rows.number(v), shortened(own),
           shortened(radius));
  }
}

}  // namespace

Request for_an_array(Request request) {
  if (request.format != Format::matrix && request.format != Format::csv) request.format.reset();
  request.dialect = {};
  request.columns.clear();
  request.weights_column.reset();
  request.radii_column.reset();
  request.id_column.reset();
  return request;
}

void refuse_flags_of_files(const Request& request) {
  const FlagValues useful = record_flags(for_an_array(request), {});
  for (const auto& [name, value] : record_flags(request, {})) {
    if (!useful.contains(name)) refuse("--{}, as given, does not apply to an array", name);
  }
}

Input read_array(const Array& array, const Request& request) {
  refuse_flags_of_files(request);
  if (array.rows == 0 || array.width == 0) {
    refuse("the shape is ({}, {}); there must be a row and a column", array.rows, array.width);
  }
  Input input;
  if (request.format == Format::matrix) {
    if (array.rows != array.width) {
      refuse("the shape is ({}, {}); a matrix of distances is square", array.rows, array.width);
    }
    if (request.drop_missing) refuse("--drop-missing does not apply to a matrix");
    input.data = checked_matrix({array.rows, numbers_of_rows(array, input.rows)},
                                request.symmetrize, input.notes);
    return input;
  }
  if (request.drop_missing) drop_rows_with_gaps(array, input);
  const Numbers& numbers =
      input.data.emplace<TypedPoints>(TypedPoints{array.width, numbers_of_rows(array, input.rows)})
          .coordinates;
  if (!request.format && input.size() == array.width &&
      look_like_distances(array.width, numbers.nearest())) {
    input.notes.emplace_back(
        "taking each row as a point; if this is a matrix of distances, pass --format matrix");
  }
  return input;
}

void add_lists(const Source& source, const Request& request, Input& input) {
  if (source.weights) {
    if (request.weights_column) refuse("there is both a list and a column of weights");
    input.weights = list_by_point("weights", *source.weights, input);
  }
  if (!source.radii) return;
  if (request.radii_column || request.no_radii || request.radius_rank || request.radius_sample) {
    refuse("a list of radii cannot go with {}", request.radius_rank     ? "--radius-rank"
                                                : request.radius_sample ? "--radius-sample"
                                                                        : "other radii");
  }
  input.radius_rule = RadiusRule::given;
  input.radii = list_by_point("radii", *source.radii, input);
  if (request.radius) require_one_radius(*request.radius, input);
  input.radius_rank.reset();
  input.radius_sample.reset();
}

}  // namespace fairk::io::detail
