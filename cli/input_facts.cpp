#include "input_facts.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace fairk::cli {
namespace {

std::vector<Rational> column_scales(const io::Input& input) {
  const auto* points = std::get_if<io::TypedPoints>(&input.data);
  return points == nullptr ? std::vector<Rational>() : points->scales;
}

}  // namespace

TextRows reading_rows(const io::Input& input) {
  TextRows rows;
  if (const std::size_t dropped = input.rows.dropped.size(); dropped > 0) {
    rows.push_back({"dropped rows", fmt::format("{} of {}; the others keep their numbers", dropped,
                                                dropped + input.size())});
  }
  if (!column_scales(input).empty()) {
    rows.push_back({"standardized", "distances, radii and costs are in standard deviations"});
  }
  return rows;
}

Json reading_json(const io::Input& input) {
  Json scales;
  for (const Rational& scale : column_scales(input))
    scales.push_back(json_number(to_double(scale)));
  return {{"dropped_rows", input.rows.dropped}, {"column_scales", scales}};
}

Json ids_json(const io::RowNames& rows, const std::vector<std::size_t>& points) {
  Json ids;
  if (rows.ids.empty()) return ids;
  for (const std::size_t point : points) ids.push_back(rows.id(point));
  return ids;
}

}  // namespace fairk::cli
