// TSPLIB files (G. Reinelt, TSPLIB 95): lines of "KEYWORD : value", then sections of numbers.

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "fairk/io/error.hpp"
#include "readers/distances.hpp"
#include "readers/readers.hpp"
#include "tables/notation.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

struct Token {
  std::size_t line = 0;
  std::string_view text{};
};

/// Keywords and sections are named in small letters.
struct TsplibFile {
  std::map<std::string, std::string_view> keywords{};
  std::map<std::string, std::vector<Token>> sections{};

  [[nodiscard]] std::string_view keyword(std::string_view name) const {
    const auto found = keywords.find(fold_case(name));
    if (found == keywords.end()) refuse("there is no line \"{} : ...\"", name);
    return found->second;
  }
  [[nodiscard]] const std::vector<Token>& section(std::string_view name) const {
    const auto found = sections.find(fold_case(name));
    if (found == sections.end()) refuse("there is no {}", name);
    return found->second;
  }
};

std::string_view take_word(std::string_view& rest, std::string_view stops) {
  const std::string_view word = rest.substr(0, rest.find_first_of(stops));
  rest = trim(rest.substr(word.size()));
  return word;
}

TsplibFile split_tsplib(std::string_view text) {
  TsplibFile file;
  std::vector<Token>* section = nullptr;
  for (std::size_t line = 1; !text.empty(); ++line) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    std::string_view rest = trim(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
    if (rest.empty()) continue;
    if (!is_digit(rest[0]) && rest.find_first_of("+-.") != 0) {
      const std::string name = fold_case(take_word(rest, " \t:"));
      if (name == "eof") break;
      if (rest.starts_with(':')) rest = trim(rest.substr(1));
      const bool repeated = file.sections.contains(name) ||
                            (file.keywords.contains(name) && file.keywords[name] != rest);
      if (repeated &&
          (name.ends_with("_section") || name.starts_with("edge_") || name == "dimension")) {
        refuse("line {}: {} appears twice", line, excerpt(name));
      }
      section = name.ends_with("_section") ? &file.sections[name] : nullptr;
      if (section == nullptr) file.keywords[name] = std::exchange(rest, {});
    } else if (section == nullptr) {
      refuse("line {}: {} is outside any section", line, excerpt(rest));
    }
    while (!rest.empty()) section->push_back({line, take_word(rest, " \t")});
  }
  return file;
}

void append_token(const Token& token, Numbers& numbers) {
  try {
    if (token.text.find(',') != token.text.npos) refuse("{} has a comma", excerpt(token.text));
    append_number(token.text, '.', numbers);
  } catch (const std::invalid_argument& error) {
    refuse("line {}: {}", token.line, error.what());
  }
}

/// From lines of a node's number and `width` values, those values in the order of the nodes.
Numbers by_node(const TsplibFile& file, std::string_view name, std::size_t n, std::size_t width) {
  const std::vector<Token>& tokens = file.section(name);
  std::map<std::size_t, const Token*> nodes;
  for (auto first = tokens.begin(); first != tokens.end();) {
    const std::size_t line = first->line;
    const auto last =
        std::find_if(first, tokens.end(), [&](const Token& t) { return t.line != line; });
    if (std::cmp_not_equal(last - first, 1 + width)) {
      refuse("line {} must have {} numbers, the first of them the node, but it has {}", line,
             1 + width, last - first);
    }
    const std::size_t node =
        whole_number(fmt::format("line {}: the node", line), first->text, 1, n);
    if (!nodes.emplace(node, &*first).second) refuse("line {}: node {} appears twice", line, node);
    first = last;
  }
  if (nodes.size() != n) refuse("DIMENSION is {}, but {} has {} nodes", n, name, nodes.size());
  Numbers numbers;
  for (const auto& [node, first] : nodes) {
    for (std::size_t i = 1; i <= width; ++i) append_token(first[i], numbers);
  }
  return numbers;
}

struct CoordinateType {
  std::string_view name;
  std::size_t dimension;
  Metric metric;
};

constexpr auto coordinate_types = std::to_array<CoordinateType>({
    {"euc_2d", 2, Metric::euclidean},
    {"euc_3d", 3, Metric::euclidean},
    {"ceil_2d", 2, Metric::euclidean},
    {"floor_2d", 2, Metric::euclidean},
    {"exact_2d", 2, Metric::euclidean},
    {"man_2d", 2, Metric::manhattan},
    {"man_3d", 3, Metric::manhattan},
    {"max_2d", 2, Metric::chebyshev},
    {"max_3d", 3, Metric::chebyshev},
});

double att_distance(const double* a, const double* b) {
  const double across = a[0] - b[0];
  const double up = a[1] - b[1];
  return std::ceil(std::sqrt((across * across + up * up) / 10));
}

/// The coordinates are a latitude and a longitude, each as degrees.minutes. The constants are
/// TSPLIB's own.
double geo_distance(const double* a, const double* b) {
  const auto radians = [](double x) {
    return 3.141592 * (std::trunc(x) + 5 * (x - std::trunc(x)) / 3) / 180;
  };
  const double q1 = std::cos(radians(a[1]) - radians(b[1]));
  const double q2 = std::cos(radians(a[0]) - radians(b[0]));
  const double q3 = std::cos(radians(a[0]) + radians(b[0]));
  const double cosine = std::clamp(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1.0, 1.0);
  return std::floor(6378.388 * std::acos(cosine) + 1);
}

