// What each client of a subinstance costs at the candidates near it, worked out when first needed.
// Neighbouring candidates share a vector, or *strip*, and a client's strips come nearest first.
#pragma once

#include "search/subinstance.hpp"

namespace fairk::fast::detail {

class CostStrips {
 public:
  struct Header {
    double least_key;
    std::size_t number;  ///< of the strip among the candidates
  };
  struct Row {
    std::vector<Header> headers;
    /// w d^p, with a minus sign if the candidate is beyond the client's limit. So 0 has two signs.
    std::vector<Lanes> costs;
    double range = -1;  ///< It has every strip with a key up to this.
  };

  /// `limits` are keys, by client slot. Both must outlive this.
  CostStrips(const Space& space, const Subinstance& instance, const Values& limits)
      : space_(space), instance_(instance), limits_(limits), rows_(instance.clients.size()) {}

  /// With every candidate within this key, and perhaps more.
  [[nodiscard]] const Row& row(std::size_t client, double range) {
    if (range > rows_[client].range) extend(client, range);
    return rows_[client];
  }
  /// Pairs worked out so far.
  [[nodiscard]] double work() const { return work_; }

 private:
  void extend(std::size_t client, double range);

  const Space& space_;
  const Subinstance& instance_;
  const Values& limits_;
  std::vector<Row> rows_;
  double work_ = 0;
  // Scratch, for one row.
  std::vector<std::pair<Header, std::size_t>> found_;
  std::vector<Lanes> found_costs_;
};

}  // namespace fairk::fast::detail
