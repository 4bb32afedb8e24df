// The file of `solve --labels`: a line for each data row, with every digit of each double.

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <span>

#include "fairk/io/error.hpp"
#include "report/solve_parts.hpp"

namespace fairk::app {
namespace {

/// The signs that start a formula. Spreadsheets for East Asian scripts take the full-width and the
/// small forms for the ASCII ones.
constexpr auto formula_signs =
    std::to_array<std::string_view>({"=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20",
                                     "\uFE66", "\uFE62", "\uFE63", "\uFE6B", "\u2212"});
/// What a spreadsheet may skip before such a sign: a quote, or a plain, no-break or wide space.
constexpr auto skipped_marks = std::to_array<std::string_view>({"\"", " ", "\u00A0", "\u3000"});

/// The length of the mark that the text starts with, or 0 if it starts with none of these.
std::size_t leading_mark(std::string_view text, std::span<const std::string_view> marks) {
  const auto found = std::ranges::find_if(marks, [&](auto mark) { return text.starts_with(mark); });
  return found == marks.end() ? 0 : found->size();
}

/// Quoted, and with an apostrophe wherever a spreadsheet could start a formula. One that expects
/// semicolons starts a new cell after each, whatever the quotes say.
std::string text_cell(std::string_view text) {
  const std::string id = io::printable(text);
  std::string cell = "\"";
  std::size_t start = 0;  // where a formula could start next
  for (std::size_t i = 0; i < id.size(); ++i) {
    const std::string_view rest = std::string_view(id).substr(i);
    if (i == start && leading_mark(rest, formula_signs) > 0) cell += '\'';
    if (i == start) start += leading_mark(rest, skipped_marks);
    if (id[i] == ';') start = i + 1;
    cell.append(id[i] == '"' ? 2 : 1, id[i]);
  }
  return cell + '"';
}

}  // namespace

std::string labels_csv(const SolveResult& run) {
  if (!run.answer) io::refuse("the radii are infeasible, so there are no labels");
  const io::RowNames& rows = run.input.rows;
  const fast::Result& result = *run.answer;
  const bool means = !result.means.empty();
  const bool ids = !rows.ids.empty();
  const bool center_ids = ids && !means;
  std::string text =
      fmt::format("point,{},distance,radius,violation{}{}\n", means ? "cluster" : "center",
                  ids ? ",id" : "", center_ids ? ",center_id" : "");
  const std::size_t n = result.labels.size();
  for (std::size_t row = 0, v = 0; row < n + rows.dropped.size(); ++row) {
    const std::string id = ids ? ',' + text_cell(rows.ids[row]) : "";
    if (v == n || rows.number(v) != row) {
      text += fmt::format("{},,,,{}{}\n", row, id, center_ids ? "," : "");
      continue;
    }
    const std::size_t label = result.labels[v];
    text +=
        fmt::format("{},{},{},{},{}{}{}\n", row, means ? label : rows.number(result.centers[label]),
                    result.distances[v], result.radii[v], result.violations[v], id,
                    center_ids ? ',' + text_cell(rows.id(result.centers[label])) : "");
    ++v;
  }
  return text;
}

}  // namespace fairk::app
