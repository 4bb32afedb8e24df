// From a file and the problem flags to a problem with its numbers as typed.
// Bad input throws std::invalid_argument, with one line that names the cause and the place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "fairk/io/numbers.hpp"
#include "fairk/io/row_names.hpp"
#include "fairk/proofs/problem.hpp"

namespace fairk::io {

/// The largest k, radius rank or other count.
inline constexpr std::size_t max_count = 1'000'000'000'000'000;
inline constexpr std::uint64_t max_seed = UINT64_MAX;
/// A graph becomes a full table of exact distances.
inline constexpr std::size_t max_graph_size = 3000;
/// Rounded distances become a full table too, of doubles until they are checked.
inline constexpr std::size_t max_rounded_points = 10'000;

enum class Format { csv, matrix, json, orlib, pairs, tsplib, geojson };

/// How one distance is made of d(v,u) and d(u,v).
enum class Symmetrize { max, mean };

/// How a Euclidean distance d becomes a whole number: floor(d + 1/2), or floor(d).
enum class DistanceRounding { nearest, down };

/// How a table is written. What is empty is worked out from the file.
struct Dialect {
  std::optional<char> delimiter{};  ///< A space stands for any run of spaces and tabs.
  std::optional<char> decimal_mark{};
  std::optional<bool> header{};
  /// Read as the first release did, without the later rules on what a table means. Only
  /// `parse_certified` has a use for this.
  bool literal = false;
  /// Written from a data frame: a header, then a line for each row, and nothing else.
  bool of_frame = false;
  /// Read as the second release did. Only `parse_certified` has a use for this.
  bool second_release = false;
};

/// A file and the problem flags. Flags override what a JSON or OR-Library file says.
struct Request {
  std::string path{};  ///< "-" is standard input.
  std::optional<Format> format{};
  Dialect dialect{};
  std::optional<std::size_t> k{};
  std::optional<unsigned> p{};
  std::optional<Metric> metric{};
  std::vector<std::string> columns{};  ///< Names, or numbers from 1.
  std::optional<std::string> weights_column{};
  std::optional<std::string> radii_column{};
  bool no_radii = false;
  std::optional<std::size_t> radius_rank{};
  std::optional<Rational> radius_scale{};
  std::optional<std::size_t> radius_sample{};
  std::optional<std::uint64_t> radius_seed{};
  std::optional<std::string> id_column{};
  bool drop_missing = false;
  bool standardize = false;
  std::optional<Symmetrize> symmetrize{};
  /// One radius for all points, as typed: a number that is not negative, or "inf".
  std::optional<std::string> radius{};
  std::optional<DistanceRounding> round{};
};

struct TypedPoints {
  std::size_t dimension = 0;
  Numbers coordinates{};
  Metric metric = Metric::euclidean;
  /// By coordinate, if a table's header gives them.
  std::vector<std::string> names{};
  /// By coordinate, what --standardize multiplied the file's numbers by. Otherwise empty.
  std::vector<Rational> scales{};
};

/// Symmetric and non-negative with a zero diagonal. It may break the triangle inequality.
struct TypedMatrix {
  std::size_t n = 0;
  Numbers entries{};
};

/// The points from which `--round` made a matrix.
struct RoundedPoints {
  TypedPoints points{};
  DistanceRounding rule = DistanceRounding::nearest;
};

/// A `Problem` whose long lists are still as typed.
struct Input {
  std::variant<TypedPoints, TypedMatrix, Graph> data{};
  std::size_t k = 0;
  unsigned p = 2;
  Numbers weights{};
  RadiusRule radius_rule = RadiusRule::by_rank;
  Numbers radii{};  ///< Some may be infinite.
  std::optional<std::size_t> radius_rank{};
  Rational radius_scale = 1;
  std::optional<RadiusSample> radius_sample{};
  /// One for each point, if a JSON file gives them.
  std::optional<std::vector<Rational>> openings{};
  /// What the reader assumed or left out, a line each, for the user to see.
  std::vector<std::string> notes{};
  RowNames rows{};
  /// Set if `parse_certified` fell back on the literal reading. It is for the user to see.
  std::optional<std::string> outdated_reading{};
  /// Whether `radii` are copies of the request's one radius.
  bool has_one_radius = false;
  /// Set if `data` is the matrix of these points' rounded distances.
  std::optional<RoundedPoints> rounded{};

  /// The number of points.
  [[nodiscard]] std::size_t size() const;
  /// The coordinates to show, whether or not their distances were rounded. Null if there are none.
  [[nodiscard]] const TypedPoints* shown_points() const {
    return rounded ? &rounded->points : std::get_if<TypedPoints>(&data);
  }
};

[[nodiscard]] Input read_input(const Request& request);

/// The same from bytes in memory. The request's path only names them.
[[nodiscard]] Input parse_input(std::string bytes, const Request& request);

/// The same, for a certificate with this digest. One made by the first release may be about a file
/// that is now read otherwise, or refused. If its digest says so, this gives the literal reading.
/// The caller must still compare the digest.
[[nodiscard]] Input parse_certified(std::string bytes, const Request& request,
                                    std::string_view certified_digest);

[[nodiscard]] Problem to_exact(const Input& input);

/// Reads a whole number from 1 to `max_exact_p`, or "inf" as `infinite_p`. Throws on anything else.
[[nodiscard]] unsigned p_named(std::string_view text);
/// "2", or "inf".
[[nodiscard]] std::string name_of_p(unsigned p);

/// Throws, listing the metrics, unless `name` is one.
[[nodiscard]] Metric metric_named(std::string_view name);
[[nodiscard]] std::string_view name_of(Metric metric);

}  // namespace fairk::io
