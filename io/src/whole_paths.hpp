// Shortest paths without rationals. Counted in units of the lengths' common denominator, every sum
// is a whole number, which a double holds exactly; one division then gives the nearest double.
#pragma once

#include <optional>

#include "fairk/fast.hpp"
#include "fairk/proofs/problem.hpp"

namespace fairk::io::detail {

/// The nearest doubles to `shortest_paths(graph)`. Empty if the whole numbers could pass 2^53, or
/// if that function would refuse the graph.
[[nodiscard]] std::optional<fast::Distances> whole_number_paths(const Graph& graph);

}  // namespace fairk::io::detail
