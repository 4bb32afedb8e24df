// The warning for a row or a value that lies very far from all others, as a failed geocode or a
// code for "missing" does. It never changes what is read, and takes time linear in the input.
#pragma once

#include "fairk/io/input.hpp"

namespace fairk::io::detail {

/// Adds a note if some coordinates, distances or weights stand apart from the rest. With
/// `will_standardize`, a coordinate matters however little it spreads beside the others.
void note_far_values(Input& input, bool will_standardize);

}  // namespace fairk::io::detail
