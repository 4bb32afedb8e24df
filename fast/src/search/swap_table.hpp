// What every swap of a centre for a candidate would save, kept up to date as swaps are made, after
// Resende and Werneck. A client's *loss* is its cost plus a penalty if it is served beyond its
// limit:
//
//   saving(centre, u) = gain(u) - removal(centre) + overlap(centre, u).
//
// The gain is what opening u would save, the removal what closing the centre would cost, and the
// overlap corrects for the clients that both count.
// A swap changes only the terms of clients whose two nearest centres change.
#pragma once

#include "search/cost_strips.hpp"

namespace fairk::fast::detail {

class SwapTable {
 public:
  struct Swap {
    std::size_t position = 0;   ///< of the centre that closes
    std::size_t candidate = 0;  ///< the slot that opens
    double saving = 0;
  };

  /// `limits` is the largest key at which each client slot counts as served, and `centers` are
  /// candidate slots.
  SwapTable(const Model& model, const Subinstance& instance, Values limits, Indices centers,
            Values penalties);

  SwapTable(const SwapTable&) = delete;  // the strips point into it
  SwapTable& operator=(const SwapTable&) = delete;

  [[nodiscard]] const Indices& centers() const { return centers_; }
  [[nodiscard]] double key(std::size_t client) const { return nearest_[client].key[0]; }
  /// cost^p, without penalties.
  [[nodiscard]] double total() const { return total_; }
  /// The client slots served beyond their limits.
  [[nodiscard]] const Indices& unserved() const { return unserved_; }
  [[nodiscard]] const Values& penalties() const { return penalties_; }
  [[nodiscard]] bool has_limits() const { return std::ranges::min(limits_) < infinity; }
  /// A saving this small may be rounding error.
  [[nodiscard]] double noise() const;
  /// Pairs visited so far: a measure of effort that is the same on every run.
  [[nodiscard]] double work() const { return work_ + strips_.work(); }

  /// The swap that saves most, among those that open none of the `barred` slots. If none saves
  /// anything, its saving is 0 and it must not be made.
  [[nodiscard]] Swap best_swap(const Indices& barred);
  void make_swap(std::size_t position, std::size_t candidate);
  /// For an unserved client.
  void add_penalty(std::size_t client, double amount);
  /// Starts afresh, which also sheds the rounding errors of past updates.
  void reset(Indices centers, Values penalties);

 private:
  /// A client's nearest and second nearest centres.
  struct Nearest {
    std::array<double, 2> key{infinity, infinity};
    std::array<std::size_t, 2> position{};
    std::array<double, 2> power{};  ///< of each key

    void admit(double new_key, std::size_t new_position);
  };

  [[nodiscard]] Nearest find_nearest(std::size_t client) const;
  void measure_from(std::size_t position);
  void update(std::size_t client, const Nearest* before);
  void summarise();
  [[nodiscard]] std::size_t patches() const;

  const Space& space_;
  const Subinstance& instance_;
  Values limits_;
  CostStrips strips_;
  double ceiling_ = 0;  // costs are cut to this, so that far centres cannot swamp the sums
  Indices centers_;
  Values penalties_;
  std::vector<Nearest> nearest_;
  Values center_keys_;  // for each client, its keys to the centres
  std::vector<Lanes> gain_;
  Values removal_;
  std::vector<Lanes> overlap_;  // one row of candidates for each centre
  std::vector<char>
      is_touched_;  // for each centre and each patch of candidates: if not, no overlap
  Values keys_;     // scratch, by client
  Values costs_;    // by client
  Indices unserved_;
  double total_ = 0;
  double added_penalties_ = 0;
  double work_ = 0;
};

}  // namespace fairk::fast::detail
