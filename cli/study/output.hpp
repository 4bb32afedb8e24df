// The forms in which `fairk study` hands over its findings.
#pragma once

#include <string>
#include <vector>

#include "findings.hpp"

namespace fairk::cli::study {

/// A row for each run.
[[nodiscard]] std::string runs_csv(const Findings& findings);
/// A row for each bin of each run that holds any weight.
[[nodiscard]] std::string histograms_csv(const Findings& findings);
/// A row for each point of each sample.
[[nodiscard]] std::string samples_csv(const Findings& findings);

void print_findings_json(const Findings& findings, const std::vector<std::string>& files,
                         double seconds);

}  // namespace fairk::cli::study
