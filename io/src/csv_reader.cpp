// Points from a table: their coordinates, weights, radii and ids.

#include <algorithm>

#include "columns.hpp"
#include "io/error.hpp"
#include "readers.hpp"
#include "suspicions.hpp"

namespace fairk::io::detail {
namespace {

struct Survey {
  std::size_t rows = 0;
  std::vector<Census> columns{};
};

Survey survey_of(const Table& table) {
  Survey survey{.columns = std::vector<Census>(table.width())};
  table.for_each_row([&](const Row& row) {
    ++survey.rows;
    for (std::size_t c = 0; c < table.width(); ++c) survey.columns[c].count(row.cells[c]);
  });
  if (survey.rows == 0) refuse("there are no rows of numbers");
  return survey;
}

struct Roles {
  Columns axes{};
  std::optional<std::size_t> weights{};
  std::optional<std::size_t> radii{};
  std::optional<std::size_t> id{};

  [[nodiscard]] Columns numeric() const {
    Columns all = axes;
    if (weights) all.push_back(*weights);
    if (radii) all.push_back(*radii);
    return all;
  }
};

Roles roles_of(const Table& table, const Survey& survey, const Request& request,
               std::vector<std::string>& notes) {
  Columns taken;
  const auto take = [&](const std::optional<std::string>& name) -> std::optional<std::size_t> {
    if (!name) return {};
    return taken.emplace_back(find_column(table, *name));
  };
  Roles roles{.weights = take(request.weights_column),
              .radii = take(request.radii_column),
              .id = take(request.id_column)};
  roles.axes = request.columns.empty() ? numeric_columns(table, survey.columns, taken, notes)
                                       : find_columns(table, request.columns);
  return roles;
}

std::string describe_gap(const Table& table, const Row& row, std::size_t column) {
  return fmt::format("{}: {}", table.place(row, column), why_no_number(row.cells[column]));
}

[[noreturn]] void refuse_gap(const Table& table, const Row& row, std::size_t column, bool first) {
  if (first && std::ranges::none_of(row.cells, is_number)) {
    refuse("{}; if this line gives units or more names, delete it or pass --drop-missing",
           describe_gap(table, row, column));
  }
  refuse("{}; --drop-missing skips such rows", describe_gap(table, row, column));
}

/// Sorts the rows into those that have a number in each of the `gappy` columns, and the others.
void drop_gaps(const Table& table, const Columns& gappy, bool allowed, Input& input) {
  RowNames& rows = input.rows;
  std::string first_gap;
  std::string first_word;
  table.for_each_row([&](const Row& row) {
    const std::size_t number = rows.kept.size() + rows.dropped.size();
    const auto gap =
        std::ranges::find_if(gappy, [&](std::size_t c) { return !is_number(row.cells[c]); });
    (gap == gappy.end() ? rows.kept : rows.dropped).push_back(number);
    if (gap == gappy.end()) return;
    if (!allowed) refuse_gap(table, row, *gap, number == 0);
    if (first_gap.empty()) first_gap = describe_gap(table, row, *gap);
    if (first_word.empty() && is_word(row.cells[*gap])) first_word = describe_gap(table, row, *gap);
  });
  if (rows.kept.empty()) refuse("--drop-missing leaves no rows; the first is at {}", first_gap);
  input.notes.push_back(fmt::format("dropped {} of {} rows, the first at {}", rows.dropped.size(),
                                    rows.kept.size() + rows.dropped.size(), first_gap));
  // Text such as "(3.5)" or "12 km" may be a value that the user did not mean to lose.
  if (!first_word.empty() && first_word != first_gap) {
    input.notes.push_back("a dropped row has text in place of a number, at " + first_word);
  }
}

void read_weight_and_radius(const Table& table, const Row& row, const Roles& roles, Input& input) {
  if (const auto column = roles.weights) {
    table.read(row, *column, input.weights);
    if (input.weights.nearest().back() <= 0) {
      refuse("{}: the weight {} is not above 0", table.place(row, *column),
             excerpt(row.cells[*column]));
    }
  }
  if (const auto column = roles.radii) {
    table.read(row, *column, input.radii);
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
  if (dominant && advise_scaling) {
    input.notes.push_back(fmt::format(
        "column {} dwarfs the others: it spreads {:.4g} times as widely as the next, so it all "
        "but decides the distances; --standardize evens them out",
        list_columns(table, {axes[dominant->axis]}), dominant->ratio));
  }
}

}  // namespace

Input read_csv(std::string_view text, const Request& request) {
  Input input;
  Table table(text, request.dialect, input.notes);
  const Survey survey = survey_of(table);
  const Roles roles = roles_of(table, survey, request, input.notes);
  Census cells;
  Columns gappy;
  for (const std::size_t column : roles.numeric()) {
    cells.add(survey.columns[column]);
    if (survey.columns[column].numbers < survey.rows) gappy.push_back(column);
  }
  table.settle_decimal_mark(cells);
  if (!gappy.empty()) drop_gaps(table, gappy, request.drop_missing, input);

  TypedPoints points{.dimension = roles.axes.size()};
  if (!table.names().empty()) {
    for (const std::size_t column : roles.axes) points.names.push_back(table.names()[column]);
  }
  std::size_t rows_read = 0;
  table.for_each_row([&](const Row& row) {
    if (roles.id) input.rows.ids.push_back(unquoted(row.cells[*roles.id]));
    if (std::ranges::binary_search(input.rows.dropped, rows_read++)) return;
    for (const std::size_t column : roles.axes) table.read(row, column, points.coordinates);
    read_weight_and_radius(table, row, roles, input);
    if (rows_read == survey.rows && ends_with_totals(points, row)) {
      input.notes.push_back(
          fmt::format("line {} looks like a row of totals, but is used as a point; if it is such a "
                      "row, delete it",
                      row.line));
    }
  });
  if (roles.radii) input.radius_rule = RadiusRule::given;
  input.data = std::move(points);
  warn_of_columns(table, roles.axes, request, input);
  return input;
}

}  // namespace fairk::io::detail
