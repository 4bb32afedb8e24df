// Checks a proof by branching. Suppose that fair centres T cost less than the goal, in whole units.
// Then some node holds T: none of T is closed, and each place keeps its pair with a nearest centre.
// That is so at the root, and one child of a node inherits it. But at such a node
//
//     cost  >=  L + (g - gain(u), for any u in T) + (cost(v,u) - m(v), for any v that goes to u),
//
// where either bracket may be left out, L is the bound of the multipliers, and g the k-th largest
// gain. So narrowing takes nothing from T, and a leaf with L >= goal cannot hold it.
#include <memory>

#include "../problem/ieee_defaults.hpp"
#include "fairk/proofs/detail/arguments.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "fairk/proofs/tree.hpp"
#include "method.hpp"

namespace fairk {
namespace {

using detail::ulp;
using Whole = std::int64_t;
using Row = std::vector<std::pair<Whole, std::size_t>>;  ///< Costs and places, cheapest first.

/// By place. A pair is allowed if it is in its row, costs less than `too_dear`, and is not closed.
struct NodeState {
  std::vector<Whole> multipliers, too_dear;
  std::vector<char> closed;
  std::vector<std::shared_ptr<const Row>> rows;
  bool is_done = false;  ///< Whether L has reached the goal, here or above.
};

Integer whole_part(const Rational& x) { return numerator(x) / denominator(x); }

void require_one_tree(const ProofTree& tree, std::size_t n) {
  std::vector<std::size_t> depths{0};  // Of the nodes that are still to come.
  for (const TreeNode& node : tree.nodes) {
    if (depths.empty()) throw Refusal("the tree goes on after its last leaf");
    if (depths.back() > max_tree_depth) throw Refusal("the tree is deeper than the limit of 1000");
    const bool fits = node.children <= 2 && node.points.size() == node.multipliers.size() &&
                      std::ranges::all_of(node.multipliers, [](Whole m) {
                        return m >= 0 && m <= max_tree_multiplier;
                      });
    if (!fits) throw Refusal("a node needs 0 to 2 children, and multipliers from 0 to 2^46");
    for (const std::size_t v : node.points) detail::require_point<Refusal>("in the tree,", v, n);
    for (const std::size_t v : node.ball) detail::require_point<Refusal>("in the tree,", v, n);
    const std::size_t depth = depths.back();
    depths.pop_back();
    depths.insert(depths.end(), node.children, depth + 1);
  }
  if (!depths.empty()) throw Refusal("the tree ends before every branch has a leaf");
}

class TreeChecker {
 public:
  TreeChecker(const Problem& problem, const ProofTree& tree, const CheckMethod& method)
      : problem_(problem),
        tree_(tree),
        places_(problem),
        method_(method.or_all_pairs(places_)),
        has_costs_(tree.bound && problem.p != infinite_p) {
    if (places_.size() > max_tree_places) throw Refusal("a tree is for at most 65536 places");
    if (!has_costs_) return;
    unit_pow_ = power(tree.unit, problem.p);
    const Rational claimed = power(std::max(*tree.bound, Rational()), problem.p);
    const Rational step = detail::cost_step(problem, places_.numbers(), places_.weights());
    const auto ceiling = [](const Rational& x) {
      return whole_part(x) + (denominator(x) > 1 ? 1 : 0);
    };
    goal_ = step > 0 && claimed > 0
                ? whole_part((ceiling(claimed / step) - 1) * step / unit_pow_) + 1
                : ceiling(claimed / unit_pow_);
  }

  void run() const {
    std::vector<NodeState> pending{root()};
    for (const TreeNode& node : tree_.nodes) {
      NodeState& state = pending.back();
      for (std::size_t i = 0; i < node.points.size(); ++i) {
        state.multipliers[places_.place_of(node.points[i])] = node.multipliers[i];
      }
      state.is_done = state.is_done || narrow(state);
      if (!state.is_done && node.children == 0) {
        throw Refusal("leaf " + std::to_string(&node - tree_.nodes.data()) +
                      " of the tree does not prove the claimed bound");
      }
      if (node.children == 0) pending.pop_back();
      if (node.children == 2) pending.push_back(split(state, node.ball));
    }
  }

 private:
  /// Tests d(v,u)^degree <= limit, or < if the ball is open. An empty limit is infinite.
  [[nodiscard]] auto ball(std::size_t v, const std::optional<Rational>& limit, bool open) const {
    return [=, this, above = places_.root_above(limit, places_.degree())](std::size_t u) {
      const double estimate = places_.estimate(v, u);
      if (!limit || places_.at_least(v, estimate) > above) return !limit;
      const double under = std::min(above, 0x1p499) * (1 - 16 * ulp) - 4 * detail::underflow_error;
      if (places_.at_most(v, estimate) < under) return true;
      return open ? places_.key(v, u) < *limit : places_.key(v, u) <= *limit;
    };
  }

  /// min(most, the whole part of w(v) d(v,u)^p / unit^p). At about `length` that is 1.
  [[nodiscard]] Whole cost(std::size_t v, std::size_t u, double length, Whole most) const {
    const double estimate = places_.estimate(v, u);
    const double error = 16 * (problem_.p + 2) * ulp;
    double low = 1 - error;
    double high = 1 + error;
    const double least = std::max(places_.at_least(v, estimate), 0.0) / length;
    const double greatest = places_.at_most(v, estimate) / length;
    for (unsigned i = 0; i < problem_.p; ++i) {
      low *= least;
      high *= greatest;
    }
    if (low >= static_cast<double>(most)) return most;
    if (length > 0x1p-400 && std::floor(low) == std::floor(high)) return static_cast<Whole>(low);
    const Rational distance_pow =
        detail::enclose_power(places_.key(v, u), problem_.p, places_.degree()).low;
    return std::min<Integer>(most, whole_part(places_.weights()[v] * distance_pow / unit_pow_))
        .convert_to<Whole>();
  }

