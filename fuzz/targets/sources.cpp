#include "sources.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cstdlib>

namespace fairk::fuzz::targets {
namespace {

using io::detail::Array;
using Cells = std::vector<std::string>;

/// A mark at the very end starts no further piece.
Cells split_at(std::string_view text, std::string_view marks) {
  Cells pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(marks), text.size());
    pieces.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

/// A binding makes sure that the cells fill the shape, so any that are left over are dropped.
Array text_array(std::string_view text, std::size_t width) {
  Cells cells = split_at(text, ",\n");
  const std::size_t rows = width == 0 ? 0 : cells.size() / width;
  cells.resize(rows * width);
  return {rows, width, std::move(cells)};
}

Array in_decimals(Array doubles) {
  Cells cells;
  for (const double x : std::get<std::span<const double>>(doubles.cells)) {
    cells.push_back(fmt::format("{}", x));
  }
  doubles.cells = std::move(cells);
  return doubles;
}

}  // namespace

Sources::Sources(std::string_view flags, std::string_view bytes) {
  const char kind = flags.at(flags.find_first_of(letters));
  Cells parts = split_at(bytes, "|");
  parts.resize(3);
  const auto array_of = [&](const std::string& text, std::size_t width) {
    return kind == 'T' ? text_array(text, width) : in_doubles(text_array(text, width));
  };
  const std::string& data = parts[0];
  if (kind == 'B') {
    given_.data = data;
  } else if (kind == 'F') {
    given_.data = io::detail::Frame{data};
  } else {
    given_.data = array_of(data, split_at(data.substr(0, data.find('\n')), ",").size());
  }
  if (!parts[1].empty()) given_.weights = array_of(parts[1], 1);
  if (!parts[2].empty()) given_.radii = array_of(parts[2], 1);
  if (kind != 'A') return;

  io::detail::Source& typed = as_text_.emplace();
  typed.data = in_decimals(std::get<Array>(given_.data));
  if (given_.weights) typed.weights = in_decimals(*given_.weights);
  if (given_.radii) typed.radii = in_decimals(*given_.radii);
}

/// `strtod` can spell every double, infinities, NaN and subnormals among them.
Array Sources::in_doubles(Array text) {
  std::vector<double>& values = doubles_.emplace_back();
  // With no spare room, the address sanitizer sees a read beyond the last cell.
  values.reserve(text.rows * text.width);
  for (const std::string& cell : std::get<Cells>(text.cells)) {
    values.push_back(std::strtod(cell.c_str(), nullptr));
  }
  text.cells = std::span<const double>(values);
  return text;
}

}  // namespace fairk::fuzz::targets
