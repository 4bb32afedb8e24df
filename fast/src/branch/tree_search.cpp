#include "branch/tree_search.hpp"

#include "branch/node_bound.hpp"

namespace fairk::fast::detail {
namespace {

constexpr std::size_t nodes_at_a_time = 16;
/// Beyond this the deepest nodes go first, which opens few new ones.
constexpr double open_node_bytes = 200e6;

Indices largest_openings(const NodeLp& lp) {
  Indices centers;
  for (const NodeLp::Opening& opening : lp.openings()) {
    if (centers.size() < lp.pairs().model().k) centers.push_back(opening.site);
  }
  return centers;
}

}  // namespace

// The root only narrows, with the given multipliers, so that fewer pairs need be stored.
TreeSearch::TreeSearch(Pairs& pairs, const Values& multipliers, Whole goal, Judge judge)
    : pairs_(pairs),
      model_(pairs.model()),
      goal_(goal),
      judge_(std::move(judge)),
      record_(model_.size()) {
  auto root = std::make_shared<Parent>(Parent{pairs.whole_region(), multipliers});
  const NodeBound bound(pairs, root->region, multipliers);
  record_.set_multipliers(record_.add_node(0), bound.value(), Values(model_.size()), multipliers);
  if (bound.value() >= goal_) return;
  bound.narrow(root->region, goal_);
  is_too_large_ = !pairs.store(root->region);
  if (is_too_large_) {
    least_stuck_ = bound.value();
    return;
  }
  const std::size_t child = record_.add_node(bound.value());
  record_.set_children(0, child, std::nullopt);
  add({child, 1, bound.value(), std::move(root), std::nullopt, {{multipliers}}});
}

// Above the goal by what the perturbation and the rounding of the multipliers can take off a bound.
double TreeSearch::cutoff() const {
  return static_cast<double>(goal_) + perturbation + 2 * static_cast<double>(model_.size());
}

bool TreeSearch::can_go_on() const { return !open_.empty() && !is_too_large_ && goal_ > 0; }

Whole TreeSearch::bound() const {
  return std::min({goal_, least_stuck_, open_.empty() ? goal_ : open_.begin()->first.first});
}

Region TreeSearch::region_of(const OpenNode& node) const {
  if (!node.side) return node.parent->region;
  return region_on_side(model_, node.parent->region, node.side->first, node.side->second);
}

void TreeSearch::make_leaf(const OpenNode& node) {
  if (!node.has_own_bound) return;
  record_.set_multipliers(node.number, node.bound, node.parent->multipliers,
                          node.start.basis.multipliers);
}

void TreeSearch::add(OpenNode node) {
  if (node.bound >= goal_) return make_leaf(node);
  open_.emplace(std::pair(node.bound, node.number), std::move(node));
}

TreeSearch::Outcome TreeSearch::solve(const OpenNode& node, double most_work) const {
  const Region region = region_of(node);
  NodeStart start = node.start;
  const bool must_smooth =
      node.depth <= model_.strategy.smoothed_depth && start.method != NodeMethod::simplex_only;
  if (must_smooth) start.method = NodeMethod::smooth_only;
  const NodeLp lp(pairs_, region, std::move(start), cutoff(), most_work);
  Outcome outcome{
      .solved = std::make_shared<Parent>(Parent{region, lp.solver().warm_start().multipliers}),
      .work = lp.work()};
  const NodeBound bound(pairs_, region, outcome.solved->multipliers);
  outcome.bound = bound.value();
  if (outcome.bound >= goal_ || lp.work() > most_work || model_.watch->expired()) return outcome;
  outcome.centers = largest_openings(lp);
  outcome.openings.resize(model_.size());
  for (const auto [site, mass] : lp.openings()) outcome.openings[site] = std::min(mass, 1.0);
  if (lp.is_integral() || node.depth == most_tree_depth) return outcome;

  std::optional<Split> split = choose_split(lp, cutoff(), outcome.work);
  if (!split && !lp.is_exact() && node.start.method != NodeMethod::simplex_only) {
    OpenNode again = node;
    again.start = lp.start_from(lp.solver());
    again.start.method = NodeMethod::simplex_only;
    Outcome exact = solve(again, most_work);
    exact.work += outcome.work;
    return exact;
  }
  if (!split) return outcome;
  bound.narrow(outcome.solved->region, goal_);
  outcome.ball = split->ball;
  for (const Side side : {with_a_centre, without_a_centre}) {
    OpenNode& child = outcome.children.emplace_back(OpenNode{0,
                                                             node.depth + 1,
                                                             0,
                                                             outcome.solved,
                                                             {{split->ball, side}},
                                                             std::move(split->starts[side])});
    const Whole own = NodeBound(pairs_, region_of(child), child.start.basis.multipliers).value();
    child.bound = std::max(own, outcome.bound);
    child.has_own_bound = own > outcome.bound;
  }
  return outcome;
}

void TreeSearch::take(const OpenNode& node, Outcome outcome) {
  work_ += outcome.work;
  if (!outcome.centers.empty()) lower_goal(judge_(outcome.centers));
  if (!outcome.openings.empty()) openings_ = std::move(outcome.openings);
  if (outcome.children.empty() && outcome.bound < node.bound) {
    make_leaf(node);
  } else {
    record_.set_multipliers(node.number, outcome.bound, node.parent->multipliers,
                            outcome.solved->multipliers);
  }
  if (outcome.children.empty()) {
    least_stuck_ = std::min(least_stuck_, std::max(outcome.bound, node.bound));
    return;
  }
  // Every later region lies in this one.
  if (node.depth == 1) is_too_large_ = !pairs_.store(outcome.solved->region);
  record_.set_children(node.number, record_.size(), outcome.ball);
  for (OpenNode& child : outcome.children) {
    child.number = record_.add_node(child.bound);
    add(std::move(child));
  }
}

std::vector<TreeSearch::OpenNode> TreeSearch::next_nodes() {
  while (!open_.empty() && open_.rbegin()->first.first >= goal_) {
    make_leaf(open_.extract(std::prev(open_.end())).mapped());
  }
  // A node with its share of a parent takes about this many bytes for each site.
  const bool is_crowded =
      24.0 * static_cast<double>(open_.size() * model_.size()) > open_node_bytes;
  std::vector<OpenNode> nodes;
  while (!open_.empty() && nodes.size() < nodes_at_a_time) {
    const auto next =
        !is_crowded ? open_.begin() : std::ranges::max_element(open_, {}, [](const auto& entry) {
          return entry.second.depth;
        });
    nodes.push_back(std::move(open_.extract(next).mapped()));
  }
  return nodes;
}

void TreeSearch::advance(double most_work) {
  is_too_large_ = !record_.has_room(2 * nodes_at_a_time, open_.size());
  if (is_too_large_) return;
  const std::vector<OpenNode> nodes = next_nodes();
  std::vector<std::optional<Outcome>> outcomes(nodes.size());
  // A lone node is solved on this thread, which leaves the others free for its trial splits.
  model_.workers.for_each(nodes.size(), 1e7, [&](std::size_t i) {
    if (model_.watch->expired()) return;
    model_.watch->attempt(
        [&] { outcomes[i] = solve(nodes[i], most_work / static_cast<double>(nodes.size())); });
  });
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    std::optional<Outcome>& outcome = outcomes[i];
    outcome ? take(nodes[i], std::move(*outcome)) : add(nodes[i]);
  }
}

void TreeSearch::dive(double most_work) {
  const double end = work_ + most_work;
  if (open_.empty()) return;
  Region region = region_of(open_.begin()->second);
  NodeStart start = open_.begin()->second.start;
  for (std::size_t round = 0; round <= 2 * model_.k && work_ < end; ++round) {
    const NodeLp lp(pairs_, region, std::move(start), cutoff(), end - work_);
    work_ += lp.work();
    if (!lp.is_solved() || lp.openings().empty()) return;
    lower_goal(judge_(largest_openings(lp)));
    if (lp.is_integral() || goal_ == 0) return;
    start = lp.start_from(lp.solver());
    const auto largest = std::ranges::find_if(lp.openings(), [&](const auto& opening) {
      return opening.mass < 0.99 && region.reach[opening.site] > 0;
    });
    if (largest == lp.openings().end()) return;
    region.reach[largest->site] = std::min(region.reach[largest->site], 0.0);
  }
}

std::vector<TreeNode> TreeSearch::publish() && {
  const Whole proved = bound();
  for (const auto& [order, node] : open_) make_leaf(node);
  open_.clear();
  return std::move(record_).publish(model_, proved);
}

}  // namespace fairk::fast::detail
