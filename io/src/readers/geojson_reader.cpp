// Points from GeoJSON (RFC 7946): a point for each feature, with weights, radii and ids from its
// properties.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "fairk/io/error.hpp"
#include "readers/readers.hpp"
#include "tables/notation.hpp"
#include "text/json_tree.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

/// By its exact name, else by its name in any case. "id" is also the feature's own.
const JsonNode& property(const JsonNode& feature, const std::string& name) {
  const JsonNode& properties = feature["properties"];
  const auto found =
      std::ranges::find(properties.children, fold_case(name),
                        [](const JsonNode& member) { return fold_case(member.key); });
  if (found == properties.children.end()) return name == "id" ? feature["id"] : properties[name];
  return properties[name].key.empty() ? *found : properties[name];
}

std::string list_properties(const JsonNode& feature) {
  constexpr std::size_t most = 20;
  std::vector<std::string> names;
  for (const JsonNode& member : feature["properties"].children) {
    if (names.size() < most) names.push_back(excerpt(member.key));
  }
  return names.empty() ? "none" : fmt::to_string(fmt::join(names, ", "));
}

/// Null unless the geometry is one point. A GIS may save that as a MultiPoint.
const JsonNode* position_of(const JsonNode& geometry) {
  const JsonNode& coordinates = geometry["coordinates"];
  if (geometry["type"].text == "Point" && !coordinates.children.empty()) return &coordinates;
  const bool single = geometry["type"].text == "MultiPoint" && coordinates.children.size() == 1;
  return single ? coordinates.children.data() : nullptr;
}

/// Whether a "crs" is in degrees. The codes are EPSG's for WGS 84 and the usual national datums.
bool is_in_degrees(std::string_view name) {
  return is_among(fold_case(name.substr(name.find_last_of(":/") + 1)),
                  "crs84 crs84h crs83 crs27 84 4326 4979 4258 4269 4267 4283 7844 4167 4617 4674 "
                  "4612 6668 4490 4171 4277");
}

class FeatureReader {
 public:
  explicit FeatureReader(const Request& request) : request_(request) {}

  void add_feature(const JsonNode& feature) { add(feature, feature["geometry"]); }

  /// A bare geometry is a feature with no properties.
  void add(const JsonNode& feature, const JsonNode& geometry) {
    RowNames& rows = input_.rows;
    const std::size_t number = rows.kept.size() + rows.dropped.size();
    try {
      if (request_.id_column) add_id(feature);
      const std::optional<std::string> gap = gap_in(feature, geometry);
      (gap ? rows.dropped : rows.kept).push_back(number);
      if (!gap) return add_point(feature, *position_of(geometry));
      if (!request_.drop_missing) refuse("{}; --drop-missing skips such features", *gap);
      if (first_gap_.empty()) first_gap_ = fmt::format("feature {}: {}", number, *gap);
    } catch (const std::invalid_argument& error) {
      refuse("feature {}: {}", number, error.what());
    }
  }

  Input finish() && {
    const RowNames& rows = input_.rows;
    if (rows.kept.empty()) {
      refuse("there are no points{}", first_gap_.empty() ? "" : "; see " + first_gap_);
    }
    if (request_.id_column && !has_ids_) {
      refuse("no feature has the property {}", excerpt(*request_.id_column));
    }
    if (!rows.dropped.empty()) {
      input_.notes.push_back(fmt::format("dropped {} of {} features, the first at {}",
                                         rows.dropped.size(),
                                         rows.kept.size() + rows.dropped.size(), first_gap_));
    }
    if (has_altitudes_) input_.notes.emplace_back("not using the altitudes");
    if (request_.radii_column) input_.radius_rule = RadiusRule::given;
    using Names = std::vector<std::string>;
    input_.data = TypedPoints{2, std::move(coordinates_), Metric::haversine,
                              on_globe() ? Names{"latitude", "longitude"} : Names{"x", "y"}};
    return std::move(input_);
  }

 private:
  [[nodiscard]] bool on_globe() const {
    return request_.metric.value_or(Metric::haversine) == Metric::haversine;
  }

