// Definition 1. Of the n^3 / 2 triangles, doubles pass those that are far from flat, and the rest
// are decided exactly. On a line, a tree or a grid those are many, so integers are preferred.
#include <algorithm>
#include <cstdint>

#include "../problem/whole_numbers.hpp"
#include "claim.hpp"
#include "fairk/proofs/checks.hpp"
#include "fairk/proofs/detail/arguments.hpp"
#include "fairk/proofs/detail/instance_memory.hpp"

namespace fairk::checks {
namespace {

using detail::Claim;
using detail::conclude;
using detail::Relation;

/// A trip from u to v, and its detour through w.
struct Triangle {
  std::size_t u, v, w;
};

/// Whether direct > leg_out + leg_back. For squares, sqrt(a) > sqrt(b) + sqrt(c) says that a - b -
/// c exceeds 2 sqrt(bc). It works in place, since allocating would cost more than the arithmetic.
template <class Number>
struct DetourTest {
  bool squared = false;
  Number excess{};
  Number allowed{};

  bool operator()(const Number& direct, const Number& leg_out, const Number& leg_back) {
    excess = direct;
    excess -= leg_out;
    excess -= leg_back;
    if (excess <= 0) return false;
    if (!squared) return true;
    excess *= excess;
    allowed = leg_out;
    allowed *= leg_back;
    allowed *= 4;
    return excess > allowed;
  }
};

/// Lengths as fractions of the longest, each off by under 2^-48 of itself plus one underflow.
std::vector<double> rough_lengths(const DistanceTable& d) {
  const Rational& longest = *std::max_element(d.entries.begin(), d.entries.end());
  detail::require_room("the triangle inequality", 1.0 * sizeof(double) * d.entries.size());
  std::vector<double> lengths;
  lengths.reserve(d.entries.size());
  for (const Rational& entry : d.entries) {
    detail::allow_interruption();
    lengths.push_back(root_of_ratio(entry, longest, d.squared ? 2 : 1));
  }
  return lengths;
}

/// `exact` holds the entries of the symmetric table d, all times one positive factor.
template <class Number>
std::optional<Triangle> search_triangles(const DistanceTable& d, const std::vector<Number>& exact) {
  constexpr double relative_slack = 0x1p-40;
  constexpr double underflow_slack = 0x1p-1000;
  const std::size_t n = d.n;
  const std::vector<double> rough = rough_lengths(d);
  DetourTest<Number> detour_is_shorter{d.squared};
  for (std::size_t u = 0; u < n; ++u) {
    for (std::size_t v = u + 1; v < n; ++v) {
      detail::allow_interruption();
      const double surely_longer = rough[u * n + v] * (1 + relative_slack) + underflow_slack;
      for (std::size_t w = 0; w < n; ++w) {
        if (rough[u * n + w] + rough[v * n + w] > surely_longer || w == u || w == v) continue;
        if (detour_is_shorter(exact[u * n + v], exact[u * n + w], exact[v * n + w])) {
          return Triangle{u, v, w};
        }
      }
    }
  }
  return std::nullopt;
}

__extension__ using Wide = __int128;

Wide to_wide(const Integer& x) {
  const auto high = (x >> 64).convert_to<std::uint64_t>();
  const auto low = (x & UINT64_MAX).convert_to<std::uint64_t>();
  return static_cast<Wide>(high) << 64 | low;
}

std::vector<Wide> wide_entries(const DistanceTable& d, const Integer& scale) {
  detail::require_room("the triangle inequality", 1.0 * sizeof(Wide) * d.entries.size());
  std::vector<Wide> entries;
  entries.reserve(d.entries.size());
  for (const Rational& entry : d.entries)
    entries.push_back(to_wide(detail::as_integer(entry, scale)));
  return entries;
}

/// Searches in the cheapest type that is exact for this table.
std::optional<Triangle> broken_triangle(const DistanceTable& d) {
  // Unrelated denominators have a huge common multiple, and are better left as they are.
  constexpr unsigned most_scale_bits = 1024;
  Integer scale = 1;
  for (const Rational& entry : d.entries) {
    scale = lcm(scale, denominator(entry));
    if (msb(scale) > most_scale_bits) return search_triangles(d, d.entries);
  }
  const unsigned wide_bits = d.squared ? 62 : 125;  // `DetourTest` stays within 2^126.
  const Rational& longest = *std::max_element(d.entries.begin(), d.entries.end());
  if (detail::as_integer(longest, scale) >> wide_bits == 0) {
    return search_triangles(d, wide_entries(d, scale));
  }
  return search_triangles(d, detail::as_integers(d.entries, scale));
}

Verdict triangle_inequality(const DistanceTable& d) {
  const std::optional<Triangle> broken = broken_triangle(d);
  if (!broken) {
    return {"metric", Status::holds,
            "d(v,v) = 0, d(u,v) = d(v,u) and d(u,v) <= d(u,w) + d(w,v) on all " +
                std::to_string(d.n) + " points"};
  }
  const auto [u, v, w] = *broken;
  Claim plain("d(u,v) <= d(u,w) + d(w,v)", Relation::at_most, "uvw");
  Claim squared("the triangle inequality (d(u,v)^2 - d(u,w)^2 - d(w,v)^2)^2 <= 4 d(u,w)^2 d(w,v)^2",
                Relation::at_most, "uvw", 4);
  if (d.squared) {
    squared.test(power(d(u, v) - d(u, w) - d(w, v), 2), 4 * d(u, w) * d(w, v), {u, v, w});
  } else {
    plain.test(d(u, v), d(u, w) + d(w, v), {u, v, w});
  }
  return conclude("metric", {d.squared ? squared : plain});
}

}  // namespace

/// Definition 1.
Verdict metric(const DistanceTable& distances) {
  const std::size_t n = distances.n;
  if (n == 0) throw std::invalid_argument("there are no points");
  detail::require_length("distances", distances.entries, n * n);
  detail::require_room_for_numbers("the triangle inequality", 8,
                                   2 * detail::sum_bytes(distances.entries, 3));
  const Rational zero;
  Claim diagonal("d(v,v) = 0", Relation::equal, "v");
  Claim symmetric("d(u,v) = d(v,u)", Relation::equal, "uv");
  Claim signs("0 <= d(u,v)", Relation::at_most, "uv");
  for (std::size_t u = 0; u < n; ++u) {
    diagonal.test(distances(u, u), zero, {u});
    for (std::size_t v = u + 1; v < n; ++v) {
      symmetric.test(distances(u, v), distances(v, u), {u, v});
      signs.test(zero, distances(u, v), {u, v});
    }
  }
  Verdict pairs = conclude("metric", {diagonal, symmetric, signs});
  return pairs.status == Status::violated ? std::move(pairs) : triangle_inequality(distances);
}

Verdict metric(const Instance& instance, const Trace& /*trace*/) {
  return metric(instance.distances());
}

}  // namespace fairk::checks
