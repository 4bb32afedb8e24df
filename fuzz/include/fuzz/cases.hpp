// Generated problems. A case depends only on a seed and its number, on any machine, so a campaign
// can be split into ranges and any one case made again.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "fairk/proofs/problem.hpp"
#include "fuzz/audit.hpp"
#include "fuzz/random.hpp"

namespace fairk::fuzz {

struct Case {
  Problem problem{};  ///< Always a metric.
  /// Feasible. Without them, the LP's optimal openings are rounded.
  std::optional<std::vector<Rational>> openings{};
  std::string_view family{};
  /// Decides which trials the judge spends time on. Without it, as from a file, it runs them all.
  std::optional<std::uint64_t> turn{};
};

struct Family {
  std::string_view name;
  unsigned frequency;  ///< Relative to the other families.
  Case (*draw)(Random&);
};

[[nodiscard]] std::span<const Family> families();

/// One of the family's cases, perhaps relabelled and rescaled.
[[nodiscard]] Case generate_case(const Family& family, std::uint64_t seed, std::uint64_t number);
/// The same from a family chosen by frequency.
[[nodiscard]] Case generate_case(std::uint64_t seed, std::uint64_t number);
/// The same with most cases from the families that show mistakes in a rounding.
[[nodiscard]] Case generate_rounding_case(std::uint64_t seed, std::uint64_t number);

/// Every length multiplied by `factor` > 0.
[[nodiscard]] Case scaled(Case original, const Rational& factor);
/// Point v becomes point label[v].
[[nodiscard]] Case relabelled(Case original, const std::vector<std::size_t>& label);
/// A new last point in the place of point v, with its weight and its radius.
[[nodiscard]] Problem with_copy(Problem original, std::size_t v);

/// The form that another program is given: a table of distances, radii that the LP can meet, and
/// positive weights, all of them whole numbers that doubles hold. Lengths that do not scale to at
/// most a million are rounded up, which keeps the metric. A problem in that form is returned
/// unchanged.
[[nodiscard]] Problem in_whole_numbers(const Problem& original);
/// The case in whole numbers, with its own openings if it has any, and otherwise the LP's.
[[nodiscard]] Case with_openings_to_round(const Case& drawn);

/// The same form for a case that was not generated, with no number changed. A point without a
/// radius is given the largest distance, which any centres meet. With `to_round` the case keeps its
/// openings, or gets the LP's. Throws std::invalid_argument if a number is not the shortest decimal
/// of a double, or the radii are infeasible.
[[nodiscard]] Case as_it_is(const Case& given, bool to_round);

}  // namespace fairk::fuzz
