#include "tables/columns.hpp"

#include <algorithm>
#include <charconv>

#include "fairk/io/error.hpp"
#include "tables/column_names.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {

std::string list_columns(const Table& table, const Columns& columns) {
  constexpr std::size_t most = 20;
  std::string list;
  for (std::size_t i = 0; i < std::min(columns.size(), most); ++i) {
    const bool named = !table.names().empty() && !table.names()[columns[i]].empty();
    list += i == 0 ? "" : ", ";
    list += named ? excerpt(table.names()[columns[i]]) : std::to_string(columns[i] + 1);
  }
  return columns.size() > most ? fmt::format("{} and {} more", list, columns.size() - most) : list;
}

std::size_t find_column(const Table& table, const std::string& wanted) {
  const std::vector<std::string>& names = table.names();
  if (!names.empty()) {
    Columns found = columns_where(table, [&](std::size_t c) { return names[c] == wanted; });
    if (found.empty()) {
      found = columns_where(
          table, [&](std::size_t c) { return fold_case(names[c]) == fold_case(wanted); });
    }
    if (found.size() > 1) {
      refuse("columns {} and {} are both named {}; choose one by its number", found[0] + 1,
             found[1] + 1, excerpt(wanted));
    }
    if (!found.empty()) return found[0];
  }
  std::size_t number = 0;
  const char* const end = wanted.data() + wanted.size();
  if (std::from_chars(wanted.data(), end, number).ptr == end && number >= 1 &&
      number <= table.width()) {
    return number - 1;
  }
  if (names.empty()) {
    refuse("there is no column {}; no header was found (see --header), so the columns are 1 to {}",
           excerpt(wanted), table.width());
  }
  refuse("there is no column {}; the columns are {}", excerpt(wanted),
         list_columns(table, columns_where(table, [](std::size_t) { return true; })));
}

Columns find_columns(const Table& table, const std::vector<std::string>& wanted) {
  Columns columns;
  for (const std::string& name : wanted) {
    columns.push_back(find_column(table, name));
    if (std::ranges::count(columns, columns.back()) > 1) {
      refuse("--columns names {} twice", excerpt(name));
    }
  }
  return columns;
}

Columns numeric_columns(const Table& table, const std::vector<Census>& census, const Columns& taken,
                        bool literal) {
  const bool labelled = table.width() > 1 && !table.names().empty() &&
                        (literal ? table.names()[0].empty() : names_row_labels(table.names()[0]));
  return columns_where(table, [&](std::size_t c) {
    return census[c].numeric() && !(labelled && c == 0) && std::ranges::count(taken, c) == 0;
  });
}

void note_columns(const Table& table, const std::vector<Census>& census, const Columns& used,
                  const Columns& taken, std::vector<std::string>& notes) {
  const Columns left = columns_where(table, [&](std::size_t c) {
    return !std::ranges::binary_search(used, c) && std::ranges::count(taken, c) == 0;
  });
  notes.push_back(fmt::format("using columns {}{}{}", list_columns(table, used),
                              left.empty() ? "" : "; not using " + list_columns(table, left),
                              table.names().empty() ? " (no header found)" : ""));
  for (const std::size_t c : left) {
    if (!table.is_frame() || census[c].numbers + census[c].words > 0) continue;
    notes.push_back(fmt::format("column {} is not used, as all its values are missing",
                                list_columns(table, {c})));
  }
}

}  // namespace fairk::io::detail
