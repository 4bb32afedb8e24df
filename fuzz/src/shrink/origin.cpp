#include "fuzz/detail/origin.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <boost/core/demangle.hpp>
#include <span>
#include <typeinfo>
#include <vector>

namespace fairk::fuzz::detail {
namespace {

using Pieces = std::vector<std::string_view>;

bool is_numeral(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_indented(std::string_view line) { return line.front() == ' ' || line.front() == '\t'; }

bool mentions(std::string_view text, std::initializer_list<std::string_view> marks) {
  return std::ranges::any_of(marks, [&](auto mark) { return text.find(mark) != text.npos; });
}

/// The longest runs of characters that are `inside`.
Pieces runs_of(std::string_view text, bool (*inside)(char)) {
  Pieces runs;
  for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
    while (end < text.size() && inside(text[end])) ++end;
    if (end > start) runs.push_back(text.substr(start, end - start));
  }
  return runs;
}

Pieces lines_in(std::string_view text) {
  Pieces lines = runs_of(text, [](char c) { return c != '\n' && c != '\r'; });
  std::erase_if(lines, [](auto line) { return line.find_first_not_of(" \t") == line.npos; });
  return lines;
}

/// Each is listed once, so that neither a longer list nor a deeper recursion makes a difference.
void add_once(Pieces& pieces, std::string_view piece) {
  if (std::ranges::find(pieces, piece) == pieces.end()) pieces.push_back(piece);
}

/// Numbers and addresses start with a digit, and are left out.
Pieces words_in(std::span<const std::string_view> lines) {
  Pieces words;
  for (const std::string_view line : lines) {
    for (const auto word : runs_of(line, [](char c) { return is_letter(c) || is_numeral(c); })) {
      if (is_letter(word.front())) add_once(words, word);
    }
  }
  return words;
}

/// Such as "Main.java:12" or "main.rs:4".
Pieces source_places_in(std::span<const std::string_view> lines) {
  const auto in_place = [](char c) {
    return is_letter(c) || is_numeral(c) || c == '.' || c == ':';
  };
  Pieces places;
  for (const std::string_view line : lines) {
    for (const std::string_view run : runs_of(line, in_place)) {
      const std::size_t colon = std::min(run.find(':'), run.size());
      const std::size_t dot = run.rfind('.', colon);
      std::size_t end = colon + 1;
      while (end < run.size() && is_numeral(run[end])) ++end;
      if (dot != run.npos && end > colon + 1 && is_letter(run[dot + 1])) {
        add_once(places, run.substr(0, end));
      }
    }
  }
  return places;
}

/// Python lists its frames from the outside in, and then names the exception. The last frame may be
/// in a library that is called from many places, so the last of the program's own counts too.
Pieces python_origin(const Pieces& lines) {
  std::string_view last;
  std::string_view own;
  std::string_view exception;
  for (const std::string_view line : lines) {
    if (line.starts_with("  File \"")) {
      last = line.substr(2);
      exception = {};
      if (!mentions(line, {"/lib/python", "/lib64/python", "-packages/", "<frozen "})) own = last;
    } else if (exception.empty() && !is_indented(line)) {
      exception = line.substr(0, line.find(':'));
    }
  }
  if (last.empty() || exception.empty()) return {};
  Pieces origin{exception, last};
  if (!own.empty()) add_once(origin, own);
  return origin;
}

/// Most other languages name the exception first, and then list its frames.
Pieces other_origin(const Pieces& lines) {
  std::size_t head = lines.size() - 1;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!is_indented(lines[i]) &&
        mentions(lines[i], {"Error", "ERROR", "Exception", "panic", "terminat", "Assertion"})) {
      head = i;
    }
  }
  const auto message = std::span(lines).subspan(head);
  const Pieces places = source_places_in(message);
  if (places.empty()) return words_in(message);
  Pieces origin = words_in(message.first(1));
  std::erase_if(origin, [](auto word) { return !mentions(word, {"Error", "Exception"}); });
  origin.insert(origin.end(), places.begin(), places.end());
  return origin;
}

std::string joined(const Pieces& pieces) { return fmt::format("{}", fmt::join(pieces, " ")); }

}  // namespace

std::string_view last_line(std::string_view text) {
  const Pieces lines = lines_in(text);
  return lines.empty() ? std::string_view() : lines.back();
}

std::string origin_of_message(std::string_view message) {
  const std::size_t quote = message.find('\'');
  if (quote == message.npos) return joined(words_in(Pieces{message}));
  return joined(words_in(Pieces{message.substr(0, quote), message.substr(message.rfind('\''))}));
}

std::string origin_of_crash(std::string_view errors) {
  const Pieces lines = lines_in(errors);
  if (lines.empty()) return "";
  const Pieces origin = python_origin(lines);
  return joined(origin.empty() ? other_origin(lines) : origin);
}

std::string origin_of_exception(const std::exception& error) {
  return fmt::format("{}: {}", boost::core::demangle(typeid(error).name()),
                     joined(words_in(Pieces{error.what()})));
}

}  // namespace fairk::fuzz::detail
