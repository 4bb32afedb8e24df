// One rule serves every list of numbers. Its distinct values are ranked by their distance from a
// middle one, and the first few are far if they are many times as distant as the next. Repeats do
// not count, so a code may stand in any number of rows.

#include "readers/far_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "fairk/io/error.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "readers/degrees.hpp"

namespace fairk::io::detail {
namespace {

/// The least and the greatest distinct values of a list, ascending. The rule needs no others.
class Extremes {
 public:
  void add(double x) {
    if (kept_.size() == 2 * each_end && kept_[each_end - 1] <= x && x <= kept_[each_end]) return;
    const auto place = std::ranges::lower_bound(kept_, x);
    if (place != kept_.end() && *place == x) return;
    kept_.insert(place, x);
    if (kept_.size() > 2 * each_end) kept_.erase(kept_.begin() + each_end);
  }
  [[nodiscard]] const std::vector<double>& values() const { return kept_; }

 private:
  static constexpr std::size_t each_end = 64;
  std::vector<double> kept_;
};

/// The range of a list without its far values.
struct Bulk {
  double least = 0;
  double most = 0;
  /// How far the list extends from its middle, without the far values and with them.
  long double reach = 0;
  long double far_reach = 0;
  bool has_far = false;
  bool far_are_codes = false;