  /// A pair that costs as much as every multiplier of its place adds to no gain, so it is left out.
  [[nodiscard]] NodeState root() const {
    const std::size_t n = places_.size();
    NodeState state{std::vector<Whole>(n), std::vector<Whole>(n), std::vector<char>(n), {}};
    for (const TreeNode& node : tree_.nodes) {
      for (std::size_t i = 0; i < node.points.size(); ++i) {
        Whole& most = state.too_dear[places_.place_of(node.points[i])];
        most = std::max(most, node.multipliers[i]);
      }
    }
    detail::RadiusKeys radii = detail::radius_keys(problem_, places_, method_.radii);
    for (std::size_t v = 0; v < n; ++v) {
      const Rational& weight = places_.weights()[v];
      if (radii[v]) *radii[v] *= power(tree_.within, places_.degree());
      const bool is_cut = tree_.bound && !has_costs_ && weight > 0;
      const auto in_ball = ball(v, radii[v], false);
      const auto is_near =
          ball(v,
               is_cut ? std::optional(power(std::max(*tree_.bound, Rational()), places_.degree()))
                      : std::nullopt,
               true);
      const double length =
          has_costs_ && weight > 0 ? places_.root_above(unit_pow_ / weight, problem_.p) : 0;
      Row row;
      for (std::size_t u = 0; u < n && state.too_dear[v] > 0; ++u) {
        const Whole paid = length > 0 ? cost(v, u, length, state.too_dear[v]) : 0;
        if (paid < state.too_dear[v] && in_ball(u) && is_near(u)) row.emplace_back(paid, u);
      }
      std::ranges::sort(row);
      detail::require_room("the tree", 16.0 * row.size());
      state.rows.push_back(std::make_shared<const Row>(row));
    }
    return state;
  }

  /// Closes places and shrinks balls. Returns whether L reaches the goal.
  bool narrow(NodeState& state) const {
    std::vector<Whole> gains(places_.size());
    Whole total = 0;
    for (std::size_t v = 0; v < gains.size(); ++v) {
      const Whole m = state.multipliers[v];
      total += m;
      for (const auto& [paid, u] : *state.rows[v]) {
        if (paid >= std::min(m, state.too_dear[v])) break;
        gains[u] += state.closed[u] == 0 ? m - paid : 0;
      }
    }
    std::vector<Whole> largest = gains;
    const std::size_t k = std::min(problem_.k, gains.size());
    std::ranges::nth_element(largest, largest.begin() + (k - 1), std::greater<>());
    Integer lack = goal_ - total;
    for (std::size_t i = 0; i < k; ++i) lack += largest[i];
    const auto room = std::clamp<Integer>(lack, 0, (Whole{1} << 62) + 1).convert_to<Whole>();
    for (std::size_t u = 0; u < gains.size(); ++u) {
      if (largest[k - 1] - gains[u] >= room) state.closed[u] = 1;
      state.too_dear[u] = std::min(state.too_dear[u], state.multipliers[u] + room);
    }
    return room == 0 || goal_ == 0;
  }

  /// Makes `state` the child with no centre in the ball, and returns the child with one.
  NodeState split(NodeState& state, const std::array<std::size_t, 2>& points) const {
    const std::size_t v = places_.place_of(points[0]);
    const auto in_ball = ball(v, places_.key(v, places_.place_of(points[1])), false);
    detail::require_room("the tree", 64.0 * places_.size());
    NodeState with_a_centre = state;
    Row row = *state.rows[v];
    std::erase_if(row, [&](const auto& pair) { return !in_ball(pair.second); });
    with_a_centre.rows[v] = std::make_shared<const Row>(std::move(row));
    for (std::size_t u = 0; u < places_.size(); ++u) state.closed[u] |= in_ball(u) ? 1 : 0;
    return with_a_centre;
  }

  const Problem& problem_;
  const ProofTree& tree_;
  const detail::Places places_;
  const CheckMethod& method_;
  const bool has_costs_;  // If not, the tree shows that no centres can use the allowed pairs.
  Rational unit_pow_;
  Integer goal_ = 1;
};

}  // namespace

Rational detail::cost_step(const Problem& problem, const std::vector<Rational>& lengths,
                           const std::vector<Rational>& weights) {
  const auto divide_too = [](Rational& step, const Rational& x) {
    if (step == 0 || denominator(x / step) != 1) {
      require_room_to_add("the step of the costs", step, x);
      step = Rational(gcd(numerator(step), numerator(x)), lcm(denominator(step), denominator(x)));
    }
  };
  Rational length;
  Rational weight = weights.empty() ? 1 : 0;
  for (const Rational& w : weights) divide_too(weight, w);
  if (const auto* points = std::get_if<Points>(&problem.data)) {
    const MetricRules rules = rules_of(points->metric);
    if (rules.on_globe || problem.p % rules.degree != 0) return 0;
  }
  for (const Rational& x : lengths) divide_too(length, x);
  return weight * power(length, problem.p);
}

void check_tree(const Problem& problem, const ProofTree& tree, const CheckMethod& method) {
  validate(problem);
  if (tree.unit <= 0 || tree.within <= 0) throw Refusal("tree_unit and within must be above 0");
  require_one_tree(tree, problem.size());
  const detail::IeeeDefaults defaults;
  TreeChecker(problem, tree, method).run();
}

}  // namespace fairk
