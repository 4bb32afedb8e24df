#include "fairk/io/detail/verify_flags.hpp"

#include <memory>

namespace fairk::io::detail {

std::vector<Flag> verify_flags(VerifyRequest& request) {
  using Text = const std::string&;
  // A value that means nothing is bad usage, and no contradiction. So each is tried here first.
  const auto tried = std::make_shared<Request>();
  std::vector<Flag> flags = problem_flags(*tried);
  for (Flag& flag : flags) {
    flag.take = [&request, tried, original = flag](Text value) {
      original.take(value);
      request.data_path = tried->path;
      if (!original.value) return;
      request.expected[original.recorded_name()] =
          original.value_name.empty() ? switched_on : value;
    };
  }
  flags.insert(flags.begin() + 1, {"CERTIFICATE", "FILE", "What `fairk solve --certificate` wrote",
                                   [&](Text path) { request.certificate_path = path; }});
  flags.push_back({"--all-pairs", "",
                   "Trust only the checker's core, which is slower on many points",
                   [&](Text) { request.all_pairs = true; }});
  return flags;
}

}  // namespace fairk::io::detail
