// What an audit says of the method that it ran.
#pragma once

#include "fuzz/audit.hpp"
#include "io/row_names.hpp"
#include "output.hpp"

namespace fairk::cli {

/// A row for the table, or none for plain Fair-Round.
[[nodiscard]] TextRows audited_method_rows(const io::RowNames& names, const Instance& instance,
                                           const fuzz::Audit& audit);
/// Every method has the same keys, null where they do not apply.
[[nodiscard]] Json audited_method_json(const io::RowNames& names, const Instance& instance,
                                       const fuzz::Audit& audit);

}  // namespace fairk::cli