  [[nodiscard]] bool excludes(double x) const { return x < least || x > most; }
};

/// Whether programs write this number for "missing" or "no route": one digit repeated, as in -9999,
/// 999.9 and -666666666, or the limit of an integer type.
bool is_missing_code(double x) {
  const double size = std::abs(x);
  for (const int bits : {15, 16, 31, 32, 63, 64}) {
    if (size == std::ldexp(1, bits) || size == std::ldexp(1, bits) - 1) return true;
  }
  std::string digits = fmt::format("{}", size);
  std::erase(digits, '.');
  return (size > 100 || x == -99) && digits.find_first_not_of(digits[0]) == digits.npos;
}

/// A ratio that no tail explains.
constexpr long double beyond_any_tail = 1e6;

/// Whether the first `count` of the `ranked` values are far: the last of them is many times as
/// distant as the next. The heavier the tail, the larger the steps that come by chance, so the
/// ratio must grow with the fall in distance over the next quarter of the values. A likely code
/// needs a smaller ratio, and fewer other values.
bool stand_apart(const std::vector<double>& ranked, const std::vector<long double>& distances,
                 std::size_t count) {
  const long double ratio = distances[count - 1] / distances[count];
  if (ratio >= beyond_any_tail && 2 * count < ranked.size()) return true;
  const bool few = 4 * count <= ranked.size() && ranked.size() > 4;
  if (few) {
    const long double fall = distances[count] / distances[count + ranked.size() / 4];
    if (ratio >= std::max(30.0L, 10 * fall * fall)) return true;
  }
  return ratio >= 10 && std::ranges::all_of(std::span(ranked).first(count), [&](double x) {
           return is_missing_code(x) || (x == 0 && few);
         });
}

Bulk bulk_of(const Extremes& extremes) {
  constexpr std::size_t most_far = 8;
  const std::vector<double>& ascending = extremes.values();
  if (ascending.empty()) return {};
  const long double middle =
      std::min(ascending[(ascending.size() - 1) / 2], ascending[ascending.size() / 2],
               [](double a, double b) { return std::abs(a) < std::abs(b); });
  const auto distance = [&](double x) { return std::abs(x - middle); };
  std::vector<double> ranked = ascending;
  std::ranges::stable_sort(ranked, std::greater(), distance);
  std::vector<long double> distances(ranked.size());
  std::ranges::transform(ranked, distances.begin(), distance);

  std::size_t far = 0;
  for (std::size_t count = 1; count <= most_far && count + 2 <= ranked.size(); ++count) {
    if (distances[count - 1] > distances[count] && stand_apart(ranked, distances, count))
      far = count;
  }
  std::vector<double> near(ranked.begin() + static_cast<std::ptrdiff_t>(far), ranked.end());
  // A positive code may be the cap of a long tail. A negative one is hardly ever a true value, so
  // it is enough that nothing else comes half as low. But -99 is also an ordinary longitude or
  // temperature, so for that nothing may come a tenth as low.
  std::ranges::sort(near);
  const auto plain =
      std::ranges::find_if(near, [](double x) { return x >= 0 || !is_missing_code(x); });
  if (plain != near.begin() && plain != near.end() &&
      *plain > *(plain - 1) / (*(plain - 1) == -99 ? 10 : 2)) {
    near.erase(near.begin(), plain);
  }
  Bulk bulk{.least = near.front(),
            .most = near.back(),
            .reach = distances[far],
            .far_reach = distances[0],
            .has_far = near.size() < ranked.size()};
  bulk.far_are_codes = bulk.has_far && std::ranges::all_of(ascending, [&](double x) {
                         return !bulk.excludes(x) || is_missing_code(x);
                       });
  return bulk;
}

template <class Predicate>
std::vector<std::size_t> points_where(std::size_t n, Predicate holds) {
  std::vector<std::size_t> points;
  for (std::size_t v = 0; v < n; ++v) {
    if (holds(v)) points.push_back(v);
  }
  return points;
}

/// "rows 6, 9 lie very far from all others".
std::string far_rows(const std::vector<std::size_t>& points, const RowNames& rows) {
  constexpr std::size_t most = 5;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(points.size(), most); ++i) {
    names.push_back(rows.name(points[i]));
  }
  const bool one = points.size() == 1;
  return fmt::format("{} {}{}, counting from 0, {} very far from all others", one ? "row" : "rows",
                     fmt::join(names, ", "),
                     points.size() > most ? fmt::format(" and {} more", points.size() - most) : "",
                     one ? "lies" : "lie");
}

constexpr std::string_view advice_on_rows =
    "if that is a failed geocode or a code for a missing value, leave such rows out";

/// Failed geocodes end at latitude 0 and longitude 0. No land is within 5 degrees of that, so it
/// stands apart even among places all over the globe. Whole degrees are a grid, and not geocodes.
bool note_failed_geocodes(const TypedPoints& points, Input& input) {
  const std::vector<double>& x = points.coordinates.nearest();
  const auto within = [&](double degrees) {
    return points_where(input.size(), [&](std::size_t v) {
      return std::max(std::abs(x[2 * v]), std::abs(x[2 * v + 1])) <= degrees;
    });
  };
  const std::vector<std::size_t> failed = within(0);
  if (failed.empty() || within(5).size() > failed.size() ||
      std::ranges::all_of(x, [](double degrees) { return degrees == std::floor(degrees); })) {
    return false;
  }
  input.notes.push_back(fmt::format("{}, at latitude 0 and longitude 0; {}",
                                    far_rows(failed, input.rows), advice_on_rows));
  return true;
}

void note_far_coordinates(const TypedPoints& points, bool will_standardize, Input& input) {
  const std::size_t n = input.size();
  const std::size_t width = points.dimension;
  const std::vector<double>& x = points.coordinates.nearest();
  const bool on_globe = points.metric == Metric::haversine;
  if (width == 2 && (on_globe || are_named_as_degrees(points.names)) &&
      note_failed_geocodes(points, input)) {
    return;
  }
  // Round the Pacific, longitudes go on beyond 180.
  const bool pacific =
      on_globe && points_where(n, [&](auto v) { return std::abs(x[2 * v + 1]) < 90; }).empty();
  const auto value = [&](std::size_t v, std::size_t axis) {
    const double own = x[v * width + axis];
    return pacific && axis == 1 && own < 0 ? own + 360 : own;
  };
  std::vector<Extremes> extremes(width);
  for (std::size_t v = 0; v < n; ++v) {
    fairk::detail::allow_interruption();
    for (std::size_t axis = 0; axis < width; ++axis) extremes[axis].add(value(v, axis));
  }
  std::vector<Bulk> bulks(width);
  std::ranges::transform(extremes, bulks.begin(), bulk_of);
  const long double widest = std::ranges::max(bulks, {}, &Bulk::reach).reach;
  // A value that is far only within a narrow coordinate does not move its point far.
  const std::vector<std::size_t> axes = points_where(width, [&](std::size_t axis) {
    const Bulk& bulk = bulks[axis];
    return bulk.has_far && (bulk.far_are_codes || will_standardize || bulk.far_reach > 3 * widest);
  });
  const std::vector<std::size_t> far = points_where(n, [&](std::size_t v) {
    return std::ranges::any_of(axes,
                               [&](auto axis) { return bulks[axis].excludes(value(v, axis)); });
  });
  if (far.empty()) return;
  const std::size_t v = far[0];
  const std::size_t axis =
      *std::ranges::find_if(axes, [&](auto a) { return bulks[a].excludes(value(v, a)); });
  input.notes.push_back(fmt::format(
      "{}: {} is {} in row {}, where the others have {} to {}; {}", far_rows(far, input.rows),
      points.names.empty() ? fmt::format("coordinate {} of {}", axis + 1, width)
                           : excerpt(points.names[axis]),
      shortened(points.coordinates.text(v * width + axis)), input.rows.number(v), bulks[axis].least,
      bulks[axis].most, advice_on_rows));
}

void note_far_distance(std::size_t v, std::size_t u, double d, const Bulk& bulk, Input& input) {
  input.notes.push_back(fmt::format(
      "the distance {} between points {} and {} lies very far from all others, which are at most "
      "{}; if it is a code for a missing value or for no route, give the true distance",
      d, input.rows.name(v), input.rows.name(u), bulk.most));
}

void note_far_entries(const TypedMatrix& matrix, Input& input) {
  const std::size_t n = matrix.n;
  const std::vector<double>& d = matrix.entries.nearest();
  Extremes entries;
  std::vector<long double> sums(n);
  for (std::size_t v = 0; v < n; ++v) {
    fairk::detail::allow_interruption();
    for (std::size_t u = 0; u <= v; ++u) entries.add(d[v * n + u]);
    sums[v] = std::accumulate(&d[v * n], &d[v * n] + n, 0.0L);
  }
  // Only large distances count: a small one is that of two neighbours.
  if (const Bulk bulk = bulk_of(entries); entries.values().back() > bulk.most) {
    const std::size_t i =
        std::ranges::find_if(d, [&](double x) { return x > bulk.most; }) - d.begin();
    return note_far_distance(i / n, i % n, d[i], bulk, input);
  }
  // A far place has a whole row of large distances, but only one from the most central place.
  const std::size_t center = std::ranges::min_element(sums) - sums.begin();
  Extremes from_center;
  for (std::size_t v = 0; v < n; ++v) from_center.add(d[center * n + v]);
  const Bulk bulk = bulk_of(from_center);
  const auto far = points_where(n, [&](std::size_t v) { return d[center * n + v] > bulk.most; });
  if (far.empty()) return;
  input.notes.push_back(
      fmt::format("{}: row {} is {} from row {}, and the others are within {} of that; {}",
                  far_rows(far, input.rows), far[0], d[center * n + far[0]], center, bulk.most,
                  advice_on_rows));
}

void note_far_edges(const Graph& graph, Input& input) {
  Extremes lengths;
  for (const Edge& edge : graph.edges) lengths.add(to_double(edge.length));
  const Bulk bulk = bulk_of(lengths);
  if (!bulk.has_far) return;
  for (const Edge& edge : graph.edges) {
    if (const double length = to_double(edge.length); length > bulk.most) {
      return note_far_distance(edge.from, edge.to, length, bulk, input);
    }
  }
}

/// Weights may differ by any factor on purpose, so only a code is reported.
void note_far_weights(Input& input) {
  const std::vector<double>& weights = input.weights.nearest();
  Extremes extremes;
  for (const double weight : weights) extremes.add(weight);
  const Bulk bulk = bulk_of(extremes);
  if (!bulk.far_are_codes) return;
  const auto far = points_where(weights.size(), [&](auto v) { return bulk.excludes(weights[v]); });
  input.notes.push_back(
      fmt::format("{}: the weight is {} in row {}, where the others have {} to {}; {}",
                  far_rows(far, input.rows), weights[far[0]], input.rows.number(far[0]), bulk.least,
                  bulk.most, advice_on_rows));
}

}  // namespace

void note_far_values(Input& input, bool will_standardize) {
  if (const auto* points = std::get_if<TypedPoints>(&input.data)) {
    note_far_coordinates(*points, will_standardize, input);
  } else if (const auto* matrix = std::get_if<TypedMatrix>(&input.data)) {
    note_far_entries(*matrix, input);
  } else {
    note_far_edges(std::get<Graph>(input.data), input);
  }
  note_far_weights(input);
}

}  // namespace fairk::io::detail