  [[nodiscard]] std::optional<std::string> gap_in(const JsonNode& feature,
                                                  const JsonNode& geometry) const {
    if (geometry["coordinates"].children.empty() && geometry["geometries"].children.empty()) {
      return "it has no geometry";
    }
    if (position_of(geometry) == nullptr) {
      return fmt::format("it is a {}, not one point", shortened(geometry["type"].text));
    }
    for (const auto* name : {&request_.weights_column, &request_.radii_column}) {
      if (!*name) continue;
      const JsonNode& value = property(feature, **name);
      if (value.key.empty()) {
        return fmt::format("it has no property {} (it has {})", excerpt(**name),
                           list_properties(feature));
      }
      // The second release took an infinite radius as missing, and so dropped its feature.
      const bool is_limit = name == &request_.radii_column && !request_.dialect.second_release;
      if (is_limit && names_infinity(trim(value.text))) continue;
      if (std::string plain;
          !to_plain(trim(value.text), '.', plain) || value.text.find(',') != value.text.npos) {
        return fmt::format("its {} is {}, not a number", excerpt(**name),
                           value.kind == JsonNode::Kind::null ? "null" : excerpt(value.text));
      }
    }
    return {};
  }

  void add_id(const JsonNode& feature) {
    const JsonNode& id = property(feature, *request_.id_column);
    has_ids_ = has_ids_ || !id.key.empty();
    input_.rows.ids.push_back(id.text);
  }

  void add_point(const JsonNode& feature, const JsonNode& position) {
    if (position.children.size() < 2 || position.children[0].text.empty() ||
        position.children[1].text.empty()) {
      refuse("a position needs two coordinates, each a number");
    }
    has_altitudes_ = has_altitudes_ || position.children.size() > 2;
    // A position has its longitude first.
    coordinates_.push_back(position.children[on_globe() ? 1 : 0].text);
    coordinates_.push_back(position.children[on_globe() ? 0 : 1].text);
    const auto add_amount = [&](const char* what, const std::string& name, Numbers& amounts) {
      const std::string& text = property(feature, name).text;
      if (names_infinity(trim(text))) return amounts.push_limit(trim(text));  // Only a radius.
      append_number(trim(text), '.', amounts);
      if (amounts.nearest().back() < 0) refuse("the {} {} is negative", what, excerpt(text));
    };
    if (request_.weights_column) add_amount("weight", *request_.weights_column, input_.weights);
    if (request_.radii_column) add_amount("radius", *request_.radii_column, input_.radii);
  }

  const Request& request_;
  Input input_;
  Numbers coordinates_;
  std::string first_gap_;
  bool has_altitudes_ = false;
  bool has_ids_ = false;
};

void check_crs(const JsonNode& crs) {
  if (crs.kind == JsonNode::Kind::null) return;
  const JsonNode& properties = crs["properties"];
  const std::string name = crs.text + properties["name"].text + properties["code"].text;
  if (is_in_degrees(name)) return;
  refuse(
      "the crs {} is not one known to be in degrees; pass --metric euclidean if it is projected, "
      "or else --metric haversine",
      excerpt(name));
}

}  // namespace

bool looks_like_geojson(std::string_view text) {
  const auto has = [&](std::string_view part) { return text.find(part) != text.npos; };
  return !has("fairk-instance") && has("\"type\"") &&
         (has("\"FeatureCollection\"") || has("\"coordinates\""));
}

Input read_geojson(std::string_view text, const Request& request) {
  FeatureReader reader(request);
  const JsonNode root = read_json_tree(
      text, "features", [&](const JsonNode& feature) { reader.add_feature(feature); });
  const std::string& type = root["type"].text;
  if (type == "Feature") {
    reader.add_feature(root);
  } else if (type == "GeometryCollection") {
    for (const JsonNode& geometry : root["geometries"].children) reader.add({}, geometry);
  } else if (type == "MultiPoint") {
    JsonNode point{.children = {{.key = "type", .text = "Point"}, {}}};
    for (const JsonNode& position : root["coordinates"].children) {
      point.children[1] = {.key = "coordinates", .children = position.children};
      reader.add({}, point);
    }
  } else if (type == "Point") {
    reader.add({}, root);
  } else if (type != "FeatureCollection") {
    refuse("the type is {}; it must be a FeatureCollection, or points",
           type.empty() ? "missing" : excerpt(type));
  }
  if (!request.metric) check_crs(root["crs"]);
  return std::move(reader).finish();
}

}  // namespace fairk::io::detail
