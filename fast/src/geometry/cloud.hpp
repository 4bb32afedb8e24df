// Some points of a space, laid out for scanning: neighbours sit together, each coordinate is one
// array, and a k-d tree skips what is out of range. Every loop over pairs of points runs through
// here, so none needs an n-by-n matrix. A place in the layout is a *slot*.
#pragma once

#include <array>
#include <span>

#include "geometry/space.hpp"
#include "watch.hpp"

namespace fairk::fast::detail {

class Cloud {
 public:
  /// The longest run of slots that a scan hands over at once.
  static constexpr std::size_t block = 256;
  /// Each run of this many slots, counting from the first, is a cell of the tree.
  static constexpr std::size_t run = 32;
  using Block = std::array<double, block>;
  using Keys = std::span<const double>;

  Cloud(const Space& space, Indices points);

  /// Where a run of slots is split into two that each lie together, from the whole cloud down.
  static std::size_t first_half(std::size_t count) {
    return count <= run ? count / 2 : (count / 2 + run / 2) / run * run;
  }

  [[nodiscard]] std::size_t size() const { return points_.size(); }
  /// The point in each slot.
  [[nodiscard]] const Indices& points() const { return points_; }

  /// The slots of these points, which must be here.
  [[nodiscard]] Indices slots_of(const Indices& points) const;

  /// The keys from point v to `count` slots from `first` on.
  void keys(std::size_t v, std::size_t first, std::size_t count, double* out) const;

  /// Calls visit(first slot, keys) on runs that include every slot within key `limit` of v.
  template <class Visit>
  void scan(std::size_t v, double limit, const Visit& visit) const {
    traverse(
        v, -1, [limit](std::size_t) { return limit; }, visit);
  }

  struct Member {
    double key;
    std::size_t slot;
  };
  /// The slots whose keys from v are above shell.sure and at most shell.reach.
  [[nodiscard]] std::vector<Member> in_shell(std::size_t v, Shell shell) const;

  /// For a limit of its own at each slot, the largest in each node of the tree.
  struct Limits {
    Values by_node;
  };
  [[nodiscard]] Limits limits(const Values& by_slot) const;

  /// Calls visit(first slot, keys) on runs that include every slot with v within that slot's limit.
  template <class Visit>
  void scan(std::size_t v, const Limits& limits, const Visit& visit) const {
    traverse(
        v, -1, [&limits](std::size_t node) { return limits.by_node[node]; }, visit);
  }

 private:
  /// Nodes are stored parent first; `after` is the first node that is not a descendant.
  struct Node {
    std::size_t begin;
    std::size_t end;
    std::size_t after;
  };
  struct KeyRange {
    double least;
    double most;
  };

  void build(std::size_t begin, std::size_t end);
  [[nodiscard]] KeyRange key_range(std::size_t v, std::size_t node) const;

  /// Skips the nodes that lie wholly within key `inner_key`, or wholly beyond their limit.
  template <class LimitOf, class Visit>
  void traverse(std::size_t v, double inner_key, const LimitOf& limit_of,
                const Visit& visit) const {
    checkpoint(static_cast<double>(size() * (1 + dimension_)));
    alignas(64) Block buffer;
    std::size_t begin = 0;
    std::size_t end = 0;
    const auto flush = [&] {
      for (; begin < end; begin += block) {
        const std::size_t count = std::min(block, end - begin);
        keys(v, begin, count, buffer.data());
        visit(begin, Keys(buffer.data(), count));
      }
    };
    for (std::size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      const KeyRange range = key_range(v, at);
      const double limit = limit_of(at);
      if (range.least <= limit && range.most > inner_key) {
        if ((range.most > limit || range.least <= inner_key) && node.after > at + 1) {
          ++at;
          continue;
        }
        if (node.begin != end) {
          flush();
          begin = node.begin;
        }
        end = node.end;
      }
      at = node.after;
    }
    flush();
  }

  const Space* space_;
  std::size_t dimension_;
  Indices points_;
  Values coordinates_;  // coordinate i of a slot is at i * size() + slot
  std::vector<Node> nodes_;
  Values boxes_;  // for each node and coordinate, the least and the greatest value
};

}  // namespace fairk::fast::detail
