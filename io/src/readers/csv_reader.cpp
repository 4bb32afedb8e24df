// Points from a table: their coordinates, weights, radii and ids.

#include <algorithm>

#include "fairk/io/error.hpp"
#include "readers/degrees.hpp"
#include "readers/distances.hpp"
#include "readers/links.hpp"
#include "readers/readers.hpp"
#include "readers/roles.hpp"
#include "readers/suspicions.hpp"
#include "tables/column_names.hpp"
#include "tables/headings.hpp"

namespace fairk::io::detail {
namespace {

std::string describe_gap(const Table& table, const Row& row, std::size_t column) {
  return fmt::format("{}: {}", table.place(row, column), why_no_number(row.cells[column]));
}

std::string advice_on_late_header(std::size_t line) {
  return fmt::format("if line {} is the header, delete the lines above it", line);
}

[[noreturn]] void refuse_gap(const Table& table, const Row& row, std::size_t column, bool first) {
  if (first && !table.late_header_line() && std::ranges::none_of(row.cells, is_number)) {
    refuse("{}; if this line gives units or more names, delete it or pass --drop-missing",
           describe_gap(table, row, column));
  }
  if (const auto line = table.late_header_line()) {
    refuse("{}; {}; otherwise --drop-missing skips such rows", describe_gap(table, row, column),
           advice_on_late_header(*line));
  }
  refuse("{}; --drop-missing skips such rows", describe_gap(table, row, column));
}

/// The column in which "inf" is a value: that of the radii, unless it has another role too. The
/// first two releases took such a cell as missing, and so dropped its row.
std::optional<std::size_t> column_of_limits(const Roles& roles, const Dialect& dialect) {
  const bool is_released = dialect.literal || dialect.second_release;
  return !is_released && std::ranges::count(roles.numeric(), roles.radii) == 1 ? roles.radii
                                                                               : std::nullopt;
}

/// Sorts the rows into those that have a value in each of the `gappy` columns, and the others.
void drop_gaps(const Table& table, const Columns& gappy, std::optional<std::size_t> limits,
               bool allowed, Input& input) {
  RowNames& rows = input.rows;
  std::string first_gap;
  std::string first_word;
  table.for_each_row([&](const Row& row) {
    const std::size_t number = rows.kept.size() + rows.dropped.size();
    const auto gap = std::ranges::find_if(gappy, [&](std::size_t c) {
      return !is_number(row.cells[c]) && !(c == limits && names_infinity(row.cells[c]));
    });
    (gap == gappy.end() ? rows.kept : rows.dropped).push_back(number);
    if (gap == gappy.end()) return;
    if (!allowed) refuse_gap(table, row, *gap, number == 0);
    if (first_gap.empty()) first_gap = describe_gap(table, row, *gap);
    if (first_word.empty() && is_word(row.cells[*gap])) first_word = describe_gap(table, row, *gap);
  });
  if (rows.kept.empty()) refuse("--drop-missing leaves no rows; the first is at {}", first_gap);
  if (rows.dropped.empty()) return;
  input.notes.push_back(fmt::format("dropped {} of {} rows, the first at {}", rows.dropped.size(),
                                    rows.kept.size() + rows.dropped.size(), first_gap));
  // Text such as "(3.5)" or "12 km" may be a value that the user did not mean to lose.
  if (!first_word.empty() && first_word != first_gap) {
    input.notes.push_back("a dropped row has text in place of a number, at " + first_word);
  }
  if (const auto line = table.late_header_line()) {
    input.notes.push_back(advice_on_late_header(*line));
  }
}

void read_weight_and_radius(const Table& table, const Row& row, const Roles& roles, Input& input) {
  if (const auto column = roles.weights) {
    table.read(row, *column, input.weights);
    if (input.weights.nearest().back() < 0) {
      refuse("{}: the weight {} is negative", table.place(row, *column),
             excerpt(row.cells[*column]));
    }
  }
  if (const auto column = roles.radii) {
    const std::string_view cell = row.cells[*column];
    names_infinity(cell) ? input.radii.push_limit(cell) : table.read(row, *column, input.radii);
    if (input.radii.nearest().back() < 0) {
      refuse("{}: the radius {} is negative", table.place(row, *column),
             excerpt(row.cells[*column]));
    }
  }
}

void warn_of_columns(const Table& table, const Columns& axes, const Request& request,
                     Input& input) {
  const auto& points = std::get<TypedPoints>(input.data);
  const std::optional<Dominance> dominant = dominant_axis(points);
  bool advise_scaling = !request.standardize && request.metric != Metric::haversine;
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    if (request.columns.empty() && counts_rows(points, input.rows, axis)) {
      input.notes.push_back(
          fmt::format("column {} looks like a row number; --columns or --id can leave it out",
                      list_columns(table, {axes[axis]})));
      if (dominant && dominant->axis == axis) advise_scaling = false;
    }
  }
  if (!request.metric && axes.size() == 2 && are_named_as_degrees(points.names)) {
    input.notes.emplace_back(
        "the coordinates look like degrees, but are taken as a plane; --metric haversine gives "
        "kilometres on the globe");
  }
  if (dominant && advise_scaling) {
    input.notes.push_back(fmt::format(
        "column {} dwarfs the others: it spreads {:.4g} times as widely as the next, so it all "
        "but decides the distances; --standardize evens them out",
        list_columns(table, {axes[dominant->axis]}), dominant->ratio));
  }
}

/// Whether the user has left open what the table holds.
bool may_be_distances(const Request& request) {
  return !request.format && request.columns.empty() && !request.dialect.literal;
}

void look_for_pairs(const Table& table, std::size_t rows, const Columns& axes,
                    std::vector<std::string>& notes) {
  if (looks_like_pairs(table, rows, axes)) {
    refuse(
        "this looks like a distance for each origin and destination; pass --format pairs, or "
        "--format csv if the rows are points");
  }
  if (std::optional<std::string> note = note_on_links(table, axes)) notes.push_back(*note);
}

Input read_points(std::string_view text, const Request& request) {
  Input input;
  Table table(text, request.dialect, input.notes, request.id_column == "1");
  table.look_for_numbered_header();
  Survey survey = table.survey();
  const Roles roles = roles_of(table, survey, request, input.notes);
  if (may_be_distances(request)) look_for_pairs(table, survey.rows, roles.axes, input.notes);
  Census cells;
  Columns gappy;
  for (const std::size_t column : roles.numeric()) {
    cells.add(survey.columns[column]);
    if (survey.columns[column].numbers < survey.rows) gappy.push_back(column);
  }
  table.settle_decimal_mark(cells);
  if (!gappy.empty()) {
    drop_gaps(table, gappy, column_of_limits(roles, request.dialect), request.drop_missing, input);
  }

  TypedPoints points{.dimension = roles.axes.size()};
  if (!table.names().empty()) {
    for (const std::size_t column : roles.axes) points.names.push_back(table.names()[column]);
  }
  std::size_t rows_read = 0;
  std::vector<std::size_t> hashed_lines;
  EmptyRows empty_rows(table);
  table.for_each_row([&](const Row& row) {
    empty_rows.pass(row);
    if (roles.id) input.rows.ids.push_back(unquoted(row.cells[*roles.id]));
    if (std::ranges::binary_search(input.rows.dropped, rows_read++)) return;
    for (const std::size_t column : roles.axes) table.read(row, column, points.coordinates);
    read_weight_and_radius(table, row, roles, input);
    if (!row.starts_quoted && starts_with_hash(row)) hashed_lines.push_back(row.line);
    if (rows_read == survey.rows && ends_with_totals(points, row)) {
      input.notes.push_back(
          fmt::format("{} looks like a row of totals, but is used as a point; if it is such a "
                      "row, delete it",
                      table.place(row)));
    }
  });
  if (const auto line = empty_rows.first_line()) {
    input.notes.push_back(fmt::format(
        "line {} has only empty cells; such a row is skipped and gets no number, so the rows below "
        "it move up by one",
        *line));
  }
  if (!hashed_lines.empty() && hashed_lines.size() + input.rows.dropped.size() < survey.rows) {
    input.notes.push_back(fmt::format(
        "line {} starts with '#', but is used as a point; if it is a comment, delete it",
        hashed_lines[0]));
  }
  if (table.names().empty() && !request.dialect.header && !request.dialect.literal &&
      starts_with_count(points, survey.rows - 1)) {
    input.notes.push_back(
        fmt::format("taking line {} as a point; if it counts the rows below, pass --header yes",
                    table.first_line()));
  }
  if (roles.radii) input.radius_rule = RadiusRule::given;
  input.data = std::move(points);
  warn_of_columns(table, roles.axes, request, input);
  return input;
}

void refuse_a_matrix(std::string_view text, const Dialect& dialect, Input& input) {
  constexpr std::size_t most_margins = 3;
  const auto& points = std::get<TypedPoints>(input.data);
  const std::size_t rows = input.size() + input.rows.dropped.size();
  if (rows > points.dimension + most_margins || points.dimension > rows + most_margins) return;
  const std::vector<double>& x = points.coordinates.nearest();
  const bool square = input.size() == points.dimension && !are_named_as_axes(points.names);
  if (looks_like_matrix(text, dialect) || (square && look_like_distances(input.size(), x))) {
    refuse(
        "this looks like a matrix of distances; pass --format matrix, or --format csv if the rows "
        "are points");
  }
  if (square && x.size() == 4 && x[0] == 0 && x[3] == 0 && x[1] == x[2] && x[1] > 0) {
    input.notes.emplace_back(
        "read two points; if this is a matrix of distances, pass --format matrix");
  }
}

/// Earlier releases dropped, and so numbered, some rows that are now skipped as headings. Where
/// nothing else differs their numbers are kept: a certificate's digest cannot tell the two apart.
void keep_released_row_numbers(std::string_view text, Request request, bool Dialect::*release,
                               Input& input) {
  const auto first_line = [&] {
    std::vector<std::string> unused;
    Table table(text, request.dialect, unused, request.id_column == "1");
    table.look_for_numbered_header();
    return table.first_line();
  };
  const std::size_t line = first_line();
  request.dialect.*release = true;
  try {
    if (first_line() == line) return;
    Input released = read_points(text, request);
    if (std::get<TypedPoints>(released.data).coordinates.nearest() ==
        std::get<TypedPoints>(input.data).coordinates.nearest()) {
      input = std::move(released);
    }
  } catch (const std::invalid_argument&) {
    return;  // It made no certificate of this file.
  }
}

}  // namespace

Input read_csv(std::string_view text, const Request& request) {
  const bool current = !request.dialect.second_release;
  if (may_be_distances(request) && current && looks_like_orlib(text)) {
    refuse(
        "this looks like a graph, with \"vertices edges k\" above its edges; pass --format orlib, "
        "or --format csv if the rows are points");
  }
  Input input;
  try {
    input = read_points(text, request);
  } catch (const std::invalid_argument& error) {
    if (!may_be_distances(request) || !looks_like_matrix(text, request.dialect)) throw;
    refuse("this looks like a matrix of distances, which --format matrix reads; as points: {}",
           error.what());
  }
  if (may_be_distances(request) && current) refuse_a_matrix(text, request.dialect, input);
  if (request.drop_missing && !request.dialect.literal) {
    if (current) keep_released_row_numbers(text, request, &Dialect::second_release, input);
    keep_released_row_numbers(text, request, &Dialect::literal, input);
  }
  return input;
}

}  // namespace fairk::io::detail
