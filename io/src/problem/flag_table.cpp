// Every problem flag: how it is typed, where it goes, and how a certificate records it.

#include <fmt/format.h>
#include <algorithm>

#include "fairk/io/error.hpp"
#include "fairk/io/problem_flags.hpp"
#include "problem/flag_kinds.hpp"
#include "problem/given_radii.hpp"
#include "problem/settings.hpp"

namespace fairk::io {

const std::vector<detail::Setting>& detail::settings() {
  static const std::vector<Setting> table{
      member_setting("radius-rank", "M", "Each ball holds M points, or that much weight, instead",
                     parse_count, [](auto& holder) { return &holder.radius_rank; }),
      member_setting("radius-scale", "A", "Multiply every radius by A", positive_number,
                     [](auto& holder) { return &holder.radius_scale; }),
      sample_setting("radius-sample", "M",
                     "Estimate the default radii from M random points, for large inputs",
                     parse_count, &Request::radius_sample, &RadiusSample::count),
      sample_setting("radius-seed", "S",
                     "The seed of that sample (default: solve's --seed, else 0)", parse_seed,
                     &Request::radius_seed, &RadiusSample::seed),
  };
  return table;
}

std::vector<Flag> problem_flags(Request& request) {
  using namespace detail;
  // Naming every member makes the compiler stop here when a new one has no flag.
  auto& [path, format, dialect, k, p, metric, columns, weights_column, radii_column, no_radii,
         radius_rank, radius_scale, radius_sample, radius_seed, id_column, drop_missing,
         standardize, symmetrize, radius, round] = request;

  std::vector<Flag> flags{
      {"INPUT", "FILE", "The data, or - for standard input",
       [&request](const std::string& name) { request.path = name; }},
      value_flag(
          "-k", "K", "The most centres to choose", k,
          [](std::string_view text) { return whole_number("k", text, 1, max_count); },
          [](std::size_t count) { return std::to_string(count); }),
      value_flag("-p", "P", "The cost is the l_p norm of the distances: 1, 2 (default), ... or inf",
                 p, p_named, name_of_p),
      list_flag("--columns", "A,B",
                "The coordinates, by name or by number from 1 (default: all numeric)", columns),
      value_flag("--metric", "NAME", metrics_help(), metric, metric_named, name_of),
      choice_flag("--round", "Make each Euclidean distance a whole number (TSPLIB: nearest)", round,
                  {{"nearest", DistanceRounding::nearest}, {"down", DistanceRounding::down}}),
      column_flag("--weights", "Each point's weight (default 1)", weights_column),
      column_or_none_flag("--radii",
                          "Each point's radius (default: its ball holds 1/k of the weight)",
                          radii_column, no_radii),
      value_flag("--radius", "R", "One radius for all points", radius, checked_radius,
                 std::identity()),
      column_flag("--id", "Names for the rows, shown beside their numbers", id_column),
      switch_flag("--drop-missing",
                  "Skip rows that lack a number; the others keep their row numbers", drop_missing),
      switch_flag("--standardize", "Divide each coordinate by its standard deviation", standardize),
  };
  for (const Setting& setting : settings()) flags.push_back(setting_flag(setting, request));
  flags.insert(
      flags.end(),
      {choice_flag("--format", "Default: json, geojson or tsplib if the file is so, else csv",
                   format,
                   {{"csv", Format::csv},
                    {"matrix", Format::matrix},
                    {"orlib", Format::orlib},
                    {"json", Format::json},
                    {"pairs", Format::pairs},
                    {"tsplib", Format::tsplib},
                    {"geojson", Format::geojson}}),
       choice_flag("--symmetrize", "Make one distance of the two directions, in a matrix or pairs",
                   symmetrize, {{"max", Symmetrize::max}, {"mean", Symmetrize::mean}}),
       choice_flag(
           "--delimiter", "What separates cells (default: detected)", dialect.delimiter,
           {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", ' '}, {"bar", '|'}}),
       choice_flag("--decimal", "The decimal mark (default: detected)", dialect.decimal_mark,
                   {{"point", '.'}, {"comma", ','}}),
       choice_flag("--header", "Whether the first row names the columns (default: detected)",
                   dialect.header, {{"yes", true}, {"no", false}})});
  return flags;
}

}  // namespace fairk::io
