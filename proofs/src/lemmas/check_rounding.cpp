// The lemmas about steps 2 to 5, which run only when Filter leaves more than k representatives.
#include <algorithm>
#include <numeric>

#include "claim.hpp"
#include "fairk/proofs/checks.hpp"
#include "rounding_steps.hpp"

namespace fairk::checks {
namespace {

using detail::Claim;
using detail::conclude;
using detail::Relation;

/// A trace may skip the rounding only if it had no need of it.
Verdict without_rounding(std::string_view id, const Instance& instance, const Trace& trace) {
  Claim few("step 1 returns, |S| <= k", Relation::at_most);
  few.test(trace.groups.size(), instance.k);
  Verdict verdict = conclude(id, {few});
  if (few.failed()) return verdict;
  return {id, Status::not_reached, std::move(verdict.detail)};
}

Rational mass_of(const std::vector<Rational>& y) {
  return std::accumulate(y.begin(), y.end(), Rational());
}

/// The sum of price(u) (1 - y_u).
Rational price_sum(const std::vector<Rational>& prices, const std::vector<Rational>& y) {
  Rational sum;
  for (std::size_t i = 0; i < y.size(); ++i) sum += prices[i] * (1 - y[i]);
  return sum;
}

/// Algorithm 2's half-integral loop, with corrections 2 and 3. These two conditions describe
/// exactly the half-integral values at which it can end, over all orders of the pairs.
Claim moves_mass_to_higher_prices(const Trace& trace) {
  const Rounding& rounding = *trace.rounding;
  Claim stays("y(u) = 1 after step 4 if it is after step 3", Relation::equal, "u");
  Claim kept("mass on prices of at least price(u) after step 3 <= after step 4", Relation::at_most,
             "u");
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    const std::size_t u = trace.groups[i].representative;
    if (rounding.capped[i] == 1) stays.test(rounding.half_integral[i], 1, {u});
    Rational before;
    Rational after;
    for (std::size_t j = 0; j < trace.groups.size(); ++j) {
      if (rounding.prices[j] < rounding.prices[i]) continue;
      before += rounding.capped[j];
      after += rounding.half_integral[j];
    }
    kept.test(before, after, {u});
  }
  return stays.failed() ? stays : kept;
}

}  // namespace

/// Fact 4.
Verdict mass_kept(const Instance& instance, const Trace& trace) {
  validate(instance, trace);
  if (!trace.rounding) return without_rounding("mass-kept", instance, trace);
  Claim gathered("y(S) = k after step 2", Relation::equal);
  Claim capped("y(S) = k after step 3", Relation::equal);
  Claim halved("y(S) = k after step 4", Relation::equal);
  gathered.test(mass_of(trace.rounding->gathered), instance.k);
  capped.test(mass_of(trace.rounding->capped), instance.k);
  halved.test(mass_of(trace.rounding->half_integral), instance.k);
  Claim needed("step 1 does not return, k < |S|", Relation::less);
  needed.test(instance.k, trace.groups.size());
  const Claim brought = detail::gathers_the_openings(instance, trace);
  return conclude("mass-kept", {gathered, capped, halved}, {needed, brought});
}

/// Lemma 1.
Verdict half_to_one(const Instance& instance, const Trace& trace) {
  validate(instance, trace);
  if (!trace.rounding) return without_rounding("half-to-one", instance, trace);
  Claim from_half("1/2 <= y(u)", Relation::at_most, "u");
  Claim to_one("y(u) <= 1", Relation::at_most, "u");
  Claim half_gathered("1/2 <= y(u) after step 2", Relation::at_most, "u");
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    const std::size_t u = trace.groups[i].representative;
    from_half.test(Rational(1, 2), trace.rounding->capped[i], {u});
    to_one.test(trace.rounding->capped[i], 1, {u});
    half_gathered.test(Rational(1, 2), trace.rounding->gathered[i], {u});
  }
  const Claim moved = detail::moves_only_the_surplus(trace);
  return conclude("half-to-one", {from_half, to_one}, {half_gathered, moved});
}

