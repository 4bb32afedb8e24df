// The sizes at which the library changes its methods. They are not options: tests set them, to send
// small instances down the paths of large ones. Sizes count sites, so duplicates are free.
#pragma once

#include "fairk/fast.hpp"

namespace fairk::fast::detail {

struct Strategy {
  /// Up to this many sites, the interior-point method takes the whole LP at once.
  std::size_t whole_lp_sites = 150;
  /// For a fine gap it is the last resort, up to this many ball pairs. Each takes about 300 bytes.
  double whole_lp_pairs = 4e6;
  /// About the most pairs in a restricted LP. Each takes about 160 bytes.
  double storable_pairs = 8e5;
  /// The smoothed dual starts with this many candidates for each centre.
  std::size_t candidates_per_centre = 80;
  /// Beyond this many ball pairs times coordinates, `best` gives a bound only if a gap is asked
  /// for.
  double bounded_work = 3e10;
  /// Up to this many sites, a search sees them all. Beyond, it sees samples of `sampled_sites`.
  std::size_t whole_search_sites = 1500;
  std::size_t sampled_sites = 600;
  /// The most sites for a table of true distances, where coordinates in doubles blur them.
  std::size_t true_table_sites = 5000;
  /// Up to this many sites, balls are settled even for a method that passes over them only once.
  std::size_t settled_sites = 5000;
  /// The most pairs that a tree may store. Each takes 24 bytes, and 20 more on each thread.
  double branched_pairs = 12e6;
  /// Simple operations for a proof that was not asked for: some tenths of a second.
  double brief_proof_work = 4e8;
  /// Up to this many sites, `best` tries a brief proof before its full search.
  std::size_t quickly_proved_sites = 400;
  /// Down to this depth, a tree's nodes take the method for thinly spread openings in any case.
  std::size_t smoothed_depth = 0;
  /// Up to this many sites, the default gap is 1e-6.
  std::size_t exact_lp_sites = 1500;
  /// The smoothed dual takes no more candidates once its table is this large.
  double table_bytes = 120e6;
  /// Beyond this many sites, in up to three dimensions, the bound comes from a coarse problem.
  std::size_t uncoarsened_sites = 60'000;
  /// That has this many clients for each centre, and ten centres' worth more.
  std::size_t coarse_clients_per_centre = 300;
  /// The ceiling on the gains takes clients together in about this many cells for each centre.
  std::size_t cells_per_centre = 4000;
  /// When time is up, work has this long to measure what it has found, and is then abandoned. More
  /// would keep more bounds, and make the caller wait longer.
  double grace_seconds = 1;
};

/// Treats every instance as large.
inline constexpr Strategy as_if_large{.whole_lp_sites = 0,
                                      .whole_lp_pairs = 0,
                                      .storable_pairs = 0,
                                      .candidates_per_centre = 2,
                                      .whole_search_sites = 0,
                                      .sampled_sites = 4,
                                      .settled_sites = 0,
                                      .quickly_proved_sites = 0,
                                      .smoothed_depth = 3,
                                      .exact_lp_sites = 0};

/// Takes every LP to a vertex, as for about a thousand sites.
inline constexpr Strategy as_if_middling{.whole_lp_sites = 0, .candidates_per_centre = 2};

/// Coarsens every instance in up to three dimensions, if the gap is 2% or more.
inline constexpr Strategy as_if_coarse{.whole_lp_sites = 0,
                                       .candidates_per_centre = 2,
                                       .uncoarsened_sites = 0,
                                       .coarse_clients_per_centre = 1,
                                       .cells_per_centre = 4};

[[nodiscard]] Result solve(const Problem& problem, const Options& options,
                           const Strategy& strategy);

}  // namespace fairk::fast::detail
