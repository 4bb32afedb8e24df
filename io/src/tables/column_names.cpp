#include "tables/column_names.hpp"

#include <algorithm>
#include <array>

#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

/// "decimalLongitude" and "DECIMAL_LONGITUDE" give "decimal", "longitude". Digits stand alone.
std::vector<std::string> words_of(std::string_view name) {
  const auto is_small = [](unsigned char c) { return (c >= 'a' && c <= 'z') || c >= 0x80; };
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  std::vector<std::string> words;
  char last = ' ';
  for (const char c : name) {
    const bool goes_on =
        is_digit(c) ? is_digit(last) : is_capital(last) || (is_small(last) && is_small(c));
    if (is_small(c) || is_capital(c) || is_digit(c))
      (goes_on ? words.back() : words.emplace_back()) += c;
    last = c;
  }
  for (std::string& word : words) word = fold_case(word);
  return words;
}

bool has_word(std::string_view name, std::string_view list) {
  return std::ranges::any_of(words_of(name),
                             [&](const auto& word) { return is_among(word, list); });
}

/// Whether the name is a stem and a tag, in either order: "from_id", "IdOrigin".
bool is_tagged(std::string_view name, std::string_view stems, std::string_view tags) {
  const std::string joined = run_together(name);
  for (std::size_t cut = 1; cut < joined.size(); ++cut) {
    const std::string_view head = std::string_view(joined).substr(0, cut);
    const std::string_view tail = std::string_view(joined).substr(cut);
    if ((is_among(head, stems) && is_among(tail, tags)) ||
        (is_among(head, tags) && is_among(tail, stems))) {
      return true;
    }
  }
  return false;
}

/// `stems` name a place alone or with a tag; `weak_stems`, such as "start", only with one.
bool names_an_end(std::string_view name, std::string_view stems, std::string_view weak_stems) {
  constexpr std::string_view tags =
      "id oid fid name index idx code key no zone zoneid taz node nodeid place city point station "
      "stationid stop stopid location";
  return is_among(run_together(name), stems) || is_tagged(name, stems, tags) ||
         is_tagged(name, weak_stems, tags);
}

constexpr std::string_view site_words = "site facility candidate store depot warehouse";

Bearing sole_bearing(bool latitude, bool longitude) {
  if (latitude == longitude) return Bearing::unknown;
  return latitude ? Bearing::latitude : Bearing::longitude;
}

}  // namespace

std::string run_together(std::string_view name) {
  std::string joined;
  for (const std::string& word : words_of(name)) joined += word;
  return joined;
}

Bearing bearing_named(std::string_view name) {
  const std::string joined = run_together(name);
  const auto has = [&](std::string_view part) { return joined.find(part) != joined.npos; };
  const auto at_an_end = [&](std::string_view part) {
    return joined.starts_with(part) || joined.ends_with(part);
  };
  return sole_bearing(
      has("latitud") || at_an_end("lat") ||
          has_word(name, "lat north northing breite breitengrad breddegrad breedtegraad 纬度 緯度"),
      has("longitud") || at_an_end("lon") || at_an_end("lng") || joined.ends_with("long") ||
          has_word(name,
                   "lon lng long east easting länge laenge längengrad laengengrad lengdegrad "
                   "lengtegraad 经度 経度"));
}

Bearing bearing_of_axis(std::string_view name) {
  constexpr std::string_view tags = "coord coords coordinate point pos wgs84 centroid gps dd";
  return sole_bearing(has_word(name, "y") || is_tagged(name, "y", tags),
                      has_word(name, "x") || is_tagged(name, "x", tags));
}

Bearing bearing_of_first(Bearing first, Bearing second) {
  if (first == second) return Bearing::unknown;
  if (first != Bearing::unknown) return first;
  return second == Bearing::latitude ? Bearing::longitude : Bearing::latitude;
}

Bearing customary_bearing(std::string_view first, std::string_view second) {
  // One letter or digit says little, unless it is all that tells the two names apart.
  const std::vector<std::string> a = words_of(first);
  const std::vector<std::string> b = words_of(second);
  const auto [in_a, in_b] = std::ranges::mismatch(a, b);
  if (in_a != a.end() && in_b != b.end() && std::equal(in_a + 1, a.end(), in_b + 1, b.end())) {
    const auto are = [&, x = *in_a, y = *in_b](std::string_view east, std::string_view north) {
      return sole_bearing(is_among(x, north) && is_among(y, east),
                          is_among(x, east) && is_among(y, north));
    };
    Bearing bearing = are("e w o west ost est", "n s south nord");
    // R's sp package calls them coords.x1 and coords.x2.
    if (has_word(first, "coordinates geometry geom") ||
        run_together(first).starts_with("coordsx")) {
      if (bearing == Bearing::unknown) bearing = are("0", "1");
      if (bearing == Bearing::unknown) bearing = are("1", "2");
    }
    if (bearing != Bearing::unknown) return bearing;
  }
  return bearing_of_first(bearing_of_axis(first), bearing_of_axis(second));
}

bool names_a_coordinate(std::string_view name) {
  return bearing_named(name) != Bearing::unknown || bearing_of_axis(name) != Bearing::unknown;
}

Hemisphere hemisphere_of(std::string_view text) {
  constexpr std::string_view degree_sign = "°";
  if (text.starts_with(degree_sign)) text = trim(text.substr(degree_sign.size()));
  const std::string word = fold_case(text);
  return {sole_bearing(is_among(word, "n s north south northern southern"),
                       is_among(word, "e o w east west eastern western")),
          is_among(word, "s w south west southern western")};
}

bool are_named_as_axes(const std::vector<std::string>& names) {
  return !names.empty() && std::ranges::all_of(names, [](const std::string& name) {
    return is_among(fold_case(name), "x y z");
  });
}

bool names_an_origin(std::string_view name) {
  return names_an_end(name, "origin orig from source src id1 var1 item1", "o in input start");
}

bool names_a_destination(std::string_view name) {
  return names_an_end(name, "destination dest to target dst id2 var2 item2", "d near end");
}

bool names_a_place(std::string_view name) {
  return names_an_origin(name) || names_a_destination(name) || has_word(name, site_words) ||
         has_word(name,
                  "node vertex head tail from to origin destination client customer demand tract "
                  "clinic hospital school shop");
}

bool names_one_site(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return words.size() == 2 && is_among(words[0], site_words) &&
         (is_digit(words[1][0]) || (words[1].size() == 1 && !is_among(words[1], "x y z")));
}

bool names_a_distance(std::string_view name) {
  // ArcGIS adds the length of the line that it draws.
  return !has_word(name, "shape rank") &&
         has_word(name,
                  "distance distances dist duration durations time traveltime walktime cost length "
                  "weight value min mins minutes seconds hours km kilometers kilometres meters "
                  "metres miles");
}

bool names_an_id(std::string_view name) {
  return is_among(run_together(name), "id oid fid objectid index idx no nr") ||
         is_tagged(name, "row pair trip route record link edge od", "id no nr number");
}

bool names_a_total(std::string_view cell) {
  constexpr std::array<std::string_view, 8> words{"total", "totals", "grand total", "sum",
                                                  "summe", "gesamt", "average",     "mean"};
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return std::ranges::count(words, fold_case(cell)) > 0;
}

bool names_row_labels(std::string_view name) { return name.empty() || name == "Unnamed: 0"; }

}  // namespace fairk::io::detail
