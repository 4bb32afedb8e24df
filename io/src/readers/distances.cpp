#include "readers/distances.hpp"

#include <algorithm>
#include <cmath>

#include "fairk/io/error.hpp"

namespace fairk::io::detail {
namespace {

/// Single precision leaves errors of this share, of a distance or of the typical one.
constexpr double single_noise = 1e-6;
/// On the diagonal it is often the square of the distance that has such an error.
constexpr double diagonal_noise = 1e-3;
/// Double precision leaves this share of the largest distance there.
constexpr double double_noise = 1e-12;

/// The lower median of the positive entries off the diagonal, or 0. A few huge entries, such as
/// stand for "no route", do not move it.
double typical_distance(std::size_t n, const std::vector<double>& d) {
  std::vector<double> positive;
  for (std::size_t i = 0; i < d.size(); ++i) {
    if (d[i] > 0 && i % (n + 1) != 0) positive.push_back(d[i]);
  }
  if (positive.empty()) return 0;
  const auto middle = positive.begin() + (std::ssize(positive) - 1) / 2;
  std::ranges::nth_element(positive, middle);
  return *middle;
}

template <class Predicate>
std::size_t count_pairs(std::size_t n, Predicate holds) {
  std::size_t count = 0;
  for (std::size_t v = 0; v < n; ++v) {
    fairk::detail::allow_interruption();
    for (std::size_t u = v + 1; u < n; ++u) count += holds(v, u) ? 1 : 0;
  }
  return count;
}

template <class Predicate>
bool for_all_points(std::size_t n, Predicate holds) {
  for (std::size_t v = 0; v < n; ++v) {
    if (!holds(v)) return false;
  }
  return true;
}

class Entries {
 public:
  Entries(const TypedMatrix& matrix, const std::vector<std::string>& ids)
      : n(matrix.n), numbers_(matrix.entries), ids_(ids) {}

  const std::size_t n;

  double operator()(std::size_t v, std::size_t u) const { return numbers_.nearest()[v * n + u]; }
  [[nodiscard]] std::string typed(std::size_t v, std::size_t u) const {
    return numbers_.text(v * n + u);
  }
  [[nodiscard]] Rational exact(std::size_t v, std::size_t u) const {
    return parse_rational(typed(v, u));
  }
  [[nodiscard]] bool agree(std::size_t v, std::size_t u) const {
    return (*this)(v, u) == (*this)(u, v) &&
           (numbers_.typed(v * n + u) == numbers_.typed(u * n + v) || exact(v, u) == exact(u, v));
  }
  /// Adds an entry as typed; but 0 on the diagonal, and for one that noise has made negative.
  void push_clamped(Numbers& list, std::size_t v, std::size_t u) const {
    v == u || (*this)(v, u) < 0 ? list.push_zero_like(numbers_)
                                : list.push_entry(numbers_, v * n + u);
  }
  [[nodiscard]] std::string name(std::size_t v, std::size_t u) const {
    if (ids_.empty()) return fmt::format("d({},{})", v, u);
    return fmt::format("d({},{})", excerpt(ids_[v]), excerpt(ids_[u]));
  }

