// Distances in the long form that routing tools write: a row for each origin and destination.

#include <algorithm>
#include <numeric>
#include <set>
#include <unordered_map>

#include "fairk/io/error.hpp"
#include "readers/distances.hpp"
#include "readers/readers.hpp"
#include "tables/column_names.hpp"
#include "tables/unit_columns.hpp"

namespace fairk::io::detail {
namespace {

/// The ends stand near the front, and each two columns tried cost a reading.
constexpr std::size_t columns_searched = 10;

struct Ends {
  std::size_t origin = 0;
  std::size_t destination = 1;
};

/// The first column that is named as an origin, and the first as a destination.
std::optional<Ends> named_ends(const Table& table) {
  const std::vector<std::string>& names = table.names();
  const auto origin = std::ranges::find_if(names, names_an_origin);
  const auto destination = std::ranges::find_if(names, names_a_destination);
  if (origin == names.end() || destination == names.end()) return {};
  return Ends{static_cast<std::size_t>(origin - names.begin()),
              static_cast<std::size_t>(destination - names.begin())};
}

/// Whether the column only tells the rows apart, by its name or because it goes up by 1.
bool labels_rows(const Table& table, std::size_t column) {
  if (!table.names().empty()) {
    const std::string& name = table.names()[column];
    if (names_a_distance(name)) return false;
    if (names_an_id(name) || (column == 0 && names_row_labels(name))) return true;
  }
  std::size_t rows = 0;
  double first = 0;
  const bool counts = table.all_rows([&](const Row& row) {
    if (rows == 0) first = approximately(row.cells[column]);
    return approximately(row.cells[column]) == first + static_cast<double>(rows++);
  });
  return counts && rows > 2;
}

/// The first two columns, after any row labels.
Ends leading_ends(const Table& table) {
  return table.width() > 3 && labels_rows(table, 0) ? Ends{1, 2} : Ends{};
}

Columns beside(Columns columns, const Ends& ends) {
  std::erase_if(columns, [&](std::size_t c) { return c == ends.origin || c == ends.destination; });
  return columns;
}

Columns named_as_distances(const Table& table, Columns columns) {
  std::erase_if(columns, [&](std::size_t c) {
    return table.names().empty() || !names_a_distance(table.names()[c]);
  });
  return columns;
}

/// Those of the `numeric` columns that could hold the distance between these ends.
Columns lengths_beside(const Table& table, const Columns& numeric, const Ends& ends) {
  const Columns all = beside(numeric, ends);
  Columns lengths = all;
  std::erase_if(lengths, [&](std::size_t c) { return c < ends.origin && labels_rows(table, c); });
  return lengths.empty() ? all : lengths;
}

/// Numbers the places as they first appear.
class Places {
 public:
  std::size_t number(std::string_view id) {
    const auto [found, is_new] = numbers_.try_emplace(id, ids_.size());
    if (is_new) ids_.push_back(id);
    return found->second;
  }
  [[nodiscard]] const std::vector<std::string_view>& ids() const { return ids_; }

  /// The places in the order of the points: ascending if all ids are whole numbers.
  [[nodiscard]] std::vector<std::size_t> order() const {
    std::vector<std::size_t> places(ids_.size());
    std::iota(places.begin(), places.end(), 0);
    if (std::ranges::all_of(ids_, [](std::string_view id) { return plain_decimals(id) == 0U; })) {
      std::ranges::stable_sort(places, {}, [&](std::size_t v) { return approximately(ids_[v]); });
    }
    return places;
  }

 private:
  std::unordered_map<std::string_view, std::size_t> numbers_;
  std::vector<std::string_view> ids_;
};

struct Trip {
  std::size_t length = 0;  ///< Its place among the lengths.
  std::size_t line = 0;
};

struct Trips {
  Places places{};
  Numbers lengths{};
  /// By origin, then by destination.
  std::vector<std::unordered_map<std::size_t, Trip>> from{};

