// What every HTML page must be, whatever it shows.
#pragma once

#include <gtest/gtest.h>
#include <set>
#include <string>
#include <vector>

namespace fairk::testing {

/// Only inert elements, properly nested, with nothing to fetch and no number gone wrong.
inline void expect_sound_page(const std::string& page) {
  const std::set<std::string> allowed{
      "html", "head",    "title",   "style",  "body",       "main", "header", "h1",    "h2", "h3",
      "p",    "b",       "ul",      "li",     "div",        "span", "table",  "thead", "tr", "th",
      "td",   "details", "summary", "figure", "figcaption", "svg",  "path",   "text"};
  ASSERT_TRUE(page.starts_with("<!DOCTYPE html>"));
  std::vector<std::string> open;
  for (std::size_t at = 0; (at = page.find('<', at + 1)) != std::string::npos;) {
    const std::string tag = page.substr(at + 1, page.find('>', at) - at - 1);
    const std::string name = tag.substr(0, tag.find(' '));
    if (name == "meta") continue;
    if (name.starts_with('/')) {
      ASSERT_TRUE(!open.empty() && open.back() == name.substr(1)) << name << " at " << at;
      open.pop_back();
      continue;
    }
    ASSERT_TRUE(allowed.contains(name)) << name;
    for (const char* bad : {"href", "src", "nan", "inf"}) {
      ASSERT_EQ(tag.find(bad), std::string::npos) << tag.substr(0, 200);
    }
    if (!tag.ends_with('/')) open.push_back(name);
  }
  EXPECT_TRUE(open.empty());
  EXPECT_EQ(page.find("url("), std::string::npos);
}

}  // namespace fairk::testing
