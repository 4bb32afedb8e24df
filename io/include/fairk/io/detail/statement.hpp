// What every command says about its input: the metric and its units, dropped rows, ids and scales.
#pragma once

#include <vector>

#include "fairk/io/detail/figures.hpp"
#include "fairk/io/input.hpp"

namespace fairk::io {

/// The metric and its units, and a row for each thing that makes the points differ from the file's.
[[nodiscard]] TextRows reading_rows(const Input& input);

/// The keys `metric`, `round`, `units`, `dropped_rows` and `column_scales`.
[[nodiscard]] Json reading_json(const Input& input);

/// A key for each number that a flag can set, such as `radius_scale`.
[[nodiscard]] Json settings_json(const Input& input);

/// The whole problem, with the above: n, k, p, columns, weights and radii, defaults included.
[[nodiscard]] TextRows statement_rows(const Request& request, const Input& input);
[[nodiscard]] Json statement_json(const Request& request, const Input& input);

/// What a summary says of radii that come from a sample of n points.
[[nodiscard]] std::string describe_sample(const RadiusSample& sample, std::size_t n);

/// The ids of some points, or null if there are no ids or no points.
[[nodiscard]] Json ids_json(const RowNames& rows, const std::vector<std::size_t>& points);

}  // namespace fairk::io
