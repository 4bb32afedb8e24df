// An audit as the user sees it: a table with explanations, or one JSON object.
#pragma once

#include "fuzz/audit.hpp"
#include "io/input.hpp"
#include "output.hpp"

namespace fairk::cli {

/// The parts of the table, which the HTML report shows too.
struct AuditText {
  TextRows summary{};
  TextRows checks{};
  TextRows comparisons{};
  std::vector<std::string> notes{};
};

[[nodiscard]] AuditText audit_text(const io::Input& input, const Instance& instance,
                                   const fuzz::Audit& audit);

void print_audit_table(const io::Input& input, const Instance& instance, const fuzz::Audit& audit);
void print_audit_json(const io::Input& input, const Instance& instance, const fuzz::Audit& audit);

}  // namespace fairk::cli
