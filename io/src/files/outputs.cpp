#include "fairk/io/detail/outputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <exception>
#include <filesystem>

#include "fairk/io/error.hpp"
#include "text/text.hpp"

namespace fairk::io::detail {

void check_ending(std::string_view flag, const std::string& path, std::string_view format) {
  constexpr std::string_view known_formats =
      "csv tsv json jsonl ndjson geojson geojsonl topojson html xml kml kmz gpx shp gpkg fgb xlsx "
      "xls ods npy npz parquet feather arrow h5 pkl rds mat db dbf sqlite pdf svg png jpg jpeg "
      "docx md gz bz2 xz zst zip";
  const std::string ending = fold_case(std::filesystem::path(path).extension().string());
  if (ending.size() < 2 || ending.substr(1) == format) return;
  if (!is_among(ending.substr(1), known_formats)) return;
  refuse("{} writes {}, and not the {} that the name {} promises; end the name in .{}", flag,
         format, ending.substr(1), excerpt(path), format);
}

void write_all(const Outputs& outputs) {
  std::vector<std::string> refusals;
  std::exception_ptr other_failure;
  for (const auto& write : outputs) {
    try {
      write();
    } catch (const std::invalid_argument& error) {
      refusals.emplace_back(error.what());
    } catch (const std::exception&) {
      if (!other_failure) other_failure = std::current_exception();
    }
  }
  if (other_failure) std::rethrow_exception(other_failure);
  if (!refusals.empty()) refuse("{}", fmt::join(refusals, "; "));
}

}  // namespace fairk::io::detail
