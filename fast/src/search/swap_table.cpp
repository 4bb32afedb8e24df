#include "search/swap_table.hpp"

#include <algorithm>

namespace fairk::fast::detail {
namespace {

/// What starting on a client costs, counted in pairs.
constexpr double client_overhead = 50;
constexpr std::size_t strips_in_a_patch = 64 / lane_count;
/// The ceiling is this many times the total cost when the table is built. It is rebuilt when the
/// two drift apart.
constexpr double ceiling_factor = 100;

/// A client's losses at its two nearest centres, and its nearest centre's row of overlaps.
struct Terms {
  double first = 0;
  double second = 0;
  Lanes* overlap = nullptr;
};

/// `amount` in the lanes of a strip that are beyond the client's limit, and 0 in the others.
Lanes if_beyond(Lanes signed_costs, double amount) {
  using Bits = std::int64_t __attribute__((vector_size(sizeof(Lanes))));
  return __builtin_bit_cast(Bits, signed_costs) < 0 ? amount : Lanes{};
}

Lanes everywhere(double value) { return value - Lanes{}; }

}  // namespace

SwapTable::SwapTable(const Model& model, const Subinstance& instance, Values limits,
                     Indices centers, Values penalties)
    : space_(model.space()),
      instance_(instance),
      limits_(std::move(limits)),
      strips_(space_, instance, limits_),
      nearest_(instance.clients.size()),
      keys_(instance.clients.size()),
      costs_(instance.clients.size()) {
  reset(std::move(centers), std::move(penalties));
}

void SwapTable::Nearest::admit(double new_key, std::size_t new_position) {
  if (new_key < key[0]) {
    *this = {{new_key, key[0]}, {new_position, position[0]}};
  } else if (new_key < key[1]) {
    *this = {{key[0], new_key}, {position[0], new_position}};
  }
}

SwapTable::Nearest SwapTable::find_nearest(std::size_t client) const {
  Nearest nearest;
  const double* keys = &center_keys_[client * centers_.size()];
  for (std::size_t i = 0; i < centers_.size(); ++i) {
    if (keys[i] < nearest.key[1]) nearest.admit(keys[i], i);
  }
  return nearest;
}

/// Leaves the keys from this centre in `keys_` too.
void SwapTable::measure_from(std::size_t position) {
  instance_.clients.keys(instance_.candidates.points()[centers_[position]], 0, keys_.size(),
                         keys_.data());
  for (std::size_t client = 0; client < keys_.size(); ++client) {
    center_keys_[client * centers_.size() + position] = keys_[client];
  }
}

/// Takes the client's terms under `before`, if any, out of the table and puts its present ones in.
void SwapTable::update(std::size_t client, const Nearest* before) {
  const double weight = instance_.weights[client];
  const double penalty = penalties_[client];
  const auto terms_of = [&](const Nearest& nearest, double sign) {
    const auto loss = [&](std::size_t i) {
      return smaller(weight * nearest.power.at(i), ceiling_) +
             (nearest.key.at(i) > limits_[client] ? penalty : 0);
    };
    const Terms terms{loss(0), loss(1), &overlap_[nearest.position[0] * gain_.size()]};
    removal_[nearest.position[0]] += sign * (terms.second - terms.first);
    return terms;
  };
  Nearest& nearest = nearest_[client];
  if (before != nullptr) space_.powers(nearest.key, nearest.power.data());
  costs_[client] = weight * nearest.power[0];
  const Terms added = terms_of(nearest, 1);
  const Terms removed = before != nullptr ? terms_of(*before, -1) : Terms{0, 0, added.overlap};

  const double range = std::max(nearest.key[1], before != nullptr ? before->key[1] : 0);
  const CostStrips::Row& row = strips_.row(client, range);
  const Lanes ceiling = everywhere(ceiling_);
  const std::array<Lanes, 2> in{everywhere(added.first), everywhere(added.second)};
  const std::array<Lanes, 2> out{everywhere(removed.first), everywhere(removed.second)};
  Lanes* gain = gain_.data();
  char* is_touched = &is_touched_[nearest.position[0] * patches()];
  const Lanes* costs = row.costs.data();
  const CostStrips::Header* header = row.headers.data();
  for (const auto* end = header + row.headers.size(); header != end && header->least_key <= range;
       ++header, ++costs) {
    const std::size_t strip = header->number;
    const Lanes loss = smaller(magnitude(*costs), ceiling) + if_beyond(*costs, penalty);
    const Lanes now = larger(in[0], loss);
    const Lanes then = larger(out[0], loss);
    gain[strip] += now - then;
    removed.overlap[strip] -= larger(out[1] - then, Lanes{});
    added.overlap[strip] += larger(in[1] - now, Lanes{});
    is_touched[strip / strips_in_a_patch] = 1;
  }
  work_ += client_overhead + static_cast<double>(lane_count * (costs - row.costs.data()));
}

std::size_t SwapTable::patches() const {
  return (gain_.size() + strips_in_a_patch - 1) / strips_in_a_patch;
}

double SwapTable::noise() const { return tie_tolerance * (ceiling_ + added_penalties_); }

void SwapTable::summarise() {
  total_ = 0;
  unserved_.clear();
  for (std::size_t client = 0; client < nearest_.size(); ++client) {
    total_ += costs_[client];
    if (key(client) > limits_[client]) unserved_.push_back(client);
  }
  work_ += 3 * static_cast<double>(nearest_.size());
}

void SwapTable::reset(Indices centers, Values penalties) {
  if (centers != centers_) {
    centers_ = std::move(centers);
    center_keys_.resize(centers_.size() * keys_.size());
    for (std::size_t i = 0; i < centers_.size(); ++i) measure_from(i);
    for (std::size_t client = 0; client < keys_.size(); ++client) {
      nearest_[client] = find_nearest(client);
      space_.powers(nearest_[client].key, nearest_[client].power.data());
    }
    work_ += 2 * static_cast<double>(center_keys_.size());
  }
  penalties_ = std::move(penalties);
  gain_.assign((instance_.candidates.size() + lane_count - 1) / lane_count, Lanes{});
  removal_.assign(centers_.size(), 0);
  overlap_.assign(centers_.size() * gain_.size(), Lanes{});
  is_touched_.assign(centers_.size() * patches(), 0);
  ceiling_ = 0;
  for (std::size_t client = 0; client < keys_.size(); ++client) {
    ceiling_ += ceiling_factor * instance_.weights[client] * nearest_[client].power[0];
  }
  added_penalties_ = sum(penalties_);
  for (std::size_t client = 0; client < keys_.size(); ++client) update(client, nullptr);
  work_ += static_cast<double>(overlap_.size());
  summarise();
}

void SwapTable::make_swap(std::size_t position, std::size_t candidate) {
  centers_[position] = candidate;
  measure_from(position);
  work_ += 4 * static_cast<double>(keys_.size());
  for (std::size_t client = 0; client < keys_.size(); ++client) {
    const Nearest before = nearest_[client];
    if (before.position[0] == position || before.position[1] == position) {
      nearest_[client] = find_nearest(client);
      work_ += 2 * static_cast<double>(centers_.size());
    } else if (keys_[client] < before.key[1]) {
      nearest_[client].admit(keys_[client], position);
    } else {
      continue;
    }
    update(client, &before);
  }
  summarise();
  if (total_ > ceiling_ / 2 || total_ < ceiling_ / (ceiling_factor * ceiling_factor))
    reset(centers_, penalties_);
}

void SwapTable::add_penalty(std::size_t client, double amount) {
  penalties_[client] += amount;
  added_penalties_ += amount;
  const double limit = limits_[client];
  const CostStrips::Row& row = strips_.row(client, limit);
  std::size_t i = 0;
  for (; i < row.headers.size() && row.headers[i].least_key <= limit; ++i) {
    gain_[row.headers[i].number] += amount - if_beyond(row.costs[i], amount);
  }
  work_ += 20 + static_cast<double>(lane_count * i) / 2;
}

SwapTable::Swap SwapTable::best_swap(const Indices& barred) {
  std::vector<Lanes> gain = gain_;
  const auto bar = [&](std::size_t slot) {
    gain[slot / lane_count][slot % lane_count] = -infinity;
  };
  std::ranges::for_each(barred, bar);
  std::ranges::for_each(centers_, bar);
  for (std::size_t slot = instance_.candidates.size(); slot % lane_count != 0; ++slot) bar(slot);

  const auto highest_in = [&](std::size_t patch, const Lanes* overlap) {
    Lanes most = everywhere(-infinity);
    const std::size_t end = std::min(gain.size(), (patch + 1) * strips_in_a_patch);
    for (std::size_t i = patch * strips_in_a_patch; i < end; ++i) {
      most = larger(overlap != nullptr ? gain[i] + overlap[i] : gain[i], most);
    }
    double highest = most[0];
    for (std::size_t lane = 1; lane < lane_count; ++lane) highest = larger(highest, most[lane]);
    return highest;
  };
  Values highest_gains(patches());
  for (std::size_t patch = 0; patch < patches(); ++patch)
    highest_gains[patch] = highest_in(patch, nullptr);

  Swap best;
  std::size_t best_patch = 0;
  std::size_t searched = patches();
  for (std::size_t i = 0; i < centers_.size(); ++i) {
    const char* is_touched = &is_touched_[i * highest_gains.size()];
    for (std::size_t patch = 0; patch < highest_gains.size(); ++patch) {
      // An overlap is at most the removal.
      if (highest_gains[patch] <= best.saving) continue;
      searched += is_touched[patch];
      const double highest = is_touched[patch] != 0 ? highest_in(patch, &overlap_[i * gain.size()])
                                                    : highest_gains[patch];
      if (highest - removal_[i] <= best.saving) continue;
      best = {i, 0, highest - removal_[i]};
      best_patch = patch;
    }
  }
  work_ += 600 + static_cast<double>(32 * searched + 2 * is_touched_.size());
  if (best.saving == 0) return best;
  const Lanes* overlap = &overlap_[best.position * gain.size()];
  const std::size_t first = best_patch * strips_in_a_patch;
  best.saving = 0;
  for (std::size_t i = first; i < std::min(gain.size(), first + strips_in_a_patch); ++i) {
    const Lanes savings = gain[i] + overlap[i] - removal_[best.position];
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      if (savings[lane] > best.saving) best = {best.position, i * lane_count + lane, savings[lane]};
    }
  }
  return best;
}

}  // namespace fairk::fast::detail
