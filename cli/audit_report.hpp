// An audit as the user sees it: a table with explanations, or one JSON object.
#pragma once

#include "fuzz/audit.hpp"

namespace fairk::cli {

void print_audit_table(const Problem& problem, const Instance& instance, const fuzz::Audit& audit);
void print_audit_json(const Problem& problem, const Instance& instance, const fuzz::Audit& audit);

}  // namespace fairk::cli
