// OR-Library's p-median files: "vertices edges k", then one "i j length" on each line.

#include <algorithm>
#include <map>
#include <utility>

#include "fairk/io/error.hpp"
#include "readers/readers.hpp"
#include "tables/rows.hpp"

namespace fairk::io::detail {
namespace {

void require_three(const Row& row, std::string_view meaning) {
  if (row.cells.size() != 3) {
    refuse("line {} must be the three numbers \"{}\", but it has {}", row.line, meaning,
           row.cells.size());
  }
}

std::string on_line(const Row& row, std::string_view what) {
  return fmt::format("line {}: {}", row.line, what);
}

}  // namespace

Input read_orlib(std::string_view text) {
  Rows rows(text, ' ');
  Row row;
  if (!rows.next(row)) refuse("there is no line \"vertices edges k\"");
  require_three(row, "vertices edges k");
  Graph graph{
      .n = whole_number(on_line(row, "the number of vertices"), row.cells[0], 1, max_graph_size)};
  const std::size_t promised =
      whole_number(on_line(row, "the number of edges"), row.cells[1], 0, max_count);
  const std::size_t k = whole_number(on_line(row, "k"), row.cells[2], 1, max_count);

  // The published optima are for the last length of an edge that is listed twice.
  std::map<std::pair<std::size_t, std::size_t>, Rational> lengths;
  std::size_t listed = 0;
  for (; rows.next(row); ++listed) {
    if (listed == promised) {
      refuse("line {}: the first line promises only {} edges", row.line, promised);
    }
    require_three(row, "i j length");
    const std::size_t i = whole_number(on_line(row, "a vertex"), row.cells[0], 1, graph.n) - 1;
    const std::size_t j = whole_number(on_line(row, "a vertex"), row.cells[1], 1, graph.n) - 1;
    lengths[std::minmax(i, j)] = non_negative_number(on_line(row, "the length"), row.cells[2]);
  }
  if (listed < promised) {
    refuse("the first line promises {} edges, but the file ends after {}", promised, listed);
  }
  for (const auto& [ends, length] : lengths) {
    graph.edges.push_back({ends.first, ends.second, length});
  }
  return {.data = std::move(graph), .k = k, .p = 1, .radius_rule = RadiusRule::none};
}

bool looks_like_orlib(std::string_view text) try {
  const Graph graph = std::get<Graph>(read_orlib(text).data);
  return graph.n >= 3 && graph.edges.size() + 1 >= graph.n;
} catch (const std::invalid_argument&) {
  return false;
}

}  // namespace fairk::io::detail
