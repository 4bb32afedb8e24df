// The checker of proofs by branching, which bound the true optimum and not only the LP's.
#pragma once

#include <array>
#include <cstdint>

#include "fairk/proofs/certificate.hpp"

namespace fairk {

/// The limits of a tree. The last two keep its sums within 64 bits.
inline constexpr std::size_t max_tree_nodes = 1'000'000;
inline constexpr std::size_t max_tree_changes = 50'000'000;  ///< Of multipliers, in all.
inline constexpr std::size_t max_tree_depth = 1000;
inline constexpr std::size_t max_tree_places = std::size_t{1} << 16;
inline constexpr std::int64_t max_tree_multiplier = std::int64_t{1} << 46;

struct TreeNode {
  std::vector<std::uint32_t> points{};  ///< Those whose multipliers differ from the parent's.
  std::vector<std::int64_t> multipliers{};
  unsigned children = 0;
  std::array<std::size_t, 2> ball{};  ///< With two children: its middle, and a point on its rim.
};

/// Claims that no centres within `within` radii cost less than `bound`, or without one that no such
/// centres exist. Multipliers count units of unit^p. Each node is followed by its subtrees.
struct ProofTree {
  std::optional<Rational> bound{};
  Rational within = 1;
  Rational unit = 1;
  std::vector<TreeNode> nodes{};
};

/// Throws Refusal unless the tree proves its claim.
void check_tree(const Problem& problem, const ProofTree& tree,
                const CheckMethod& method = by_cells);

namespace detail {
/// At a finite p, a number of which every cost^p is a multiple, or else 0. The lengths are the
/// problem's coordinates, or all of its distances. The weights are those of its places, or else of
/// its points, which may give a smaller step.
[[nodiscard]] Rational cost_step(const Problem& problem, const std::vector<Rational>& lengths,
                                 const std::vector<Rational>& weights);
[[nodiscard]] inline Rational cost_step(const Problem& problem,
                                        const std::vector<Rational>& lengths) {
  return cost_step(problem, lengths, problem.weights);
}
}  // namespace detail

}  // namespace fairk
