// An audit as the user sees it: a table with explanations, or one JSON object.
#pragma once

#include "fuzz/audit.hpp"
#include "io/input.hpp"

namespace fairk::cli {

void print_audit_table(const io::Input& input, const Instance& instance, const fuzz::Audit& audit);
void print_audit_json(const io::Input& input, const Instance& instance, const fuzz::Audit& audit);

}  // namespace fairk::cli
