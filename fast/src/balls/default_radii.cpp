#include "balls/default_radii.hpp"

#include <algorithm>
#include <locale>
#include <sstream>

#include "balls/ranked_keys.hpp"

namespace fairk::fast::detail {
namespace {

/// Up to this many sites in a shell go straight to exact arithmetic.
constexpr std::size_t few_members = 16;

/// The sites that a radius sample gives some weight, if there is a sample.
std::optional<Cloud> sampled_sites(const Sites& sites) {
  if (sites.typed.in_doubles().radius_sample.empty()) return std::nullopt;
  Indices counted = sites.cloud.points();
  std::erase_if(counted, [&](std::size_t u) { return sites.counted_weights[u] == 0; });
  return Cloud(sites.space, counted);
}

/// The share of the counted weight that each ball must hold.
Fraction share_needed(const Sites& sites) {
  const Problem& problem = sites.typed.in_doubles();
  if (!problem.radius_rank) return Fraction(1, problem.k);
  Fraction total(problem.weights.empty() ? sites.merging.site_of.size() : 0);
  for (std::size_t v = 0; v < problem.weights.size(); ++v) {
    total = std::move(total) + sites.typed.weight(v);
  }
  const Fraction rank(*problem.radius_rank);
  if (!rank.is_zero() && rank <= total) return rank / total;
  std::ostringstream message;
  message.imbue(std::locale::classic());
  message.precision(18);
  message << "the radius rank is " << *problem.radius_rank
          << "; it must be from 1 to the total weight, " << total.value();
  throw std::invalid_argument(message.str());
}

}  // namespace

DefaultRadii::DefaultRadii(const Sites& sites, const Workers& workers, Watch& watch)
    : sites_(sites),
      sample_(sampled_sites(sites)),
      counted_(sample_ ? *sample_ : sites.cloud),
      keys_(sites.size(), infinity),
      rims_(sites.size()) {
  weigh_exactly();
  const std::vector<Interval<double>> found = search(workers, watch);
  const double work = static_cast<double>(sites.size()) * static_cast<double>(counted_.size());
  workers.for_slices(sites.size(), 512, work, [&](std::size_t begin, std::size_t end) {
    watch.report_progress();
    for (std::size_t v = begin; v < end; ++v) {
      if (sites.weights[v] == 0) continue;
      const bool decided = found[v].least == found[v].most;
      keys_[v] = decided ? found[v].least : sites.space.key(v, rim_between(v, found[v]).site);
    }
  });
}

void DefaultRadii::weigh_exactly() {
  const Problem& problem = sites_.typed.in_doubles();
  if (problem.weights.empty()) {
    for (const std::size_t u : counted_.points()) {
      weights_.emplace_back(static_cast<std::uint64_t>(sites_.counted_weights[u]));
    }
  } else {
    Indices slot_of(sites_.size());
    for (std::size_t slot = 0; slot < counted_.size(); ++slot)
      slot_of[counted_.points()[slot]] = slot;
    std::vector<Fraction> totals(counted_.size());
    for (const std::size_t v :
         sample_ ? problem.radius_sample : first_indices(problem.weights.size())) {
      if (problem.weights[v] == 0) continue;
      Fraction& total = totals[slot_of[sites_.merging.site_of[v]]];
      total = total.is_zero() ? sites_.typed.weight(v) : total + sites_.typed.weight(v);
    }
    weights_ = in_whole_numbers(totals);
  }
  Natural total;
  for (const Natural& weight : weights_) total += weight;
  needed_ = (share_needed(sites_) * Fraction(total)).ceiling();
}

// By site, the keys between which its radius lies. Whole weights that sum to under 2^53 add exactly
// in doubles. Larger ones are scaled down, and the search looks for a little less and a little more
// than is needed.
std::vector<Interval<double>> DefaultRadii::search(const Workers& workers, Watch& watch) const {
  Natural total;
  for (const Natural& weight : weights_) total += weight;
  const int excess = std::max(0, static_cast<int>(total.bit_count()) - 53);
  const auto scaled = [&](const Natural& x) {
    return static_cast<double>(x.times_power_of_two(-excess));
  };
  Values weights(weights_.size());
  std::ranges::transform(weights_, weights.begin(), scaled);
  const double error =
      excess == 0 ? 0 : tie_tolerance + static_cast<double>(weights.size()) * 0x1p-62;
  return keys_holding(sites_.space, sites_.cloud.points(), counted_, weights,
                      {scaled(needed_) * (1 - error), scaled(needed_) * (1 + error)}, workers,
                      watch);
}

DefaultRadii::Rim DefaultRadii::rim(std::size_t v) const {
  if (const std::size_t found = rims_[v]; found > 0) return {found - 1, true};
  const Rim rim = rim_between(v, {keys_[v], keys_[v]});
  if (rim.certain) rims_[v] = rim.site + 1;
  return rim;
}

// Keeps only the members that could be the rim, and adds the weight of those nearer to `held`.
void DefaultRadii::narrow_finely(std::size_t v, std::vector<Cloud::Member>& members,
                                 Natural& held) const {
  struct Bounded {
    Interval<long double> distance;
    Cloud::Member member;
  };
  std::vector<Bounded> all;
  all.reserve(members.size());
  long double widest = 0;
  for (const Cloud::Member& member : members) {
    all.push_back({sites_.fine_distances().between(v, counted_.points()[member.slot]), member});
    widest = std::max(widest, all.back().distance.most - all.back().distance.least);
  }
  std::ranges::sort(all, {}, [](const Bounded& one) { return one.distance.least; });
  auto at = all.begin();
  for (Natural sum = held; (sum += weights_[at->member.slot]) < needed_;) ++at;
  const Interval<long double> radius{at->distance.least, at->distance.least + 2 * widest};

  members.clear();
  for (const auto& [distance, member] : all) {
    if (distance.most < radius.least) {
      held += weights_[member.slot];
    } else if (distance.least <= radius.most) {
      members.push_back(member);
    }
  }
}

// The radius is a true distance of some site between these keys. Sites well inside them are nearer,
// and sites well outside are farther, so only those in a thin shell need to be put in order.
DefaultRadii::Rim DefaultRadii::rim_between(std::size_t v, Interval<double> keys) const {
  const Space& space = sites_.space;
  const double most = keys.most == infinity ? infinity : space.lengths(v, keys.most).most;
  const Shell shell = space.shell(v, {space.lengths(v, keys.least).least, most});
  std::vector<Cloud::Member> members = counted_.in_shell(v, shell);
  const auto site_of = [&](const Cloud::Member& member) { return counted_.points()[member.slot]; };
  if (members.size() == 1) return {site_of(members.front()), true};
  const bool in_order = space.is_faithful(shell.reach);
  if (in_order && keys.least == keys.most) {
    return {site_of(*std::ranges::find(members, keys.least, &Cloud::Member::key)), true};
  }

  Natural held;
  counted_.scan(v, shell.sure, [&](std::size_t first, Cloud::Keys run) {
    for (std::size_t j = 0; j < run.size(); ++j) {
      if (run[j] <= shell.sure) held += weights_[first + j];
    }
  });
  const bool known = sites_.typed.knows_distances();
  if (known && !in_order && members.size() > few_members && space.has_coordinates())
    narrow_finely(v, members, held);
  std::ranges::sort(members, {}, &Cloud::Member::key);
  Indices order = first_indices(members.size());
  if (known && !in_order) {
    std::vector<Fraction> squares;
    squares.reserve(members.size());
    for (const auto& member : members)
      squares.push_back(sites_.squared_distance(v, site_of(member)).most);
    std::ranges::stable_sort(order, [&](auto i, auto j) { return squares[i] < squares[j]; });
  }

  auto at = order.begin();
  while ((held += weights_[members[*at].slot]) < needed_) ++at;
  return {site_of(members[*at]), known};
}

}  // namespace fairk::fast::detail
