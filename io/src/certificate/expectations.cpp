#include "certificate/expectations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "certificate/same_problem.hpp"
#include "fairk/io/problem_flags.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "readers/arrays.hpp"

namespace fairk::io::detail {
namespace {

std::string contradiction(const FlagValues& expected, const FlagValues& recorded) {
  std::vector<std::string> clauses;
  for (const auto& flag : expected) {
    const auto own = recorded.find(flag.first);
    if (own != recorded.end() && *own == flag) continue;
    clauses.push_back(fmt::format("{} (it has {})", flags_as_typed({flag}),
                                  own == recorded.end() ? "no such flag" : flags_as_typed({*own})));
  }
  return fmt::format("the certificate contradicts {}", fmt::join(clauses, ", "));
}

}  // namespace

Request request_for(const Source& source, const std::string& path, const FlagValues& flags) {
  Request request = replay_flags(flags);
  request.path = path;
  return std::holds_alternative<Array>(source.data) ? for_an_array(request) : request;
}

void check_expectations(const FlagValues& expected, const Certificate& certificate,
                        const std::string& path, const Source& source, const Input& certified) {
  const auto agrees = [&](FlagValues flags) {
    flags.insert(certificate.flags.begin(), certificate.flags.end());  // It fills only the gaps.
    if (flags == certificate.flags) return true;
    Request request = request_for(source, path, flags);
    // Left alone, --radius-sample would reset a seed that the file states.
    if (certified.radius_sample && !request.radius_seed) {
      request.radius_seed = certified.radius_sample->seed;
    }
    try {
      const Input input = read_certified(source, request, certificate.digest);
      return input.rows.dropped == certified.rows.dropped &&
             same_problem(to_exact(input), to_exact(certified));
    } catch (const fairk::detail::NoRoom&) {
      throw;
    } catch (const std::invalid_argument&) {
      return false;
    }
  };
  if (std::holds_alternative<Array>(source.data)) refuse_flags_of_files(replay_flags(expected));
  if (agrees(expected)) return;

  FlagValues blamed = expected;
  for (const auto& flag : expected) {
    FlagValues others = blamed;
    others.erase(flag.first);
    if (!agrees(others)) blamed = std::move(others);
  }
  throw Refusal(contradiction(blamed, certificate.flags));
}

}  // namespace fairk::io::detail
