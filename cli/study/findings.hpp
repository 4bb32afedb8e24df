// The runs of a study, averaged over its samples. The summary, the JSON object and the page all
// read from here.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runs.hpp"

namespace fairk::cli::study {

/// One entrant at one k. A figure that any of its runs lacks is empty.
struct Mean {
  std::size_t k = 0;
  Entrant entrant{};
  std::size_t samples = 0;
  Figures figures{};
  /// The mean of cost / lower bound, with the bound for the problem's own radii. 0 / 0 is 1.
  std::optional<double> cost_factor{};
};

struct Findings {
  Findings(const Plan& planned, std::vector<Run> finished);

  const Plan& plan;
  std::vector<Run> runs;
  /// How many were finished.
  std::size_t samples = 0;
  /// By k, then by entrant. All at one k are over the same samples: those with feasible radii.
  std::vector<Mean> means;
  /// By dilation, for those that are feasible on every sample.
  std::vector<Mean> prices;
  /// What was left out and why, a sentence each.
  std::vector<std::string> notes;

  [[nodiscard]] bool stopped_early() const { return samples < plan.design.samples; }
};

/// "10 samples of 1000 from 4521 points, p = 2, delta = 0.3, seed 0"
[[nodiscard]] std::string describe(const Findings& findings);

/// `means` for people, under a row of headings.
[[nodiscard]] std::vector<std::vector<std::string>> table_of_means(const Findings& findings);

}  // namespace fairk::cli::study
