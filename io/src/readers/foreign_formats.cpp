#include "readers/foreign_formats.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "fairk/io/error.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view save_as_csv = "save the table as CSV";
constexpr std::string_view save_as_geojson = "save its points as GeoJSON or CSV";
constexpr std::string_view unpack_first = "unpack it first";

struct BinaryFormat {
  std::string_view name;
  std::string_view signature;
  /// Counts only if no signature is known in the file.
  std::string_view ending;
  std::string_view remedy = save_as_csv;
};

constexpr auto binary_formats = std::to_array<BinaryFormat>({
    {"an Excel workbook, or another Office file", "\xD0\xCF\x11\xE0", ".xls"},
    {"a Parquet file", "PAR1", ".parquet"},
    {"an Arrow (Feather) file", "ARROW1", ".arrow"},
    {"a Feather file", "FEA1", ".feather"},
    {"an Avro file", "Obj\1", ".avro"},
    {"an ORC file", "ORC", ".orc"},
    {"an HDF5 file", "\x89HDF", ".h5"},
    {"a NetCDF file", "CDF", ".nc"},
    {"an SQLite database or a GeoPackage", "SQLite format 3", ".gpkg"},
    {"a NumPy array", "\x93NUMPY", ".npy"},
    {"a Python pickle", "\x80\x04\x95", ".pkl"},
    {"a Python pickle", "\x80\x05\x95", ".pickle"},
    {"a MATLAB file", "MATLAB ", ".mat"},
    {"an R data file", "RDX", ".rds"},
    {"an SPSS file", "$FL2", ".sav"},
    {"a Stata file", "<stata_dta>", ".dta"},
    {"a SAS file", "", ".sas7bdat"},
    {"a dBASE table", "", ".dbf"},
    {"a shapefile", "\0\0\x27\x0A"sv, ".shp", save_as_geojson},
    {"a FlatGeobuf file", "fgb\3", ".fgb", save_as_geojson},
    {"a PDF document", "%PDF-", ".pdf"},
    {"a PNG image", "\x89PNG", ".png"},
    {"a JPEG image", "\xFF\xD8\xFF", ".jpg"},
    {"a TIFF image", "II*\0"sv, ".tif"},
    {"a gzip archive", "\x1F\x8B", ".gz", unpack_first},
    {"a bzip2 archive", "BZh", ".bz2", unpack_first},
    {"an xz archive", "\xFD\x37zXZ", ".xz", unpack_first},
    {"a Zstandard archive", "\x28\xB5\x2F\xFD", ".zst", unpack_first},
    {"a 7-Zip archive", "7z\xBC\xAF", ".7z", unpack_first},
    {"a RAR archive", "Rar!\x1A", ".rar", unpack_first},
    {"a tar archive", "", ".tar", unpack_first},
});

[[noreturn]] void refuse_as(std::string_view name, std::string_view remedy) {
  refuse("this is {}; {}", name, remedy);
}

/// Many formats are zip archives, which list their members' names in the clear.
[[noreturn]] void refuse_zip(std::string_view bytes) {
  const auto lists = [&](std::string_view member) { return bytes.find(member) != bytes.npos; };
  if (lists("xl/workbook")) refuse_as("an Excel workbook (a zip archive)", save_as_csv);
  if (lists("opendocument.spreadsheet")) refuse_as("an OpenDocument workbook", save_as_csv);
  if (lists("doc.kml")) refuse_as("a KMZ file", save_as_geojson);
  refuse_as("a zip archive or a workbook", "unpack it, or save the table as CSV");
}

void refuse_markup(std::string_view start) {
  const std::string text = fold_case(start);
  const std::size_t first = text.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
  if (first == text.npos || text[first] != '<') return;
  const auto has = [&](std::string_view tag) { return text.find(tag) != text.npos; };
  if (has("<kml")) refuse_as("a KML file", save_as_geojson);
  if (has("<gpx")) refuse_as("a GPX file", save_as_geojson);
  if (has("<html") || has("<!doctype html") || has("<table")) {
    refuse_as("an HTML page", save_as_csv);
  }
  if (has("<?xml")) refuse_as("an XML file", save_as_csv);
}

struct TextFormat {
  std::string_view name;
  /// In small letters, how one of its first lines starts.
  std::string_view line_start;
  std::string_view remedy;
};

constexpr std::string_view save_as_orlib = "write its edges as --format orlib reads them";
constexpr std::string_view save_as_matrix = "keep only its distances, and pass --format matrix";

