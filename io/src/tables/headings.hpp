// Lines above the data that could pass for data, and data that could pass for such lines. Each
// function judges from the first rows of a table.
#pragma once

#include <span>

#include "tables/rows.hpp"

namespace fairk::io::detail {

/// Starts with '#', as a comment does and an id may.
[[nodiscard]] bool starts_with_hash(const Row& row);

/// Starts with '#' and a space, as no id does unless it is quoted.
[[nodiscard]] bool is_plain_comment(const Row& row);

/// The text from its first line that is neither blank nor starts with '#'; all of it if none is.
[[nodiscard]] std::string_view below_comments(std::string_view text);

/// Whether a row that starts with '#' is data with such an id: it is built like `model`, a row from
/// further down, and the first column holds ids, by its look or because the user `said_so`.
[[nodiscard]] bool has_id_with_hash(const Row& row, const Row& model, bool said_so);

/// Words and a year, such as "Depots, 2025".
[[nodiscard]] bool is_dated(const Row& row);

/// How many of the first rows are titles, although they have a number or fill the table's width.
[[nodiscard]] std::size_t count_disguised_titles(std::span<const Row> rows, std::size_t width);

/// The place among the rows of the last one that looks like a header: it names every value of the
/// next row, as no row above it does in the same words. 0 if there is none below the first row.
[[nodiscard]] std::size_t find_late_header(std::span<const Row> rows);

/// How many of the first rows are a preamble, such as "Year,2024": they stand above a late header,
/// and are all narrower than it, or are set apart from it and not built like the data.
[[nodiscard]] std::size_t count_preamble(std::span<const Row> rows, std::size_t width);

/// What a first row with numbers is, in order of the evidence for a header.
enum class FirstRow { point, likely_point, doubtful, header };

/// Judges whether it is a header that numbers the columns, such as 0,1,2.
[[nodiscard]] FirstRow judge_counting_row(std::span<const Row> rows);

/// Judges whether it is a title or header with years, such as "Depots,2025" or "town,2019,2020".
[[nodiscard]] FirstRow judge_dated_row(std::span<const Row> rows);

}  // namespace fairk::io::detail
