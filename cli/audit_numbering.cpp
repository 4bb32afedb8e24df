#include "audit_numbering.hpp"

#include <charconv>

namespace fairk::cli {
namespace {

/// Whether `text` starts with `lead` and then a witness, such as "v = 12".
bool starts_with_witness(std::string_view text, std::string_view lead) {
  if (!text.starts_with(lead)) return false;
  text.remove_prefix(lead.size());
  return text.size() > 4 && text.substr(1, 3) == " = " && text[4] >= '0' && text[4] <= '9';
}

/// A check names its points only as in " at u = 3, v = 12".
std::string with_row_numbers(std::string_view detail, const io::RowNames& rows) {
  std::string text;
  while (!detail.empty()) {
    for (std::string_view lead = " at "; starts_with_witness(detail, lead); lead = ", ") {
      const std::size_t start = lead.size() + 4;
      std::size_t point = 0;
      const char* end =
          std::from_chars(detail.data() + start, detail.data() + detail.size(), point).ptr;
      text.append(detail.substr(0, start)).append(std::to_string(rows.number(point)));
      detail.remove_prefix(end - detail.data());
    }
    if (detail.empty()) break;
    text += detail.front();
    detail.remove_prefix(1);
  }
  return text;
}

}  // namespace

void reword_in_row_numbers(const io::RowNames& rows, fuzz::Audit& audit) {
  if (rows.dropped.empty()) return;
  for (Verdict& verdict : audit.verdicts) verdict.detail = with_row_numbers(verdict.detail, rows);
  // These are free prose, about the two implementations, so they say how they count instead.
  for (fuzz::Comparison* comparison : {&audit.fast_lp, &audit.fast_rounding}) {
    if (comparison->outcome == fuzz::Agreement::differs ||
        comparison->outcome == fuzz::Agreement::excused) {
      comparison->detail += " (any points here are counted without the dropped rows)";
    }
  }
}

}  // namespace fairk::cli
