// PHYLIP's matrices whose names hold numbers. The count on the first line says how many entries
// each row has, and so where its name ends and whether it goes on in the next line.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "tables/rows.hpp"

namespace fairk::io::detail {

/// The number of points, if the first line is only that, as in PHYLIP.
[[nodiscard]] std::optional<std::size_t> count_on_first_line(std::string_view text);

/// The line with the count, then for each of the `n` places a row of its name and its entries: a
/// square or a triangle, with 0 on any diagonal. Empty if the text is nothing of the kind.
[[nodiscard]] std::vector<Row> phylip_rows(std::string_view text, std::size_t n);

}  // namespace fairk::io::detail
