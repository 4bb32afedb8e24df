// Many numbered cases, judged on several threads and counted in the order of their numbers. So
// nothing depends on the threads, and a campaign that stops early has still covered a whole range.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "fuzz/judge.hpp"

namespace fairk::fuzz {

struct Campaign {
  std::uint64_t first = 0;
  std::uint64_t cases = 0;
  unsigned threads = 1;  ///< 0 is one for each core.

  /// Called on several threads at once. What it throws ends the campaign and is thrown again.
  std::function<Judgement(std::uint64_t number)> judge{};
  /// Called in order, on the calling thread. False ends the campaign.
  std::function<bool(std::uint64_t number, const Judgement&)> take{};
  /// Called on the calling thread before each `take`, and ten times a second while there is none.
  /// False ends the campaign.
  std::function<bool()> go_on = [] { return true; };
  /// Starts no thread, for a judge that must run on the calling one.
  bool on_calling_thread = false;
};

void run(const Campaign& campaign);

struct CheckTally {
  std::string_view id{};
  std::uint64_t reached = 0;
  std::uint64_t violated = 0;  ///< As a failure or as a finding.
  std::uint64_t excused = 0;
  std::optional<double> tightest{};  ///< The largest ratio.
  std::uint64_t tightest_case = 0;
};

/// Each count is of cases. A case that fails is not also a finding, or excused.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t failures = 0;
  std::uint64_t findings = 0;
  std::uint64_t excused = 0;
  std::vector<CheckTally> checks{};  ///< In the order in which they were first named.
  std::map<std::string_view, std::uint64_t> branches{};

  /// Starts a count if there is none.
  CheckTally& check(std::string_view id);
  void add(std::uint64_t number, const Judgement& judgement);
};

}  // namespace fairk::fuzz
