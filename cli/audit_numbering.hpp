// The checks word their findings in points 0 to n - 1. After --drop-missing those are not the
// user's row numbers.
#pragma once

#include "fuzz/audit.hpp"
#include "io/row_names.hpp"

namespace fairk::cli {

/// Rewrites the sentences of an audit in row numbers. Its lists of points are left as they are.
void reword_in_row_numbers(const io::RowNames& rows, fuzz::Audit& audit);

}  // namespace fairk::cli
