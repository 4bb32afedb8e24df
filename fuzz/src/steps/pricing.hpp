// The prices of step 4, which an implementation does not show. A price depends on its group, and
// the groups on the order in which Filter took representatives of equal R.
#pragma once

#include <functional>

#include "steps/step.hpp"

namespace fairk::fuzz::detail {

/// Representatives are given by their indices in `chosen`.
class Pricing {
 public:
  using Order = std::vector<std::size_t>;
  /// Whether these prices explain a stage.
  using Fits = std::function<bool(const Masses& prices)>;

  Pricing(const FilterRules& rules, const PointList& chosen);

  [[nodiscard]] Masses prices_of(const std::vector<Group>& groups) const;
  /// The highest or the lowest price that any order gives.
  [[nodiscard]] const Rational& extreme_price(std::size_t i, bool high) const {
    return high ? highest_[i] : lowest_[i];
  }
  /// Whether j must come before i in the reference's order of lifting, whatever the groups are.
  [[nodiscard]] bool surely_outranks(std::size_t j, std::size_t i) const;

  /// For exact arithmetic: an order that Filter can take, and whose prices fit if the search finds
  /// one. Prices must fit no worse if they rise where `gains` is positive, or fall where it is
  /// negative.
  [[nodiscard]] Order order_that(const Fits& fits, const Masses& gains) const;

 private:
  class Search;

  /// The price of i, if those that are `before` it come first. Where doubles could put a point in
  /// either of two groups, `high` counts it in.
  [[nodiscard]] Rational price(std::size_t i, const std::function<bool(std::size_t)>& before,
                               bool high) const;
  [[nodiscard]] bool precedes(std::size_t i, std::size_t j) const {
    return rules_.precedes(chosen_[i], chosen_[j]);
  }

  /// A point that is no representative, and those that may and must cover it.
  struct Member {
    std::size_t point = 0;
    std::vector<std::size_t> may{};
    std::vector<std::size_t> must{};
  };

  const FilterRules& rules_;
  const PointList& chosen_;
  std::vector<Member> members_;
  Masses lengths_;  // d(u,S_u)^p
  Masses lowest_, highest_;
  bool whole_weights_ = true;
};

}  // namespace fairk::fuzz::detail