  [[nodiscard]] const Trip* find(std::size_t v, std::size_t u) const {
    const auto found = from[v].find(u);
    return found == from[v].end() ? nullptr : &found->second;
  }
};

Trips trips_of(const Table& table, const Columns& columns, bool drop_missing,
               std::vector<std::string>& notes) {
  Trips trips;
  Numbers& lengths = trips.lengths;
  std::size_t skipped = 0;
  table.for_each_row([&](const Row& row) {
    const auto place = [&](std::size_t column) {
      if (row.cells[column].empty()) refuse("{}: the cell is empty", table.place(row, column));
      return trips.places.number(row.cells[column]);
    };
    const std::size_t v = place(columns[0]);
    const std::size_t u = place(columns[1]);
    trips.from.resize(trips.places.ids().size());
    const std::string_view cell = row.cells[columns[2]];
    if (!is_number(cell)) {
      if (v == u && is_blank_entry(cell)) return;
      if (!drop_missing) {
        refuse("{}: {}; --drop-missing skips such rows, if the way back is given",
               table.place(row, columns[2]), why_no_number(cell));
      }
      ++skipped;
      return;
    }
    table.read(row, columns[2], lengths);
    const auto [earlier, is_new] = trips.from[v].try_emplace(u, Trip{lengths.size() - 1, row.line});
    if (!is_new && parse_rational(lengths.typed(earlier->second.length)) !=
                       parse_rational(lengths.typed(lengths.size() - 1))) {
      refuse("lines {} and {} give different distances from {} to {}; delete one",
             earlier->second.line, row.line, excerpt(row.cells[columns[0]]),
             excerpt(row.cells[columns[1]]));
    }
  });
  if (skipped > 0) notes.push_back(fmt::format("rows skipped for lack of a distance: {}", skipped));
  return trips;
}

/// Refuses trips that all lead from one set of places to another.
void refuse_separate_sites(const Trips& trips) {
  std::size_t origins = 0;
  for (const auto& from_one : trips.from) {
    for (const auto& [destination, trip] : from_one) {
      if (!trips.from[destination].empty()) return;
    }
    origins += from_one.empty() ? 0 : 1;
  }
  if (origins < 2 || origins + 2 > trips.from.size()) return;
  refuse(
      "no place is both an origin and a destination, so these are distances from clients to "
      "separate sites; centres are chosen among the clients themselves, so give the distances "
      "among them");
}

/// A direction that is not given is as long as the other.
TypedMatrix matrix_of(const Trips& trips, const std::vector<std::size_t>& order) {
  TypedMatrix matrix{.n = order.size()};
  for (const std::size_t v : order) {
    for (const std::size_t u : order) {
      const Trip* trip = trips.find(v, u);
      if (trip == nullptr) trip = trips.find(u, v);
      if (trip == nullptr && v != u) {
        refuse(
            "no row gives the distance between {} and {}; each pair of the {} places needs one, "
            "with its ids spelled alike (for shortest paths in a network, see --format orlib)",
            excerpt(trips.places.ids()[v]), excerpt(trips.places.ids()[u]), order.size());
      }
      matrix.entries.push_back(trip == nullptr ? "0" : trips.lengths.typed(trip->length));
    }
  }
  return matrix;
}

/// Whether hardly any two rows have the same ends. With a `length`, the rows must also cover nearly
/// every pair of places, at a length that is 0 between hardly any two. From a place to itself it
/// must be 0, or short if the ids are words. Gives up early on ordinary tables.
bool lists_pairs(const Table& table, std::size_t rows, const Ends& ends,
                 std::optional<std::size_t> length) {
  Places places;
  std::set<std::pair<std::size_t, std::size_t>> listed;
  std::size_t seen = 0;
  std::size_t repeats = 0;
  std::size_t covered = 0;
  std::size_t zeros = 0;
  double longest_stay = 0;
  double total = 0;
  const auto all_pairs = [&] { return places.ids().size() * (places.ids().size() - 1) / 2; };
  const bool plausible = table.all_rows([&](const Row& row) {
    const std::size_t v = places.number(row.cells[ends.origin]);
    const std::size_t u = places.number(row.cells[ends.destination]);
    const bool is_new = listed.emplace(v, u).second;
    repeats += is_new ? 0 : 1;
    covered += is_new && !listed.contains({u, v}) ? 1 : 0;
    if (repeats > 2 + ++seen / 10) return false;
    if (!length) return true;
    const double d = approximately(row.cells[*length]);
    zeros += v != u && d == 0 ? 1 : 0;
    if (d > 0) total += d;
    if (v == u && d > 0) {
      if (is_number(row.cells[ends.origin])) return false;  // A cell of a grid.
      longest_stay = std::max(longest_stay, d);
    }
    return !(d < 0) && 4 * all_pairs() <= 5 * rows;
  });
  if (!plausible || !length) return plausible && 2 * repeats < rows;
  const std::size_t n = places.ids().size();
  return n >= 3 && 10 * (repeats + zeros) <= rows &&
         longest_stay <= total / static_cast<double>(rows) &&
         (n < 5 ? covered == all_pairs() : 5 * covered >= 4 * all_pairs());
}

/// Two columns, wherever they stand, that list the pairs of one set of places.
std::optional<Ends> listed_ends(const Table& table, std::size_t rows, const Columns& numeric) {
  // Three rows of small numbers are too often the pairs of three places by chance.
  constexpr std::size_t fewest_rows = 6;
  // The cells of a grid are all the pairs of its coordinates.
  const auto is_axis = [&](std::size_t c) {
    return !table.names().empty() && names_a_coordinate(table.names()[c]);
  };
  const auto is_numeric = [&](std::size_t c) { return std::ranges::count(numeric, c) > 0; };
  const std::size_t width = std::min(table.width(), columns_searched);
  const std::size_t lead = leading_ends(table).origin;
  for (std::size_t origin = 0; origin < width; ++origin) {
    if (is_numeric(origin) && is_axis(origin)) continue;
    for (std::size_t destination = origin + 1; destination < width; ++destination) {
      const bool leading = origin <= lead && destination == origin + 1;
      if (!leading && is_numeric(origin) && rows < fewest_rows) continue;
      const Ends ends{origin, destination};
      Columns lengths = lengths_beside(table, numeric, ends);
      if (lengths.size() > 2) lengths = named_as_distances(table, lengths);
      if (!lengths.empty() && lists_pairs(table, rows, ends, lengths[0])) return ends;
    }
  }
  return {};
}

/// The origin, the destination and the distance.
Columns pair_columns(const Table& table, const Survey& survey, const Request& request) {
  if (!request.columns.empty()) {
    if (request.columns.size() != 3) {
      refuse("with --format pairs, --columns names three: origin, destination and distance");
    }
    return find_columns(table, request.columns);
  }
  if (table.width() < 3) {
    refuse("pairs need an origin, a destination and a distance, but the rows have {} cells",
           table.width());
  }
  const Columns numeric = columns_where(table, [&](std::size_t c) {
    return survey.columns[c].numbers + survey.columns[c].measures > 0 &&
           (table.names().empty() || c > 0 || !names_row_labels(table.names()[0]));
  });
  std::optional<Ends> found = named_ends(table);
  if (!found) found = listed_ends(table, survey.rows, numeric);
  const Ends ends = found ? *found : leading_ends(table);
  Columns lengths = lengths_beside(table, numeric, ends);
  if (lengths.empty()) refuse("found no column of distances; --columns names it, after the ends");
  if (const Columns likely = named_as_distances(table, lengths); found && !likely.empty()) {
    lengths = likely;
  }
  if (lengths.size() > 1) {
    refuse(
        "any of the columns {} could be the distance; pass --columns ORIGIN,DESTINATION,DISTANCE",
        list_columns(table, lengths));
  }
  return {ends.origin, ends.destination, lengths[0]};
}

}  // namespace

Input read_pairs(std::string_view text, const Request& request) {
  Input input;
  Table table(text, request.dialect, input.notes, true);
  Survey survey = table.survey();
  const Columns columns = pair_columns(table, survey, request);
  if (request.id_column && find_column(table, *request.id_column) != columns[0]) {
    refuse(
        "with --format pairs, the ids are those of the origins and destinations; leave out --id");
  }
  take_units(table, survey, {columns[2]}, input.notes);
  table.settle_decimal_mark(survey.columns[columns[2]]);
  const Trips trips = trips_of(table, columns, request.drop_missing, input.notes);
  refuse_separate_sites(trips);
  const std::vector<std::size_t> order = trips.places.order();
  for (const std::size_t place : order)
    input.rows.ids.push_back(unquoted(trips.places.ids()[place]));
  input.notes.push_back(fmt::format("using columns {} as origin, destination and distance",
                                    list_columns(table, columns)));
  input.data =
      checked_matrix(matrix_of(trips, order), request.symmetrize, input.notes, input.rows.ids);
  return input;
}

bool looks_like_pairs(const Table& table, std::size_t rows, const Columns& axes) {
  if (table.width() < 3) return false;
  if (const std::optional<Ends> named = named_ends(table)) {
    const Columns lengths = lengths_beside(table, axes, *named);
    if (lengths.size() == 1 || !named_as_distances(table, lengths).empty()) {
      return lists_pairs(table, rows, *named, std::nullopt);
    }
  }
  return listed_ends(table, rows, axes).has_value();
}

}  // namespace fairk::io::detail
