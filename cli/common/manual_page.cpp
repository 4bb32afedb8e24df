#include "common/manual_page.hpp"

#include <fmt/format.h>

namespace fairk::cli {
namespace {

constexpr std::string_view manual_opening = R"(.TH FAIRK 1 "" "fairk {}"
.ad l
.SH NAME
fairk \- individually fair k-clustering, with proved bounds
.SH SYNOPSIS
.B fairk
.I COMMAND
[\fIINPUT\fR] [\fIFLAGS\fR]
.SH DESCRIPTION
Chooses k of n points as centres so that every point has one within its own radius, at the least
l_p cost. By default a point's radius is the distance to its (n/k)-th nearest point.
Points are numbered from 0 in the order of the data rows.
Results go to standard output, and warnings to standard error.
.SH COMMANDS
)";

constexpr std::string_view manual_closing = R"(.SH EXIT STATUS
.IP 0
Done.
.IP 1
A check, comparison or certificate failed.
.IP 2
Bad usage or input.
.IP 3
The radii are proved infeasible.
.SH SEE ALSO
\fBfairk\-verify\fR is \fBfairk verify\fR as a program of its own, with no solver in it.
The full manual is in \fIshare/doc/fairk\fR under the installation's prefix.
)";

std::string roff_text(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '\n') {
      escaped += "\n.br\n\\&";
    } else {
      escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string(1, c);
    }
  }
  return escaped;
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands, std::string_view version) {
  std::string page = fmt::format(manual_opening, version);
  for (const Command& command : commands) {
    page += fmt::format(".SS fairk {}\n{}. For example:\n.IP\n{}\n", command.name,
                        roff_text(command.summary), roff_text(command.example));
    for (const Flag& flag : command.flags) {
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff_text(flag.name),
                          roff_text(flag.value_name), roff_text(flag.help));
    }
  }
  return page.append(manual_closing);
}

}  // namespace fairk::cli