/// Lemma 2, with correction 3.
Verdict half_integral(const Instance& instance, const Trace& trace) {
  validate(instance, trace);
  if (!trace.rounding) return without_rounding("half-integral", instance, trace);
  Claim half_or_one("y(u) = 1/2 or 1", Relation::equal, "u");
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    const Rational& y = trace.rounding->half_integral[i];
    const Rational closest = y < Rational(3, 4) ? Rational(1, 2) : Rational(1);
    half_or_one.test(y, closest, {trace.groups[i].representative});
  }
  return conclude("half-integral", {half_or_one});
}

/// The proof of Lemma 4, with corrections 1 and 2.
Verdict price_monotone(const Instance& instance, const Trace& trace) {
  validate(instance, trace);
  if (!trace.rounding) return without_rounding("price-monotone", instance, trace);
  const Rounding& rounding = *trace.rounding;
  const unsigned p = instance.p;
  Claim bounded("price sum after step 3 <= 2^p F^p", Relation::at_most, "", p);
  Claim monotone("price sum after step 4 <= after step 3", Relation::at_most, "", p);
  Claim defined("price(u) = w(D(u)) d(u,S_u)^p", Relation::equal, "u", p);

  const Rational before = price_sum(rounding.prices, rounding.capped);
  bounded.test(before, power(2, p) * weighted_sum(instance, trace.cost_shares));
  monotone.test(price_sum(rounding.prices, rounding.half_integral), before);
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    const std::size_t u = trace.groups[i].representative;
    Rational weight;
    for (const std::size_t v : trace.groups[i].members) weight += instance.weight(v);
    defined.test(rounding.prices[i], weight * instance.distance_pow(u, rounding.neighbours[i]),
                 {u});
  }
  const Claim lifted = trace.any_choices ? moves_mass_to_higher_prices(trace)
                                         : detail::raises_the_highest_prices(trace);
  return conclude("price-monotone", {bounded, monotone}, {defined, lifted});
}

/// The proof of Lemma 3, with correction 4.
Verdict neighbour_open(const Instance& instance, const Trace& trace) {
  validate(instance, trace);
  if (!trace.rounding) return without_rounding("neighbour-open", instance, trace);
  std::vector<bool> is_open(instance.size());
  for (const std::size_t center : trace.centers) is_open[center] = true;
  const Rational factor = power(6, instance.p);
  Claim near("d(u,S_u)^p <= 6^p r(v)^p for closed u", Relation::at_most, "uv", instance.p);
  Claim opened("1 <= centres among u and s = S_u", Relation::at_most, "us");
  Claim other("1 <= representatives other than u that are s = S_u", Relation::at_most, "us");
  Claim closest("d(u,S_u)^p <= d(u,t)^p for t in S other than u", Relation::at_most, "ut",
                instance.p);
  Claim lowest("S_u <= t if they are equally near", Relation::at_most, "ut");

  const std::vector<std::size_t> chosen = representatives(trace.groups);
  for (std::size_t i = 0; i < trace.groups.size(); ++i) {
    const std::size_t u = trace.groups[i].representative;
    const std::size_t neighbour = trace.rounding->neighbours[i];
    other.test(1, neighbour == u ? 0 : std::count(chosen.begin(), chosen.end(), neighbour),
               {u, neighbour});
    const Rational& distance = instance.distance_pow(u, neighbour);
    for (const std::size_t t : chosen) {
      if (t == u) continue;
      closest.test(distance, instance.distance_pow(u, t), {u, t});
      const bool tied = distance == instance.distance_pow(u, t);
      if (tied && !trace.any_choices) lowest.test(neighbour, t, {u, t});
    }

    if (is_open[u]) continue;
    opened.test(1, is_open[neighbour] ? 1 : 0, {u, neighbour});
    for (const std::size_t v : trace.groups[i].members) {
      if (const RadiusPow& radius = instance.radius_pow(v)) {
        near.test(distance, factor * *radius, {u, v});
      }
    }
  }
  const Claim levels = detail::levels_are_depths(trace);
  const Claim centers = detail::opens_the_smaller_parity(trace);
  return conclude("neighbour-open", {near, opened}, {other, closest, lowest, levels, centers});
}

}  // namespace fairk::checks
