// Radii that are given as numbers, and not found by rank: one for all, and infinite ones.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fairk/io/input.hpp"

namespace fairk::io::detail {

/// The text itself. Throws unless it is a number that is not negative, or "inf".
[[nodiscard]] std::string checked_radius(std::string_view text);

/// Puts the request's one radius, if it has one, in place of whatever the file says of radii. Radii
/// that are all infinite become no radii, which is the same problem.
void settle_given_radii(const Request& request, Input& input);

/// A problem's given radii, with `infinite` for each infinite one and `write(r)` for the others.
template <class Write>
[[nodiscard]] std::vector<std::string> written_radii(const Problem& problem, const char* infinite,
                                                     Write write) {
  std::vector<std::string> items;
  items.reserve(problem.radii.size());
  for (std::size_t v = 0; v < problem.radii.size(); ++v) {
    items.push_back(problem.has_infinite_radius(v) ? infinite : write(problem.radii[v]));
  }
  return items;
}

}  // namespace fairk::io::detail
