#include "fairk/io/problem_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

#include "fairk/io/error.hpp"

namespace fairk::io {
namespace {

const Flag& flag_recorded_as(const std::vector<Flag>& flags, const std::string& name) {
  const auto found = std::ranges::find(flags, (name.size() == 1 ? "-" : "--") + name, &Flag::name);
  if (found == flags.end()) refuse("{} is not a problem flag", excerpt(name));
  return *found;
}

}  // namespace

FlagValues record_flags(const Request& request, const Input& input) {
  Request whole = request;
  whole.k = input.k;
  whole.p = input.p;
  FlagValues recorded;
  for (const Flag& flag : problem_flags(whole)) {
    if (const auto value = flag.value ? flag.value() : std::nullopt) {
      recorded[flag.recorded_name()] = *value;
    }
  }
  return recorded;
}

Request replay_flags(const FlagValues& recorded) {
  Request request;
  const std::vector<Flag> flags = problem_flags(request);
  for (const auto& [name, value] : recorded) {
    const Flag& flag = flag_recorded_as(flags, name);
    if (flag.value_name.empty() && value != switched_on) {
      refuse("the flag {} is {}; it must be \"{}\", or left out", name, excerpt(value),
             switched_on);
    }
    flag.take(value);
  }
  return request;
}

std::string flags_as_typed(const FlagValues& recorded) {
  Request unused;
  std::vector<std::string> words;
  for (const Flag& flag : problem_flags(unused)) {
    const auto found = recorded.find(flag.recorded_name());
    if (found == recorded.end()) continue;
    words.push_back(flag.name);
    if (!flag.value_name.empty()) words.push_back(shortened(found->second));
  }
  return fmt::to_string(fmt::join(words, " "));
}

std::vector<std::string> split_list(std::string_view list) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    std::string& item = items.emplace_back(list.substr(start, end - start));
    item.erase(item.find_last_not_of(' ') + 1);
    item.erase(0, item.find_first_not_of(' '));
    start = end + 1;
  }
  return items;
}

}  // namespace fairk::io
