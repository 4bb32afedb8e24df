#include "readers/links.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "fairk/io/error.hpp"
#include "tables/column_names.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

/// The first rows of the first columns, with one number for all cells that have the same text.
struct CellSample {
  std::vector<std::vector<std::size_t>> columns{};
  /// By that number, the cell's value. NaN for a word.
  std::vector<double> values{};
};

CellSample sample_cells(const Table& table) {
  constexpr std::size_t most_rows = 4000;
  constexpr std::size_t most_columns = 10;
  CellSample sample;
  sample.columns.resize(std::min(table.width(), most_columns));
  std::unordered_map<std::string, std::size_t> numbers;
  table.all_rows([&](const Row& row) {
    for (std::size_t c = 0; c < sample.columns.size(); ++c) {
      const auto [found, is_new] = numbers.try_emplace(std::string(row.cells[c]), numbers.size());
      if (is_new) sample.values.push_back(approximately(row.cells[c]));
      sample.columns[c].push_back(found->second);
    }
    return sample.columns[0].size() < most_rows;
  });
  return sample;
}

/// What two columns are like, if each row is taken as a link from one to the other.
struct Linkage {
  std::size_t rows = 0;
  std::size_t distinct = 0;  ///< Links that differ in an end.
  std::size_t loops = 0;     ///< Links from a place to itself.
  std::size_t origins = 0;
  std::size_t destinations = 0;
  std::size_t shared = 0;  ///< Places that are the origin of one link and the end of another.
  std::size_t places = 0;
  bool words = true;      ///< No end is a number.
  bool whole = true;      ///< No end has a fraction or a sign.
  bool numbered = false;  ///< The places are 0 or 1 to n.
  bool orderly = false;   ///< The links go one way between numbers, or each is listed both ways.
};

Linkage linkage_of(const CellSample& sample, std::size_t origin, std::size_t destination) {
  Linkage links{.rows = sample.columns[origin].size()};
  std::set<std::pair<std::size_t, std::size_t>> listed;
  // By place: whether it is an origin, a destination, or either in a link that is no loop.
  enum Role : unsigned { starts = 1, ends = 2, leaves = 4, arrives = 8 };
  std::vector<unsigned> roles(sample.values.size());
  std::size_t rising = 0;
  std::size_t returning = 0;
  for (std::size_t row = 0; row < links.rows; ++row) {
    const std::size_t v = sample.columns[origin][row];
    const std::size_t u = sample.columns[destination][row];
    roles[v] |= v == u ? starts : starts | leaves;
    roles[u] |= v == u ? ends : ends | arrives;
    links.loops += v == u && row > 0 ? 1 : 0;  // The first row may count the rest, as "n n m".
    rising += sample.values[v] < sample.values[u] ? 1 : 0;
    returning += listed.contains({u, v}) ? 1 : 0;
    listed.emplace(v, u);
  }
  links.distinct = listed.size();
  double lowest = 1;
  double highest = 0;
  for (std::size_t v = 0; v < roles.size(); ++v) {
    if (roles[v] == 0) continue;
    const double id = sample.values[v];
    ++links.places;
    links.origins += (roles[v] & starts) != 0 ? 1 : 0;
    links.destinations += (roles[v] & ends) != 0 ? 1 : 0;
    links.shared += (roles[v] & leaves) != 0 && (roles[v] & arrives) != 0 ? 1 : 0;
    links.words = links.words && std::isnan(id);
    links.whole = links.whole && (std::isnan(id) || (id >= 0 && id == std::floor(id)));
    lowest = std::min(lowest, id);
    highest = std::max(highest, id);
  }
  links.numbered = !links.words && highest - lowest + 1 == static_cast<double>(links.places);
  links.orderly = !links.words && (5 * std::min(rising, links.rows - rising) < links.rows ||
                                   2 * returning == links.rows);
  return links;
}

/// What the header says of two columns and of those beside them.
struct LinkNames {
  bool absent = false;
  bool ends = false;      ///< Both are named as places: "node1" and "node2", "client" and "site".
  bool letters = false;   ///< They are u and v, or i and j.
  bool distance = false;  ///< Another column is named as a distance, a time or a cost.
  bool quantity = false;  ///< Or else at least as a weight or a value.
};

