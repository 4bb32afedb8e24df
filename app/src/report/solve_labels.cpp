// The file of `solve --labels`: a line for each data row, with every digit of each double.

#include <fmt/format.h>

#include "fairk/io/error.hpp"
#include "report/solve_parts.hpp"

namespace fairk::app {
namespace {

/// Quoted, and with an apostrophe wherever a spreadsheet could start a formula. One that expects
/// semicolons starts a new cell after each, whatever the quotes say.
std::string text_cell(std::string_view text) {
  std::string cell = "\"";
  bool at_start = true;
  for (const char c : io::printable(text)) {
    if (at_start && std::string_view("=+-@").find(c) != std::string_view::npos) cell += '\'';
    at_start = c == ';' || (at_start && (c == ' ' || c == '"'));
    cell.append(c == '"' ? 2 : 1, c);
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