constexpr auto text_formats = std::to_array<TextFormat>({
    {"an ARFF file", "@relation", "keep only the lines below @data, which are CSV"},
    {"a Matrix Market file", "%%matrixmarket", save_as_orlib},
    {"a DIMACS graph", "p sp ", save_as_orlib},
    {"a DIMACS graph", "p edge ", save_as_orlib},
    {"a Pajek network", "*vertices", save_as_orlib},
    {"a GML graph", "graph [", save_as_orlib},
    {"a NEXUS file", "#nexus", save_as_matrix},
    {"a MEGA file", "#mega", save_as_matrix},
    {"a PLY file", "end_header", "keep only the lines of its vertices"},
});

/// Programs that stream JSON may put a record separator before each value.
constexpr std::string_view json_padding = " \t\n\x1E";

/// What the text goes on with after position `at`, or a space at its end.
char next_mark(std::string_view text, std::size_t& at) {
  at = text.find_first_not_of(json_padding, at + 1);
  return at == text.npos ? ' ' : text[at];
}

bool is_json_sequence(std::string_view text) {
  for (std::size_t at = text.find('}'); at != text.npos; at = text.find('}', at)) {
    if (next_mark(text, at) == '{') return true;
  }
  return false;
}

/// The first keys whose values are lists of lists, each in quotes.
std::string keys_of_tables(std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string keys;
  for (std::size_t end = text.find('"'); end != text.npos && keys.size() < longest;) {
    const std::size_t start = std::exchange(end, text.find('"', end + 1)) + 1;
    std::size_t at = end;
    const auto is_next = [&](char mark) { return at != text.npos && next_mark(text, at) == mark; };
    if (!is_next(':') || !is_next('[') || !is_next('[')) continue;
    const std::string key = excerpt(text.substr(start, end - start));
    if (keys.find(key) == keys.npos) keys += (keys.empty() ? "" : " or ") + key;
  }
  return keys;
}

std::optional<std::string> explain_json(std::string_view text, Format format) {
  const bool features = text.find("\"Feature\"") != text.npos;
  const bool sequence = is_json_sequence(text);
  if (features && (sequence || format != Format::geojson)) {
    return "this is a sequence of GeoJSON features; put them in one FeatureCollection, with commas "
           "between them";
  }
  if (sequence) return "this is a sequence of JSON objects; save the table as CSV";
  if (format == Format::geojson || text.find("fairk-instance") != text.npos) return {};
  const std::string keys = keys_of_tables(text);
  return fmt::format(
      "this JSON is neither an instance nor GeoJSON; save {} as CSV, a line for each row; if those "
      "are distances, pass --format matrix",
      keys.empty() ? "its numbers" : "the table under " + keys);
}

}  // namespace

bool looks_like_json(std::string_view text) {
  std::size_t at = text.find_first_not_of(json_padding);
  if (at == text.npos) return false;
  const char open = text[at];
  const char close = text[text.find_last_not_of(json_padding)];
  const char second = next_mark(text, at);
  if (open == '{') return close == '}' && second == '"';
  return open == '[' && close == ']' && (is_digit(second) || is_among({&second, 1}, "[ { -"));
}

std::optional<std::string> explain_foreign_text(std::string_view text, Format format) {
  if (looks_like_json(text)) return explain_json(text, format);
  const std::string start = '\n' + fold_case(text.substr(0, 65536));
  for (const TextFormat& known : text_formats) {
    if (start.find(fmt::format("\n{}", known.line_start)) == start.npos) continue;
    return fmt::format("this is {}; {}", known.name, known.remedy);
  }
  return {};
}

void refuse_foreign_format(std::string_view bytes, std::string_view path) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6")) refuse_zip(bytes);
  const std::string_view start = bytes.substr(0, 4096);
  const std::string name = fold_case(path);
  // A header may well start with "PAR1" or "CDF", and a table be called ".xls".
  const bool binary = std::ranges::any_of(start, [](unsigned char c) { return c < '\t'; }) &&
                      wide_encoding(bytes) == nullptr;
  for (const BinaryFormat& format : binary_formats) {
    if (format.signature.empty() || !bytes.starts_with(format.signature)) continue;
    const bool unprintable =
        std::ranges::any_of(format.signature, [](unsigned char c) { return c < ' ' || c > '~'; });
    if (binary || unprintable || name.ends_with(format.ending)) {
      refuse_as(format.name, format.remedy);
    }
  }
  for (const BinaryFormat& format : binary_formats) {
    if (binary && name.ends_with(format.ending)) refuse_as(format.name, format.remedy);
  }
  refuse_markup(start);
}

}  // namespace fairk::io::detail