LinkNames link_names(const Table& table, const Columns& axes, std::size_t a, std::size_t b) {
  const std::vector<std::string>& names = table.names();
  if (names.empty()) return {.absent = true};
  const std::string both = run_together(names[a] + names[b]);
  LinkNames found{.ends = names_a_place(names[a]) && names_a_place(names[b]),
                  .letters = both == "uv" || both == "ij"};
  for (const std::size_t c : axes) {
    if (c == a || c == b || !names_a_distance(names[c])) continue;
    found.quantity = true;
    found.distance = found.distance || !is_among(run_together(names[c]), "weight value");
  }
  return found;
}

/// Small whole numbers often have the shape of a graph by chance, so they need further signs: two,
/// or three in a short table.
bool are_edges(const Linkage& links, const LinkNames& names) {
  const bool mostly_shared = 2 * links.shared >= std::min(links.origins, links.destinations);
  const bool is_star = std::min(links.origins, links.destinations) == 1 && links.rows >= 3 &&
                       names.ends && names.quantity;
  if (!links.whole || (links.shared == 0 && !is_star)) return false;
  if (links.words) return mostly_shared && 2 * links.loops <= links.rows;
  // A connected graph has at most one vertex more than it has edges.
  if (10 * links.loops > links.rows || links.places > links.rows + 1) return false;
  if (names.ends || (names.letters && names.quantity)) return true;
  const bool simple = links.loops == 0 && (names.letters || 20 * links.distinct >= 19 * links.rows);
  const int signs = int{links.numbered} + int{links.orderly} + int{names.letters} +
                    int{names.absent || names.quantity};
  return simple && mostly_shared && links.rows >= 3 && signs >= (links.rows < 5 ? 3 : 2);
}

/// Most clients have a row for most sites, unless the names leave no doubt.
bool are_clients_and_sites(const Linkage& links, const LinkNames& names) {
  const std::size_t fewer = std::min(links.origins, links.destinations);
  if (fewer < 2 || 2 * fewer > links.rows) return false;
  if (names.ends && names.quantity) return true;
  const bool separate = links.whole && links.places == links.origins + links.destinations;
  return 5 * links.distinct >= 4 * links.origins * links.destinations &&
         (names.ends || names.distance || (names.absent && separate && links.rows >= 6));
}

std::string note_on_sites(const Table& table, const Columns& columns, std::string_view likeness) {
  return fmt::format(
      "taking each row as a point, but columns {} look like {}; centres are chosen among the "
      "clients "
      "themselves, so give their coordinates or the distances among them",
      list_columns(table, columns), likeness);
}

}  // namespace

std::optional<std::string> note_on_links(const Table& table, const Columns& axes) {
  Columns sites = axes;
  std::erase_if(sites,
                [&](auto c) { return table.names().empty() || !names_one_site(table.names()[c]); });
  if (sites.size() >= 2)
    return note_on_sites(table, sites, "separate sites, with the distances to them");
  // A row id, two ends, a distance, a time and a cost.
  constexpr std::size_t most_axes = 6;
  if (axes.size() > most_axes || table.width() < 2) return {};
  const CellSample sample = sample_cells(table);
  const auto may_be_an_end = [&](std::size_t c) {
    return table.names().empty() || std::ranges::count(axes, c) == 0 ||
           !(names_a_coordinate(table.names()[c]) || names_a_distance(table.names()[c]));
  };
  for (std::size_t a = 0; a < sample.columns.size(); ++a) {
    for (std::size_t b = a + 1; b < sample.columns.size(); ++b) {
      if (!may_be_an_end(a) || !may_be_an_end(b)) continue;
      // Without a header, the ends come first, or after a row id.
      if (table.names().empty() && (b != a + 1 || a > (table.width() > 3 ? 1 : 0))) continue;
      const LinkNames names = link_names(table, axes, a, b);
      const bool has_length = std::ranges::any_of(axes, [&](auto c) { return c != a && c != b; });
      if (!has_length && !names.ends && !names.letters) continue;
      const Linkage links = linkage_of(sample, a, b);
      if (10 * links.distinct < 9 * links.rows && !names.ends && !names.letters) continue;
      if (are_edges(links, names)) {
        return fmt::format(
            "taking each row as a point, but columns {} look like the ends of the edges of a "
            "graph; for shortest paths, write it as --format orlib reads it; if every pair of "
            "places has a row, pass --format pairs",
            list_columns(table, {a, b}));
      }
      if (has_length && are_clients_and_sites(links, names)) {
        return note_on_sites(table, {a, b},
                             "clients and separate sites, with the distances between them");
      }
    }
  }
  return {};
}

}  // namespace fairk::io::detail
