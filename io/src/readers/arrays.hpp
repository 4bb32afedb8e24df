// Points, distances, weights and radii from arrays in memory.
#pragma once

#include "fairk/io/detail/source.hpp"

namespace fairk::io::detail {

[[nodiscard]] Input read_array(const Array& array, const Request& request);

/// Gives the input any weights and radii that the source has beside its data.
void add_lists(const Source& source, const Request& request, Input& input);

/// The request without the flags that only say where in a file the numbers are.
[[nodiscard]] Request for_an_array(Request request);
/// Throws std::invalid_argument if it has any of those.
void refuse_flags_of_files(const Request& request);

}  // namespace fairk::io::detail
