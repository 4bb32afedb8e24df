// The flags of `solve` and `audit`, for the command and for the bindings. A flag writes to the
// settings that it was made for, which must outlive it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fairk/app/audit.hpp"
#include "fairk/app/solve.hpp"
#include "fairk/io/detail/outputs.hpp"
#include "fairk/io/problem_flags.hpp"

namespace fairk::app::detail {

struct SolveSettings {
  SolveRequest request{};
  std::optional<std::string> labels_path{};
  std::optional<std::string> certificate_path{};
  std::optional<std::string> report_path{};
  bool delta_given = false;
};

struct AuditSettings {
  AuditRequest request{.options = {.threads = 0}};
  std::optional<std::string> report_path{};
  bool delta_given = false;
};

/// The problem flags come first.
[[nodiscard]] std::vector<io::Flag> flags_of(SolveSettings& settings);
[[nodiscard]] std::vector<io::Flag> flags_of(AuditSettings& settings);
[[nodiscard]] io::Flag threads_flag(unsigned& threads);

/// Before any work: throws std::invalid_argument on flags that do not go together, or an output
/// that cannot be written.
void check_settings(const SolveSettings& settings);
void check_settings(const AuditSettings& settings);

/// The files that the flags ask for, but for a certificate, which can take far longer to make.
[[nodiscard]] io::detail::Outputs quick_outputs(const SolveSettings& settings,
                                                const SolveResult& run);
/// Does nothing unless the flags ask for one.
void write_certificate(const SolveSettings& settings, const SolveResult& run);

/// Writes every file that the flags ask for and that can be written, and then throws for the rest.
void write_outputs(const SolveSettings& settings, const SolveResult& run);
void write_outputs(const AuditSettings& settings, const AuditResult& run);

}  // namespace fairk::app::detail
