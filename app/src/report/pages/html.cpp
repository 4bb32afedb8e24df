#include "report/pages/html.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <bit>

#include "fairk/io/error.hpp"

namespace fairk::app::pages {
namespace {

constexpr std::string_view style_sheet = R"(
body{margin:0;background:#fff;color:#1f2328;font:15px/1.5 system-ui,"Segoe UI",Helvetica,Arial,sans-serif}
main{max-width:1000px;margin:0 auto;padding:28px 24px 48px;overflow-wrap:anywhere}
h1{margin:0;font-size:26px;line-height:1.25}
h2{margin:36px 0 10px;padding-bottom:5px;border-bottom:1px solid #d8dee4;font-size:19px}
p,ul{margin:10px 0}
.quiet{color:#59636e}
header p{margin:4px 0 18px}
.verdict{padding:9px 14px;border-left:4px solid #0072b2;background:#eef6fb}
.verdict.alarm{border-color:#d55e00}
.alarm{background:#fdf0e6}
.tiles{display:flex;flex-wrap:wrap;gap:12px;margin:14px 0}
.tiles div{flex:1 1 170px;padding:9px 14px;border:1px solid #d8dee4;border-radius:6px;font-size:13px}
.tiles b{display:block;color:#1f2328;font-size:22px}
.pair{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(400px,100%),1fr));gap:0 28px}
figure{margin:14px 0;break-inside:avoid}
figure h3{margin:0 0 2px;font-size:15px}
figure>svg{display:block;width:100%;height:auto;font-size:12px}
figcaption{font-size:13px}
.legend{display:flex;flex-wrap:wrap;justify-content:center;gap:0 10px;margin:2px 0 4px;font-size:13px}
.legend svg{margin-right:2px;vertical-align:-2px}
.scroll{overflow-x:auto}
table{margin:10px 0;border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th,td{padding:4px 12px;border-bottom:1px solid #e7ebef;text-align:left;vertical-align:top}
th,.short{white-space:nowrap}
thead th{border-bottom-color:#8c959f}
tr.alarm{font-weight:600}
.number{text-align:right}
summary{margin:10px 0;cursor:pointer}
)";

/// The bytes of the UTF-8 character that starts the text, or 0 if no valid one does.
std::size_t utf8_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return 1;
  if (length < 2 || length > std::min<std::size_t>(4, text.size())) return 0;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3F);
  }
  const char32_t least_of_its_length = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code >= least_of_its_length && code <= 0x10FFFF && !is_surrogate ? length : 0;
}

bool reads_as_number(const std::string& cell) {
  return cell == "inf" || cell.find_first_not_of("0123456789.e+-/%") == std::string::npos;
}

/// Numbers go to the right, and only a long cell may take several lines.
std::string_view class_of_column(const TextRows& rows, std::size_t column) {
  constexpr std::size_t longest_unbroken = 24;
  bool numbers = true;
  for (std::size_t r = 1; r < rows.size(); ++r) {
    if (rows[r][column].size() > longest_unbroken) return "";
    numbers = numbers && reads_as_number(rows[r][column]);
  }
  return numbers ? R"( class="short number")" : R"( class="short")";
}

std::string figure_markup(const Figure& figure) {
  std::string text = fmt::format(
      "<figure>{}{}<div class=\"legend\">",
      figure.title.empty() ? "" : "<h3>" + escaped(figure.title) + "</h3>", figure.drawing.markup);
  for (const LegendKey& key : figure.legend) {
    text += fmt::format("<span>{}{}</span>", key.swatch.markup, escaped(key.name));
  }
  return text + fmt::format("</div><figcaption class=\"quiet\">{}</figcaption></figure>\n",
                            escaped(figure.caption));
}

}  // namespace

std::string escaped(std::string_view text) {
  const std::string shown = io::printable(text);
  std::string safe;
  for (std::string_view rest = shown; !rest.empty();) {
    const std::size_t length = utf8_length(rest);
    // A file's name need not be UTF-8. A stray byte is shown as the Latin-1 letter that it may be.
    const bool is_special = length == 0 || std::string_view("&<>\"'").find(rest[0]) != rest.npos;
    safe += is_special ? fmt::format("&#{};", static_cast<unsigned char>(rest[0]))
                       : rest.substr(0, length);
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return safe;
}

Page::Page(std::string_view title, std::string_view subtitle)
    : title_(escaped(title)),
      body_(fmt::format("<header><h1>{}</h1><p class=\"quiet\">{}</p></header>\n", title_,
                        escaped(subtitle))) {}

void Page::heading(std::string_view text) { body_ += fmt::format("<h2>{}</h2>\n", escaped(text)); }

void Page::paragraph(std::string_view text) { body_ += fmt::format("<p>{}</p>\n", escaped(text)); }

void Page::notes(const std::vector<std::string>& sentences) {
  if (sentences.empty()) return;
  body_ += "<ul>";
  for (const std::string& sentence : sentences) body_ += "<li>" + escaped(sentence) + "</li>";
  body_ += "</ul>\n";
}

void Page::verdict(std::string_view lead, std::string_view text, bool alarming) {
  body_ += fmt::format("<p class=\"verdict{}\"><b>{}</b> {}</p>\n", alarming ? " alarm" : "",
                       escaped(lead), escaped(text));
}

void Page::tiles(const std::vector<Tile>& tiles) {
  body_ += "<div class=\"tiles quiet\">";
  for (const Tile& tile : tiles) {
    body_ += fmt::format("<div>{}<b>{}</b>{}</div>", escaped(tile.name), escaped(tile.value),
                         escaped(tile.remark));
  }
  body_ += "</div>\n";
}

void Page::table(const TextRows& rows, const std::vector<std::string>& alarms) {
  std::vector<std::string_view> classes;
  body_ += "<div class=\"scroll\"><table><thead><tr>";
  for (std::size_t c = 0; c < rows.front().size(); ++c) {
    classes.push_back(class_of_column(rows, c));
    body_ += fmt::format("<th{}>{}</th>", classes[c], escaped(rows.front()[c]));
  }
  body_ += "</tr></thead>\n";
  for (std::size_t r = 1; r < rows.size(); ++r) {
    const bool alarming = std::ranges::find_first_of(rows[r], alarms) != rows[r].end();
    body_ += alarming ? "<tr class=\"alarm\">" : "<tr>";
    for (std::size_t c = 0; c < classes.size(); ++c) {
      body_ += fmt::format("<td{}>{}</td>", classes[c], escaped(rows[r][c]));
    }
    body_ += "</tr>\n";
  }
  body_ += "</table></div>\n";
}

void Page::folded_table(std::string_view label, const TextRows& rows) {
  body_ += fmt::format("<details><summary>{}</summary>", escaped(label));
  table(rows);
  body_ += "</details>\n";
}

void Page::facts(const TextRows& rows) {
  body_ += "<table>";
  for (const auto& row : rows) {
    body_ += fmt::format("<tr><th>{}</th><td>{}", escaped(row.at(0)), escaped(row.at(1)));
    if (row.size() > 2)
      body_ += fmt::format("&emsp;<span class=\"quiet\">{}</span>", escaped(row[2]));
    body_ += "</td></tr>\n";
  }
  body_ += "</table>\n";
}

void Page::wide_figure(const Figure& figure) { body_ += figure_markup(figure); }

void Page::figures(const std::vector<Figure>& figures) {
  body_ += "<div class=\"pair\">\n";
  for (const Figure& figure : figures) body_ += figure_markup(figure);
  body_ += "</div>\n";
}

std::string Page::html() const {
  // The policy has the browser enforce what the escaping already ensures.
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>{}</style></head>
<body><main>
{}</main></body></html>
)",
                     title_, style_sheet, body_);
}

std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : path.substr(path.rfind('/') + 1);
}

}  // namespace fairk::app::pages