 private:
  const Numbers& numbers_;
  const std::vector<std::string>& ids_;
};

/// Refuses a diagonal above the `noise`, unless the user `allows` it to be ignored.
void check_diagonal(const Entries& d, double noise, bool allows, std::vector<std::string>& notes) {
  if (for_all_points(d.n, [&](std::size_t v) { return std::abs(d(v, v) - 1) <= single_noise; }) &&
      (!allows || count_pairs(d.n, [&](auto v, auto u) { return d(v, u) > 1; }) == 0)) {
    refuse("the diagonal is all ones, so these look like similarities; distances are needed");
  }
  std::size_t worst = 0;
  for (std::size_t v = 0; v < d.n; ++v) {
    if (std::abs(d(v, v)) > noise && !allows) {
      refuse("{} is {}, not 0; --symmetrize max or mean takes it as 0", d.name(v, v),
             excerpt(d.typed(v, v)));
    }
    if (std::abs(d(v, v)) > std::abs(d(worst, worst))) worst = v;
  }
  if (d(worst, worst) == 0) return;
  notes.push_back(fmt::format("the diagonal is {}: {} is {}; using 0",
                              allows ? "not 0" : "0 only up to its last digits",
                              d.name(worst, worst), shortened(d.typed(worst, worst))));
}

void check_signs(const Entries& d, double noise) {
  for (std::size_t v = 0; v < d.n; ++v) {
    for (std::size_t u = 0; u < d.n; ++u) {
      if (v == u || d(v, u) >= -noise) continue;
      refuse("{} is {}; a distance cannot be negative", d.name(v, u), d(v, u));
    }
  }
}

void check_symmetry(const Entries& d, double noise) {
  for (std::size_t v = 0; v < d.n; ++v) {
    for (std::size_t u = v + 1; u < d.n; ++u) {
      if (std::abs(d(v, u) - d(u, v)) <= std::max(noise, single_noise * d(v, u))) continue;
      refuse(
          "{} is {} but {} is {}; distances must be symmetric, or be made so by --symmetrize max "
          "or mean",
          d.name(v, u), d(v, u), d.name(u, v), d(u, v));
    }
  }
}

void push_combined(const Entries& d, Numbers& list, std::size_t v, std::size_t u, Symmetrize rule) {
  if (d.agree(v, u)) return d.push_clamped(list, v, u);
  if (rule == Symmetrize::mean) {
    const Rational zero;
    return list.push_back(
        to_string((std::max(d.exact(v, u), zero) + std::max(d.exact(u, v), zero)) / 2));
  }
  const bool longer = d(v, u) == d(u, v) ? d.exact(v, u) > d.exact(u, v) : d(v, u) > d(u, v);
  longer ? d.push_clamped(list, v, u) : d.push_clamped(list, u, v);
}

/// Programs fill the unused half of a triangular matrix with zeros.
bool is_one_triangle(std::size_t n, const std::vector<double>& d) {
  const std::size_t above = count_pairs(n, [&](auto v, auto u) { return d[v * n + u] != 0; });
  const std::size_t below = count_pairs(n, [&](auto v, auto u) { return d[u * n + v] != 0; });
  return n >= 3 && std::min(above, below) == 0 && 4 * std::max(above, below) > n * (n - 1);
}

}  // namespace

TypedMatrix checked_matrix(TypedMatrix matrix, std::optional<Symmetrize> rule,
                           std::vector<std::string>& notes, const std::vector<std::string>& ids) {
  const Entries d(matrix, ids);
  const std::vector<double>& entries = matrix.entries.nearest();
  const std::size_t uneven =
      count_pairs(d.n, [&](auto v, auto u) { return !d.agree(v, u) || d(v, u) < 0; });
  if (uneven == 0 && for_all_points(d.n, [&](auto v) { return d(v, v) == 0; })) return matrix;

  const double typical = typical_distance(d.n, entries);
  const double largest = *std::ranges::max_element(entries);
  check_diagonal(d, std::max(diagonal_noise * typical, double_noise * largest), rule.has_value(),
                 notes);
  check_signs(d, single_noise * typical);
  if (is_one_triangle(d.n, entries)) {
    notes.emplace_back("the matrix is all zeros on one side of its diagonal; using the other side");
    rule = Symmetrize::max;
  } else if (!rule) {
    check_symmetry(d, single_noise * typical);
    if (uneven > 0) {
      notes.push_back(
          fmt::format("the matrix is symmetric and not negative only up to its last digits (pairs "
                      "affected: {}); using its upper triangle",
                      uneven));
    }
    return mirrored(d.n, [&](Numbers& list, auto v, auto u) { d.push_clamped(list, v, u); });
  } else if (uneven > 0) {
    notes.push_back(fmt::format("the two directions differ for {} of {} pairs; using the {}",
                                uneven, d.n * (d.n - 1) / 2,
                                rule == Symmetrize::max ? "longer" : "mean"));
  }
  return mirrored(d.n, [&](Numbers& list, auto v, auto u) { push_combined(d, list, v, u, *rule); });
}

void note_missing_links(const TypedMatrix& matrix, const RowNames& rows,
                        std::vector<std::string>& notes) {
  const Entries d(matrix, rows.ids);
  // Rounding to whole numbers puts close places at 0, and leaves their rows 1 apart. Below this
  // typical distance the entries are rather the links of a graph.
  constexpr double least_rounded = 4;
  std::optional<double> typical;
  for (std::size_t u = 1; u < d.n; ++u) {
    fairk::detail::allow_interruption();
    // Equal rows have the same zeros, so it is enough to compare each row with its first.
    std::size_t v = 0;
    while (d(u, v) != 0) ++v;
    for (std::size_t w = 0; v < u && w < d.n; ++w) {
      if (d(v, w) == d(u, w)) continue;
      if (!typical) typical = typical_distance(d.n, matrix.entries.nearest());
      const double gap = std::abs(d(v, w) - d(u, w));
      if (gap <= diagonal_noise * *typical || (gap == 1 && *typical >= least_rounded)) continue;
      notes.push_back(fmt::format(
          "{} is 0, so the two are taken as one place, but their rows differ: {} is {} and {} is "
          "{}; if 0 means no link or a missing value, give the lengths of the shortest paths",
          d.name(v, u), d.name(v, w), d(v, w), d.name(u, w), d(u, w)));
      return;
    }
  }
}

bool has_zero_diagonal(const TypedMatrix& matrix) {
  const std::vector<double>& d = matrix.entries.nearest();
  const auto is_within = [&](double noise) {
    return for_all_points(matrix.n,
                          [&](auto v) { return std::abs(d[v * (matrix.n + 1)]) <= noise; });
  };
  return is_within(0) || is_within(diagonal_noise * typical_distance(matrix.n, d));
}

bool look_like_distances(std::size_t n, const std::vector<double>& entries) {
  const auto d = [&](std::size_t v, std::size_t u) { return entries[v * n + u]; };
  const double noise = diagonal_noise * typical_distance(n, entries);
  if (n < 3 || std::ranges::any_of(entries, [&](double x) { return x < -noise; })) return false;
  const std::size_t pairs = n * (n - 1) / 2;
  const std::size_t positive =
      count_pairs(n, [&](auto v, auto u) { return d(v, u) > 0 || d(u, v) > 0; });
  const std::size_t zeros =
      count_pairs(n, [&](auto v, auto u) { return d(v, u) == 0 || d(u, v) == 0; });
  const bool symmetric =
      count_pairs(n, [&](auto v, auto u) { return std::abs(d(v, u) - d(u, v)) > noise; }) == 0;
  if (2 * positive <= pairs) {
    // The links of a connected graph, with 0 where there is none.
    return n >= 4 && symmetric && positive + 1 >= n &&
           for_all_points(n, [&](auto v) { return d(v, v) == 0; });
  }
  if (for_all_points(n, [&](auto v) { return !(d(v, v) > noise); })) {
    return symmetric || 5 * zeros <= pairs || (n >= 4 && is_one_triangle(n, entries));
  }
  // Similarities have ones on the diagonal, and travel times between zones have short trips there.
  const bool constant = for_all_points(n, [&](auto v) { return d(v, v) == d(0, 0); });
  const bool least_in_rows =
      count_pairs(n, [&](auto v, auto u) { return d(v, u) <= d(v, v) || d(u, v) <= d(u, u); }) == 0;
  return (symmetric && constant && (n >= 4 || d(0, 0) == 1)) ||
         (least_in_rows && n >= (symmetric ? 4 : 6));
}

}  // namespace fairk::io::detail