TypedMatrix by_formula(const TsplibFile& file, std::size_t n, bool geo) {
  if (n > max_graph_size) {
    refuse("GEO and ATT become a table of distances, so DIMENSION must be at most {}",
           max_graph_size);
  }
  const Numbers coordinates = by_node(file, "NODE_COORD_SECTION", n, 2);
  const double* x = coordinates.nearest().data();
  return mirrored(n, [&](Numbers& entries, std::size_t v, std::size_t u) {
    const double d = v == u ? 0 : (geo ? geo_distance : att_distance)(x + 2 * v, x + 2 * u);
    if (!std::isfinite(d)) refuse("the distance of nodes {} and {} is out of range", v + 1, u + 1);
    entries.push_back(fmt::format("{}", d));
  });
}

/// The diagonal is left out: asymmetric files hold a huge number there, to bar a tour from it.
TypedMatrix explicit_matrix(const TsplibFile& file, std::size_t n) {
  const std::string_view stated = file.keyword("EDGE_WEIGHT_FORMAT");
  const std::string layout = fold_case(stated);
  const bool full = layout == "full_matrix";
  // The columns of one triangle are the rows of the other.
  const bool lower = is_among(layout, "lower_row lower_diag_row upper_col upper_diag_col");
  if (!full && !lower && !is_among(layout, "upper_row upper_diag_row lower_col lower_diag_col")) {
    refuse("the EDGE_WEIGHT_FORMAT {} is not a layout of a matrix", excerpt(stated));
  }
  const std::vector<Token>& tokens = file.section("EDGE_WEIGHT_SECTION");
  // The side of the triangle that is listed.
  const std::size_t side = full || layout.find("diag") != layout.npos ? n : n - 1;
  if (side > tokens.size() || tokens.size() != (full ? n * n : side * (side + 1) / 2)) {
    refuse("EDGE_WEIGHT_SECTION has {} numbers, which is no {} for a DIMENSION of {}",
           tokens.size(), shortened(stated), n);
  }
  const auto position = [&](std::size_t v, std::size_t u) {
    if (full) return v * n + u;
    const std::size_t low = std::min(v, u);
    const std::size_t high = std::max(v, u) - (n - side);
    return lower ? high * (high + 1) / 2 + low : low * side - low * (low + 1) / 2 + high;
  };
  TypedMatrix matrix{.n = n};
  for (std::size_t v = 0; v < n; ++v) {
    for (std::size_t u = 0; u < n; ++u) {
      append_token(v == u ? Token{.text = "0"} : tokens[position(v, u)], matrix.entries);
    }
  }
  return matrix;
}

Numbers demands_of(const TsplibFile& file, std::size_t n, const std::string& wanted) {
  if (fold_case(wanted) != "demand") {
    refuse("the only weights of a TSPLIB file are --weights demand, from its DEMAND_SECTION");
  }
  Numbers demands = by_node(file, "DEMAND_SECTION", n, 1);
  for (std::size_t v = 0; v < n; ++v) {
    if (demands.nearest()[v] < 0) refuse("the demand of node {} is negative", v + 1);
  }
  return demands;
}

}  // namespace

bool looks_like_tsplib(std::string_view text) {
  std::string_view rest = trim(text.substr(text.find_first_not_of(" \t\n")));
  return is_among(take_word(rest, " \t\n:"), "NAME TYPE COMMENT DIMENSION EDGE_WEIGHT_TYPE") &&
         rest.starts_with(':') && rest.find("_SECTION") != rest.npos;
}

Input read_tsplib(std::string_view text, const Request& request) {
  const TsplibFile file = split_tsplib(text);
  const std::size_t n = whole_number("DIMENSION", file.keyword("DIMENSION"), 1, max_count);
  const std::string_view stated = file.keyword("EDGE_WEIGHT_TYPE");
  const std::string type = fold_case(stated);
  Input input;
  if (const auto known = std::ranges::find(coordinate_types, type, &CoordinateType::name);
      known != coordinate_types.end()) {
    input.data = TypedPoints{
        known->dimension, by_node(file, "NODE_COORD_SECTION", n, known->dimension), known->metric};
    if (!request.round) {
      input.notes.push_back(fmt::format(
          "{} is read as points; their distances are not rounded to whole numbers, as they are for "
          "TSPLIB's tours{}",
          stated, known->metric == Metric::euclidean ? " and with --round nearest or down" : ""));
    }
  } else if (type == "geo" || type == "att") {
    input.data = by_formula(file, n, type == "geo");
    input.notes.push_back(
        fmt::format("{} distances are by TSPLIB's formula, which rounds them up to whole {}",
                    stated, type == "geo" ? "kilometres" : "numbers"));
  } else if (type == "explicit") {
    input.data = checked_matrix(explicit_matrix(file, n), request.symmetrize, input.notes);
  } else {
    refuse(
        "the EDGE_WEIGHT_TYPE {} is not read; these are: EUC_2D, EUC_3D, CEIL_2D, FLOOR_2D, "
        "EXACT_2D, MAN_2D, MAN_3D, MAX_2D, MAX_3D, GEO, ATT and EXPLICIT",
        excerpt(stated));
  }
  if (request.weights_column) {
    input.weights = demands_of(file, n, *request.weights_column);
  } else if (file.sections.contains("demand_section")) {
    input.notes.emplace_back("not using the demands; --weights demand does");
  }
  return input;
}

}  // namespace fairk::io::detail
