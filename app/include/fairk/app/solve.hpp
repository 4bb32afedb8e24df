// What `fairk solve` does: from a file to centres, with all that can be said of them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fairk/fast.hpp"
#include "fairk/io/detail/source.hpp"
#include "fairk/io/input.hpp"

namespace fairk::app {

/// Takes one line for the user that is no part of the result, such as what a reader assumed.
using Remarks = std::function<void(std::string_view)>;

struct SolveRequest {
  /// A radius sample without a seed of its own takes that of the options.
  io::Request problem{};
  fast::Options options{};
  Remarks on_remark{};
  /// The options' max_violation is a hair below the one that was meant. No bound is then claimed
  /// within it, as a tie on the rim could make that false of the other.
  bool max_violation_is_rounded = false;
};

struct Cluster {
  std::size_t center = 0;  ///< A row number, or for kmeans++ the cluster's own number.
  std::size_t size = 0;
  double weight = 0;
  double mean_distance = 0;  ///< By weight.
  double max_distance = 0;   ///< Of the points with weight.
  double max_violation = 0;
};

/// It holds an answer, or else a proof that the radii are infeasible. Those name points, counted
/// from 0 without any dropped rows; `input.rows` turns them into row numbers.
struct SolveResult {
  io::Request request{};
  io::Input input{};
  fast::Options options{};
  double seconds = 0;
  /// Whether `options.on_progress` asked it to stop.
  bool interrupted = false;

  /// Any means are in the file's own coordinates.
  std::optional<fast::Result> answer{};
  std::vector<Cluster> clusters{};  ///< In the order of the centres.
  /// cost / lower_bound, rounded up, taking 0 / 0 as 1. Empty without a bound.
  std::optional<double> cost_factor{};
  /// Stretched radii, or means, can cost less than the bound.
  bool below_lower_bound = false;
  /// Empty unless the options have a max_violation.
  std::optional<bool> max_violation_met{};
  /// Whether it is fully fair and, if not, whether any centres are.
  std::string fairness{};
  /// What the answer is sure to meet, or why nothing is claimed.
  std::string guarantee{};

  std::optional<fast::InfeasibleRadii> infeasible{};
  /// Points that no k centres can all serve within their radii.
  std::vector<std::size_t> conflicting_points{};

  /// What the figures alone do not say, a sentence each. For infeasible radii, the remedy.
  std::vector<std::string> notes{};

  /// cost / opt_lower_bound, likewise: the true ratio, or more. Empty unless that bound is finite.
  std::optional<double> opt_factor{};
};

/// Throws std::invalid_argument, naming the cause and the place, on a bad file or request.
[[nodiscard]] SolveResult solve(const SolveRequest& request);

/// The same in two steps.
[[nodiscard]] io::Input read_input(const SolveRequest& request);
[[nodiscard]] SolveResult solve(const SolveRequest& request, io::Input input);

namespace detail {
/// `read_input` for data in memory.
[[nodiscard]] io::Input read_source(io::detail::Source source, const SolveRequest& request);
}  // namespace detail

}  // namespace fairk::app
