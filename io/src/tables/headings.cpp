#include "tables/headings.hpp"

#include <algorithm>
#include <cmath>

#include "tables/notation.hpp"
#include "tables/units.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

bool is_year(std::string_view cell) {
  return cell.size() == 4 && plain_decimals(cell) == 0U && cell >= "1800" && cell < "2200";
}

std::size_t filled_width(const Row& row) {
  std::size_t width = row.cells.size();
  while (row.cells[width - 1].empty()) --width;
  return width;
}

/// Whether `header` has no values, and words above those of `data`.
bool names_the_values(const Row& header, const Row& data) {
  if (std::ranges::any_of(header.cells, is_value) || std::ranges::none_of(header.cells, is_word) ||
      std::ranges::none_of(data.cells, is_value)) {
    return false;
  }
  if (header.cells.size() != data.cells.size()) {  // R leaves its row labels unnamed.
    return header.cells.size() > 1 && header.cells.size() + 1 == data.cells.size();
  }
  for (std::size_t c = 1; c < data.cells.size(); ++c) {
    if (is_value(data.cells[c]) && !is_word(header.cells[c])) return false;
  }
  return true;
}

/// Whether a blank line follows the first row, in a table that is not double spaced.
bool precedes_a_gap(std::span<const Row> rows) {
  return rows.size() > 2 && rows[1].line > rows[0].line + 1 && rows[2].line == rows[1].line + 1;
}

/// Whether a cell of the first row follows a space, as in a sentence, and no cell below does.
bool is_spaced_like_prose(std::span<const Row> rows) {
  const auto follows_space = [](std::string_view cell) {
    return !cell.empty() && *(cell.data() - 1) == ' ';
  };
  const auto has_spaces = [&](const Row& row) {
    return std::any_of(row.cells.begin() + 1, row.cells.end(), follows_space);
  };
  return has_spaces(rows[0]) && std::ranges::none_of(rows.subspan(1), has_spaces);
}

bool is_set_apart(std::span<const Row> rows) {
  return precedes_a_gap(rows) || is_spaced_like_prose(rows);
}

/// A year above a column of years is data.
bool is_dated_unlike(const Row& row, const Row& data) {
  for (std::size_t c = 0; c < std::min(row.cells.size(), data.cells.size()); ++c) {
    if (is_year(row.cells[c]) && is_year(data.cells[c]))
      return row.cells.size() != data.cells.size();
  }
  return is_dated(row);
}

/// The columns in which the row has numbers, if those are whole and go up by 1. Otherwise none.
std::vector<std::size_t> counting_columns(const Row& row) {
  std::vector<std::size_t> columns;
  for (std::size_t c = 0; c < row.cells.size(); ++c) {
    if (!is_number(row.cells[c])) continue;
    if (plain_decimals(row.cells[c]) != 0U) return {};
    if (!columns.empty() &&
        approximately(row.cells[c]) != approximately(row.cells[columns.back()]) + 1) {
      return {};
    }
    columns.push_back(c);
  }
  return columns;
}

}  // namespace

bool starts_with_hash(const Row& row) {
  return row.cells[0].starts_with('#') && is_word(row.cells[0]);
}

bool is_plain_comment(const Row& row) {
  return !row.starts_quoted && (row.cells[0] == "#" || row.cells[0].starts_with("# "));
}

std::string_view below_comments(std::string_view text) {
  std::size_t start = 0;
  while (true) {
    const std::size_t first = text.find_first_not_of(" \t\n", start);
    if (first == text.npos) return text;
    if (text[first] != '#') return text.substr(start);
    start = std::min(text.find('\n', first), text.size());
  }
}

bool has_id_with_hash(const Row& row, const Row& model, bool said_so) {
  if (row.cells.size() != model.cells.size() || row.cells[0] == "#") return false;
  if (is_plain_comment(row) && !starts_with_hash(model)) return false;
  bool shares_a_value = false;
  for (std::size_t c = 1; c < row.cells.size(); ++c) {
    if (!is_value(model.cells[c])) continue;
    if (is_value(row.cells[c])) {
      shares_a_value = true;
    } else if (!is_missing(row.cells[c])) {
      return false;
    }
  }
  return shares_a_value && (said_so || row.starts_quoted || !is_value(model.cells[0]));
}

bool is_dated(const Row& row) {
  const auto is_other_value = [](std::string_view cell) {
    return is_value(cell) && !is_year(cell);
  };
  return std::ranges::any_of(row.cells, is_year) && std::ranges::none_of(row.cells, is_other_value);
}

std::size_t count_disguised_titles(std::span<const Row> rows, std::size_t width) {
  constexpr std::size_t most_titles = 10;
  for (std::size_t h = 0; h <= most_titles && h + 1 < rows.size(); ++h) {
    const Row& data = rows[h + 1];
    if (data.cells.size() != width || !names_the_values(rows[h], data)) continue;
    const auto is_caption = [&](const Row& row) {
      if (filled_width(row) != filled_width(rows[h]) || is_dated_unlike(row, data)) return true;
      return (is_dated(row) || std::ranges::none_of(row.cells, is_value)) &&
             is_set_apart(rows.subspan(h - 1));
    };
    return std::ranges::all_of(rows.first(h), is_caption) ? h : 0;
  }
  if (rows.size() < 2 || std::ranges::none_of(rows[0].cells, is_word)) return 0;
  // A short row among years is damaged data.
  const bool too_short =
      rows[0].cells.size() < width && std::ranges::none_of(rows[1].cells, is_year);
  return is_dated_unlike(rows[0], rows[1]) && (too_short || is_set_apart(rows)) ? 1 : 0;
}

