// Text in a table that says where its rows are, and that is not read: a whole position in one cell,
// or a hemisphere in place of a sign.
#pragma once

#include "readers/roles.hpp"
#include "tables/unit_columns.hpp"

namespace fairk::io::detail {

/// Warns of a column of text that holds positions, such as "POINT (3 4)" or "19.9S". Refuses it if
/// --columns names it, or the table has no other coordinates to go by.
void check_unread_positions(const Table& table, const Survey& survey, const Roles& roles,
                            const Request& request, std::vector<std::string>& notes);

/// Warns of a southern or western hemisphere, in a column of its own or read as a unit, beside
/// numbers that are not negative.
void note_hemispheres(const Table& table, const Units& units, const Roles& roles, bool on_globe,
                      std::vector<std::string>& notes);

}  // namespace fairk::io::detail
