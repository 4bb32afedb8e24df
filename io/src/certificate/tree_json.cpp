#include "certificate/tree_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "fairk/io/error.hpp"

namespace fairk::io::detail {

void TreeReader::refuse_value() const {
  if (depth_ == 0) refuse("tree[{}] must be an object", nodes.size());
  refuse("in tree[{}], {} must be {}", nodes.size() - 1, keys_.back(),
         keys_.back() == "children" ? "0, 1 or 2" : "a list of whole numbers, in plain digits");
}

void TreeReader::open(bool is_list) {
  if (depth_ != (is_list ? 1 : 0) || (is_list && keys_.back() == "children")) refuse_value();
  if (depth_++ > 0) return;
  if (nodes.size() == max_tree_nodes) {
    throw Refusal(fmt::format("the tree has more than the limit of {} nodes", max_tree_nodes));
  }
  nodes.emplace_back();
  keys_.clear();
  ball_points_ = 0;
}

bool TreeReader::close() {
  if (depth_ == 1) finish_node();
  return depth_-- == 0;
}

void TreeReader::key(const std::string& name) {
  if (name != "children" && name != "ball" && name != "points" && name != "multipliers") {
    refuse("the key {} does not belong in tree[{}]", excerpt(name), nodes.size() - 1);
  }
  if (std::ranges::count(keys_, name) > 0) refuse("the key {} appears twice", excerpt(name));
  keys_.push_back(name);
}

void TreeReader::null() {
  if (depth_ != 1) refuse_value();
}

void TreeReader::number(std::uint64_t x) {
  if (depth_ == 0 || (depth_ == 1) != (keys_.back() == "children")) refuse_value();
  TreeNode& node = nodes.back();
  // What is too large for its type is too large for the checker, which says so.
  const auto point = static_cast<std::uint32_t>(std::min<std::uint64_t>(x, UINT32_MAX));
  if (depth_ == 1) {
    node.children = point;
  } else if (keys_.back() == "ball") {
    node.ball.at(ball_points_++ % 2) = point;
  } else if (++numbers_ > 2 * max_tree_changes) {
    throw Refusal(
        fmt::format("the tree has more than the limit of {} multipliers", max_tree_changes));
  } else if (keys_.back() == "points") {
    node.points.push_back(point);
  } else {
    node.multipliers.push_back(static_cast<std::int64_t>(std::min<std::uint64_t>(x, INT64_MAX)));
  }
}

void TreeReader::finish_node() const {
  const TreeNode& node = nodes.back();
  if (ball_points_ != (node.children == 2 ? 2 : 0)) {
    refuse("tree[{}] must have a ball of two points if it has two children, and otherwise none",
           nodes.size() - 1);
  }
  if (node.points.size() != node.multipliers.size()) {
    refuse("tree[{}] has {} multipliers for {} points", nodes.size() - 1, node.multipliers.size(),
           node.points.size());
  }
}

std::string written_tree(const std::vector<TreeNode>& nodes) {
  std::string text = "[";
  for (const TreeNode& node : nodes) {
    const auto out = std::back_inserter(text);
    fmt::format_to(out, "{}\n    {{\"children\": {}", text.size() > 1 ? "," : "", node.children);
    if (node.children == 2) fmt::format_to(out, ", \"ball\": [{}, {}]", node.ball[0], node.ball[1]);
    fmt::format_to(out, R"(, "points": [{}], "multipliers": [{}]}})", fmt::join(node.points, ","),
                   fmt::join(node.multipliers, ","));
  }
  return text + "\n  ]";
}

}  // namespace fairk::io::detail