std::size_t find_late_header(std::span<const Row> rows) {
  std::size_t last = 0;
  for (std::size_t h = 1; h + 1 < rows.size(); ++h) {
    const auto is_same = [&](const Row& row) { return row.cells == rows[h].cells; };
    if (names_the_values(rows[h], rows[h + 1]) && std::ranges::none_of(rows.first(h), is_same)) {
      last = h;
    }
  }
  return last;
}

std::size_t count_preamble(std::span<const Row> rows, std::size_t width) {
  const std::size_t h = find_late_header(rows);
  if (h == 0 || rows[h + 1].cells.size() != width) return 0;
  const Row& data = rows[h + 1];
  const auto is_narrower = [&](const Row& row) {
    return filled_width(row) < filled_width(rows[h]);
  };
  const auto is_like_data = [&](const Row& row) {
    for (std::size_t c = 0; c < width; ++c) {
      if (is_value(data.cells[c]) && (c >= row.cells.size() || !is_value(row.cells[c])))
        return false;
    }
    return true;
  };
  const auto above = rows.first(h);
  const bool set_apart = precedes_a_gap(rows.subspan(h - 1));
  return std::ranges::none_of(above, is_like_data) &&
                 (set_apart || std::ranges::all_of(above, is_narrower))
             ? h
             : 0;
}

FirstRow judge_counting_row(std::span<const Row> rows) {
  const Row& first = rows[0];
  const std::vector<std::size_t> columns = counting_columns(first);
  if (rows.size() < 2 || columns.empty()) return FirstRow::point;

  bool all_decimals = true;
  bool point_zero = false;  // Whoever writes 2.0 would have written 0.0,1.0 for a point.
  for (const Row& row : rows.subspan(1)) {
    for (const std::size_t c : columns) {
      const std::string_view cell = c < row.cells.size() ? row.cells[c] : "";
      all_decimals = all_decimals && is_number(cell) && cell.find_first_of(".,eE") != cell.npos;
      point_zero = point_zero || cell.ends_with(".0") || cell.ends_with(",0");
    }
  }
  const bool from_zero = first.cells[columns[0]] == "0";
  const bool rest_are_names = std::ranges::all_of(first.cells, [](std::string_view cell) {
    return is_number(cell) || cell.empty() ||
           is_among(fold_case(cell), "index id name label class target cluster category");
  });
  const bool like_a_frame = from_zero && rest_are_names;
  const bool has_names = std::ranges::any_of(first.cells, is_word);
  const bool several = columns.size() > 1;
  const auto decimals_in = [&](std::size_t least) { return all_decimals && rows.size() > least; };
  if (like_a_frame && rows.size() > 2 &&
      (has_names || (decimals_in(3) && (point_zero || columns.size() > 2)))) {
    return FirstRow::header;
  }
  if (several ? (like_a_frame && rows.size() > 2) || decimals_in(5)
              : like_a_frame && decimals_in(10)) {
    return FirstRow::doubtful;
  }
  const bool possible =
      like_a_frame || (from_zero && several) || (all_decimals && (from_zero || several));
  return possible ? FirstRow::likely_point : FirstRow::point;
}

FirstRow judge_dated_row(std::span<const Row> rows) {
  constexpr double far = 10;
  constexpr double longest_step = 10;
  const Row& first = rows[0];
  if (rows.size() < 2 || !is_dated(first)) return FirstRow::point;
  std::vector<double> years;
  std::size_t values = 0;
  std::size_t like_years = 0;
  std::size_t of_like_size = 0;
  for (std::size_t c = 0; c < first.cells.size(); ++c) {
    if (is_year(first.cells[c])) years.push_back(approximately(first.cells[c]));
    for (const Row& row : rows.subspan(1)) {
      if (c >= row.cells.size() || !is_value(row.cells[c])) continue;
      // A row with a gap is refused or dropped, and so is no point either way.
      if (is_missing(first.cells[c])) return FirstRow::point;
      if (!is_year(first.cells[c])) continue;
      const double ratio = std::abs(approximately(row.cells[c])) / years.back();
      ++values;
      like_years += is_year(row.cells[c]) ? 1 : 0;
      of_like_size += ratio > 1 / far && ratio < far ? 1 : 0;
    }
  }
  if (2 * like_years >= values) return FirstRow::point;
  const auto is_no_step = [](double a, double b) {
    return a == b || std::abs(a - b) > longest_step;
  };
  const bool series =
      years.size() > 1 && std::ranges::adjacent_find(years, is_no_step) == years.end();
  const bool stands_out =
      of_like_size == 0 && rows.size() > 3 && std::ranges::any_of(first.cells, is_word);
  return series || stands_out ? FirstRow::doubtful : FirstRow::likely_point;
}

}  // namespace fairk::io::detail
