// Someone else's implementation as the subject of a campaign.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "fuzz/answer.hpp"

namespace fairk::fuzz {

/// The check that fails when a run is over the time limit.
inline constexpr std::string_view in_time = "program-time";

struct ProgramSetup {
  std::string path{};
  double seconds = 10;  ///< For each case, from when a new process first reads it.
  /// One process takes an instance on each line of its input. Otherwise each case starts one, with
  /// the path of an instance file.
  bool streams = false;
  Expectations expected{};
  /// A new process has this long, and `seconds` more, to begin reading.
  double startup_seconds = 15;
};

class Program {
 public:
  explicit Program(ProgramSetup setup);
  ~Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  /// Runs the program on a `posed_case`, and judges what it prints. A cancelled run gives no
  /// observations. Several threads may call this at once.
  [[nodiscard]] Judgement judge(const Case& posed, const std::function<bool()>& cancelled) const;

 private:
  struct Stream;
  ProgramSetup setup_;
  std::unique_ptr<Stream> stream_;
};

struct ProgramRules {
  std::string path{};
  double seconds = 10;
  std::optional<Rational> fairness_factor{};  ///< Replaces `fairness-8`.
  std::optional<Rational> cost_factor{};      ///< Of opt. Replaces both cost checks.
};

/// One run of a `Program` on a file, for a problem with feasible radii.
[[nodiscard]] Judgement judge_program(const ProgramRules& rules, const Problem& problem,
                                      const std::function<bool()>& cancelled);

}  // namespace fairk::fuzz
