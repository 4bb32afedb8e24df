// The kinds of row in the flag table. A flag keeps a reference to the member that it is given.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <type_traits>
#include <utility>

#include "fairk/io/error.hpp"
#include "fairk/io/problem_flags.hpp"
#include "problem/settings.hpp"

namespace fairk::io::detail {

using FlagText = std::optional<std::string>;

template <class Value, class Parse, class Show>
Flag value_flag(const std::string& name, const std::string& value_name, const std::string& help,
                std::optional<Value>& member, Parse parse, Show show) {
  return {name, value_name, help,
          [&member, parse](const std::string& text) { member = parse(text); },
          [&member, show] { return member ? FlagText(show(*member)) : std::nullopt; }};
}

/// Its value is one of a few words.
template <class Value>
Flag choice_flag(const std::string& name, const std::string& help, std::optional<Value>& member,
                 const std::vector<std::pair<std::string, Value>>& choices) {
  using Choice = std::pair<std::string, Value>;
  std::string words;
  for (const Choice& choice : choices) words += (words.empty() ? "" : "|") + choice.first;
  const auto parse = [=](const std::string& word) {
    const auto found = std::ranges::find(choices, word, &Choice::first);
    if (found == choices.end())
      refuse("{} is {}; it must be one of {}", name, excerpt(word), words);
    return found->second;
  };
  const auto show = [=](Value value) {
    const auto found = std::ranges::find(choices, value, &Choice::second);
    if (found == choices.end()) refuse("{} has a value that a certificate cannot record", name);
    return found->first;
  };
  return value_flag(name, words, help, member, parse, show);
}

inline Flag column_flag(const std::string& name, const std::string& help, FlagText& column) {
  return value_flag(name, "COLUMN", help, column, std::identity(), std::identity());
}

inline Flag column_or_none_flag(const std::string& name, const std::string& help, FlagText& column,
                                bool& none) {
  return {name, "COLUMN|none", help,
          [&](const std::string& text) {
            none = text == "none";
            if (!none) column = text;
          },
          [&] { return none ? FlagText("none") : column; }};
}

inline Flag list_flag(const std::string& name, const std::string& value_name,
                      const std::string& help, std::vector<std::string>& items) {
  return {name, value_name, help, [&](const std::string& list) { items = split_list(list); },
          [&] {
            return items.empty() ? std::nullopt : FlagText(fmt::to_string(fmt::join(items, ",")));
          }};
}

inline Flag switch_flag(const std::string& name, const std::string& help, bool& on) {
  return {name, "", help, [&](const std::string&) { on = true; },
          [&] { return on ? FlagText(switched_on) : std::nullopt; }};
}

inline Flag setting_flag(const Setting& setting, Request& request) {
  return {"--" + setting.name, setting.value_name, setting.help,
          [&](const std::string& text) {
            setting.asked.set(request, setting.parse("--" + setting.name, text));
          },
          [&] {
            const std::optional<Rational> value = setting.asked.get(request);
            return value ? FlagText(to_string(*value)) : std::nullopt;
          }};
}

inline Rational parse_count(std::string_view what, std::string_view text) {
  return whole_number(what, text, 1, max_count);
}

inline Rational parse_seed(std::string_view what, std::string_view text) {
  return whole_number(what, text, 0, max_seed);
}

template <class Number>
void assign_number(Number& member, const Rational& x) {
  if constexpr (std::is_same_v<Number, Rational>) {
    member = x;
  } else if constexpr (std::is_integral_v<Number>) {
    member = numerator(x).convert_to<Number>();
  } else {
    assign_number(member.emplace(), x);
  }
}

/// `member` gives the address of a number, or of an optional one, in a holder.
template <class Holder, class Member>
Slot<Holder> member_slot(Member member) {
  return {[=](const Holder& holder) { return std::optional<Rational>(*member(holder)); },
          [=](Holder& holder, const Rational& x) { assign_number(*member(holder), x); }};
}

/// For a member of the same name in a request, an input and a problem.
template <class Member>
Setting member_setting(const char* name, const char* value_name, const char* help,
                       decltype(Setting::parse) parse, Member member) {
  return {name,
          value_name,
          help,
          parse,
          member_slot<Request>(member),
          member_slot<Input>(member),
          member_slot<Problem>(member)};
}

template <class Holder, class Number>
Slot<Holder> sample_slot(Number RadiusSample::*part) {
  return {[=](const Holder& holder) {
            const std::optional<RadiusSample>& sample = holder.radius_sample;
            return sample ? std::optional<Rational>((*sample).*part) : std::nullopt;
          },
          [=](Holder& holder, const Rational& x) {
            if (!holder.radius_sample) holder.radius_sample.emplace();
            assign_number((*holder.radius_sample).*part, x);
          }};
}

/// For a part of the sample, which a request keeps as a member of its own.
template <class Number>
Setting sample_setting(const char* name, const char* value_name, const char* help,
                       decltype(Setting::parse) parse, std::optional<Number> Request::*asked,
                       Number RadiusSample::*part) {
  return {name,
          value_name,
          help,
          parse,
          member_slot<Request>([=](auto& request) { return &(request.*asked); }),
          sample_slot<Input>(part),
          sample_slot<Problem>(part)};
}

inline std::string metrics_help() {
  std::vector<std::string> items;
  items.reserve(metrics.size());
  for (const MetricInfo& info : metrics)
    items.push_back(fmt::format("{}: {}", info.name, info.help));
  return fmt::format("{} (default); {}", items[0], fmt::join(items.begin() + 1, items.end(), "; "));
}

}  // namespace fairk::io::detail
