#include "report/pages/layout.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include "fairk/app/fast_problem.hpp"
#include "fairk/io/error.hpp"

namespace fairk::app::pages {
namespace {

using Vector = std::vector<double>;

double inner(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(double factor, const Vector& b, Vector& a) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += factor * b[i];
}

/// The two leading eigenvectors of a positive semidefinite map, by power iteration, which is close
/// enough for a picture. One is 0 if the map has no such direction.
template <class Map>
std::array<Vector, 2> leading_directions(std::size_t dimension, const Map& map) {
  constexpr int most_steps = 200;
  std::array<Vector, 2> directions{Vector(dimension), Vector(dimension)};
  for (std::size_t found = 0; found < directions.size(); ++found) {
    Vector x(dimension);
    // Any start will do that no data is likely to be square to.
    for (std::size_t i = 0; i < dimension; ++i) x[i] = std::sin(1.0 + i * i + found * (i + 1));
    for (int step = 0; step < most_steps; ++step) {
      Vector next = map(x);
      const double whole_length = std::sqrt(inner(next, next));
      add_multiple(-inner(next, directions[0]), directions[0], next);
      const double length = std::sqrt(inner(next, next));
      if (length <= 1e-9 * whole_length) return directions;
      for (double& entry : next) entry /= length;
      const bool settled = step > 0 && inner(next, x) > 1 - 1e-14;
      x = std::move(next);
      if (settled) break;
    }
    // An eigenvector's sign is free. This one keeps the column that it follows most the right way
    // up.
    const double largest = std::ranges::max(x, {}, [](double entry) { return std::abs(entry); });
    add_multiple(largest < 0 ? -1 : 1, x, directions[found]);
  }
  return directions;
}

std::string column_label(const io::TypedPoints& points, std::size_t axis) {
  const bool named = axis < points.names.size() && !points.names[axis].empty();
  return (named ? io::shortened(points.names[axis]) : fmt::format("coordinate {}", axis + 1)) +
         (points.scales.empty() ? "" : ", in standard deviations");
}

/// A flat map must cut the globe along some meridian. The 180th would split a region such as Fiji,
/// so the cut moves to the widest gap between the points if that is over twice as wide.
void join_across_antimeridian(Layout& layout) {
  constexpr long double full_turn = 360;
  std::vector<long double> longitudes(layout.spots.size());
  std::ranges::transform(layout.spots, longitudes.begin(), &Spot::x);
  std::ranges::sort(longitudes);
  long double widest_gap = 2 * (longitudes.front() + full_turn - longitudes.back());
  std::optional<long double> west_edge;
  for (std::size_t i = 1; i < longitudes.size(); ++i) {
    if (longitudes[i] - longitudes[i - 1] <= widest_gap) continue;
    widest_gap = longitudes[i] - longitudes[i - 1];
    west_edge = longitudes[i];
  }
  if (!west_edge) return;
  for (Spot& spot : layout.spots) spot.x += spot.x < *west_edge ? full_turn : 0;
  layout.method += " Longitudes go on eastwards past 180, so 190 stands for -170.";
}

Layout on_own_axes(const io::TypedPoints& points, const Vector& coordinates) {
  const bool flat = points.dimension == 2;
  Layout layout{.x_label = column_label(points, 0), .y_label = flat ? column_label(points, 1) : ""};
  for (std::size_t i = 0; i < coordinates.size(); i += points.dimension) {
    layout.spots.push_back({coordinates[i], flat ? coordinates[i + 1] : 0});
  }
  if (points.metric ==
      Metric::haversine) {  // Latitude comes first, but maps have north at the top.
    std::swap(layout.x_label, layout.y_label);
    for (Spot& spot : layout.spots) std::swap(spot.x, spot.y);
    layout.method = "The picture is flat and in degrees. The distances are on the globe.";
    join_across_antimeridian(layout);
  }
  return layout;
}

/// Of the first n points.
Layout on_principal_axes(std::size_t n, std::size_t dimension, const Vector& coordinates) {
  std::vector<long double> middle(dimension);
  for (std::size_t i = 0; i < n * dimension; ++i) middle[i % dimension] += coordinates[i];
  for (long double& sum : middle) sum /= n;
  long double unit = std::numeric_limits<double>::denorm_min();
  for (std::size_t i = 0; i < n * dimension; ++i) {
    unit = std::max(unit, std::abs(coordinates[i] - middle[i % dimension]));
  }
  const auto centred = [&](std::size_t v) {
    Vector row(dimension);
    for (std::size_t i = 0; i < dimension; ++i) {
      row[i] = static_cast<double>((coordinates[v * dimension + i] - middle[i]) / unit);
    }
    return row;
  };

  constexpr std::size_t most_numbers = 1'000'000;
  std::vector<Vector> sample;
  for (const std::size_t v : fast::sample_points(n, 100 + most_numbers / dimension, 0)) {
    sample.push_back(centred(v));
  }
  const auto axes = leading_directions(dimension, [&](const Vector& x) {
    Vector image(dimension);
    for (const Vector& row : sample) add_multiple(inner(row, x), row, image);
    return image;
  });

  Layout layout{.method = fmt::format("The {} coordinates are projected on their two principal "
                                      "axes, so points may be further apart than they look.",
                                      dimension)};
  std::array<double, 2> kept{};
  double variance = 0;
  for (std::size_t v = 0; v * dimension < coordinates.size(); ++v) {
    const Vector row = centred(v);
    const std::array along{inner(row, axes[0]), inner(row, axes[1])};
    layout.spots.push_back({unit * along[0], unit * along[1]});
    if (v >= n) continue;
    variance += inner(row, row);
    for (const std::size_t axis : {0, 1}) kept[axis] += along[axis] * along[axis];
  }
  const auto label = [&](std::size_t axis) {
    return fmt::format("principal axis {} ({:.1f}% of the variance)", axis + 1,
                       variance > 0 ? 100 * kept[axis] / variance : 0);
  };
  layout.x_label = label(0);
  layout.y_label = label(1);
  return layout;
}

/// De Silva and Tenenbaum's landmark form of classical scaling.
Layout by_scaling(const fast::Distances& distances) {
  constexpr std::size_t most_landmarks = 200;
  const std::vector<std::size_t> landmarks = fast::sample_points(distances.n, most_landmarks, 0);
  const std::size_t m = landmarks.size();
  const double unit =
      std::max(std::ranges::max(distances.entries), std::numeric_limits<double>::denorm_min());
  // Minus half the squared distances to the landmarks, centred.
  const auto profile = [&](std::size_t v) {
    Vector row;
    row.reserve(m);
    for (const std::size_t u : landmarks) {
      row.push_back(-std::pow(distances.entries[v * distances.n + u] / unit, 2) / 2);
    }
    add_multiple(-std::accumulate(row.begin(), row.end(), 0.0) / m, Vector(m, 1), row);
    return row;
  };
  std::vector<Vector> gram(m);
  std::ranges::transform(landmarks, gram.begin(), profile);
  Vector usual(m);
  for (const Vector& row : gram) add_multiple(1.0 / m, row, usual);
  double squares = 0;
  for (Vector& row : gram) {
    add_multiple(-1, usual, row);
    squares += inner(row, row);
  }
  const double norm = std::sqrt(squares);
  const auto times_gram = [&](const Vector& x) {
    Vector image(m);
    std::ranges::transform(gram, image.begin(), [&](const Vector& row) { return inner(row, x); });
    return image;
  };

  // Distances that are not Euclidean give negative eigenvalues. The shift lifts them all above 0.
  std::array<Vector, 2> axes = leading_directions(m, [&](const Vector& x) {
    Vector image = times_gram(x);
    add_multiple(norm, x, image);
    return image;
  });
  for (Vector& axis : axes) {
    const double eigenvalue = inner(axis, times_gram(axis));
    for (double& entry : axis) entry = eigenvalue > 1e-9 * norm ? entry / std::sqrt(eigenvalue) : 0;
  }

  Layout layout{.x_label = "scaling axis 1",
                .y_label = "scaling axis 2",
                .method =
                    "The input has only distances. Classical scaling places the points so as "
                    "to keep them roughly; the figures are of the true ones."};
  for (std::size_t v = 0; v < distances.n; ++v) {
    Vector row = profile(v);
    add_multiple(-1, usual, row);
    const long double wide_unit = unit;
    layout.spots.push_back({wide_unit * inner(row, axes[0]), wide_unit * inner(row, axes[1])});
  }
  return layout;
}

}  // namespace

Layout lay_out(const io::Input& input, const std::vector<double>& extra) {
  const auto* points = input.shown_points();
  if (points == nullptr) return by_scaling(std::get<fast::Distances>(to_fast(input).data));
  Vector coordinates = points->coordinates.nearest();
  for (std::size_t i = 0; i < extra.size(); ++i) {
    const std::vector<Rational>& scales = points->scales;
    coordinates.push_back(scales.empty() ? extra[i]
                                         : to_double(extra[i] * scales[i % scales.size()]));
  }
  return points->dimension <= 2 ? on_own_axes(*points, coordinates)
                                : on_principal_axes(input.size(), points->dimension, coordinates);
}

}  // namespace fairk::app::pages
