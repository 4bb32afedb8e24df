// What makes a square of numbers a table of distances, whichever format it came in.
#pragma once

#include "fairk/io/input.hpp"
#include "fairk/proofs/detail/memory.hpp"

namespace fairk::io::detail {

/// A symmetric matrix. `push_upper(entries, v, u)` adds each entry with v <= u, in order.
template <class PushUpper>
[[nodiscard]] TypedMatrix mirrored(std::size_t n, PushUpper push_upper) {
  TypedMatrix matrix{.n = n};
  matrix.entries.reserve(n * n);
  for (std::size_t v = 0; v < n; ++v) {
    fairk::detail::allow_interruption();
    for (std::size_t u = 0; u < v; ++u) matrix.entries.push_entry(matrix.entries, u * n + v);
    for (std::size_t u = v; u < n; ++u) push_upper(matrix.entries, v, u);
  }
  return matrix;
}

/// Refuses what is not a table of distances, and evens out noise in the last digits. With a `rule`,
/// any difference between two directions is settled by it. Messages use the `ids`, if there are
/// any.
[[nodiscard]] TypedMatrix checked_matrix(TypedMatrix matrix, std::optional<Symmetrize> rule,
                                         std::vector<std::string>& notes,
                                         const std::vector<std::string>& ids = {});

/// Warns of a 0 between two places that are not equally far from a third, as they would be if they
/// were one place. Such a 0 often means that there is no link.
void note_missing_links(const TypedMatrix& matrix, const RowNames& rows,
                        std::vector<std::string>& notes);

/// Whether the diagonal is 0, but for noise.
[[nodiscard]] bool has_zero_diagonal(const TypedMatrix& matrix);

/// Whether n rows of n numbers are far likelier to be distances than points. NaN is a blank.
[[nodiscard]] bool look_like_distances(std::size_t n, const std::vector<double>& entries);

}  // namespace fairk::io::detail
