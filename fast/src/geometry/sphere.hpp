// Latitudes and longitudes become points in space. Chords order pairs as arcs do, so scans and
// trees work on chords, and only a length or a cost needs the arc.
#pragma once

#include <span>

#include "numbers.hpp"

namespace fairk::fast::detail {

inline constexpr double earth_radius = 6371;

/// Three coordinates, in kilometres, for each pair of degrees. Equal places get equal coordinates.
Values on_the_sphere(const Values& degrees);

/// From squared chords to squared arcs. Keys beyond the longest arc stay as they are.
void square_arcs(double radius, std::span<const double> keys, double* out);
/// The inverse, from one arc.
double squared_chord(double radius, double arc);

}  // namespace fairk::fast::detail
