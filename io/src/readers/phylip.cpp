#include "readers/phylip.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "tables/notation.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

/// Where a name ends, in the order in which they are tried.
enum class Naming {
  words,             ///< Before the next number, as in "Squir Monk" or "12".
  words_and_number,  ///< After one whole number, as in "Strain 12".
  ten_characters     ///< As PHYLIP itself has it. An entry may follow without a space.
};

/// Which entries a row has: those left of the diagonal, that on it, and those right of it.
struct Parts {
  bool left = false;
  bool diagonal = false;
  bool right = false;
};

/// From the first cell's first character to the last one's last.
std::string_view spanning(std::string_view first, std::string_view last) {
  return {first.data(), last.data() + last.size()};
}

/// Makes the name the row's first cell. False if the row has no such name.
bool join_name(std::string_view text, Naming naming, Row& row) {
  std::vector<std::string_view>& cells = row.cells;
  auto entries = std::find_if(cells.begin() + 1, cells.end(), is_number);
  std::string_view last = *(entries - 1);
  if (naming == Naming::words_and_number) {
    if (entries == cells.end() || plain_decimals(*entries) != 0U) return false;
    last = *entries++;
  } else if (naming == Naming::ten_characters) {
    const std::size_t line = text.rfind('\n', cells[0].data() - text.data()) + 1;
    const char* const cut = text.data() + std::min(line + 10, text.size());
    entries =
        std::ranges::find_if(cells, [&](auto cell) { return cell.data() + cell.size() > cut; });
    if (cells[0].data() >= cut) return false;
    if (entries != cells.end() && entries->data() < cut) {
      last = {entries->data(), cut};
      if (is_number(*entries) && last.find('.') != last.npos) return false;  // It is one entry.
      entries->remove_prefix(last.size());
    } else {
      last = *(entries - 1);
    }
  }
  const std::string_view name = spanning(entries == cells.begin() ? last : cells[0], last);
  cells.insert(cells.erase(cells.begin(), entries), name);
  return true;
}

std::vector<Row> named_rows(std::string_view text, std::size_t n, Naming naming, Parts parts) {
  constexpr double nearly_zero = 1e-5;
  Rows lines(text, ' ');
  std::vector<Row> rows(1);
  lines.next(rows[0]);
  std::set<std::string_view> stems;
  Row line;
  for (std::size_t v = 0; v < n; ++v) {
    Row& row = rows.emplace_back();
    if (!lines.next(row) || !join_name(text, naming, row)) return {};
    const std::size_t before = parts.left ? v : 0;
    const std::size_t width = 1 + before + (parts.diagonal ? 1 : 0) + (parts.right ? n - 1 - v : 0);
    while (row.cells.size() < width && lines.next(line)) {
      row.cells.insert(row.cells.end(), line.cells.begin(), line.cells.end());
    }
    if (row.cells.size() != width ||
        !std::all_of(row.cells.begin() + 1, row.cells.end(), is_number))
      return {};
    if (parts.diagonal && std::abs(approximately(row.cells[1 + before])) > nearly_zero) return {};
    stems.insert(trim(row.cells[0].substr(0, row.cells[0].find_last_of(" \t"))));
  }
  // If the words alone tell the places apart, the number after them is a faulty diagonal.
  const bool doubtful = naming == Naming::words_and_number && !parts.diagonal && stems.size() == n;
  return lines.next(line) || doubtful ? std::vector<Row>() : rows;
}

}  // namespace

std::optional<std::size_t> count_on_first_line(std::string_view text) {
  const std::string_view rest = text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
  const std::string_view line = trim(rest.substr(0, rest.find('\n')));
  if (plain_decimals(line) != 0U || line.size() > 6 || approximately(line) < 2) return {};
  return static_cast<std::size_t>(approximately(line));
}

std::vector<Row> phylip_rows(std::string_view text, std::size_t n) {
  for (const Parts parts :
       {Parts{true, true, true}, Parts{true, true, false}, Parts{false, true, true},
        Parts{true, false, false}, Parts{false, false, true}}) {
    for (const Naming naming : {Naming::words, Naming::words_and_number, Naming::ten_characters}) {
      if (std::vector<Row> rows = named_rows(text, n, naming, parts); !rows.empty()) return rows;
    }
  }
  return {};
}

}  // namespace fairk::io::detail
