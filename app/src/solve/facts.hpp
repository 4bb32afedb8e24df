// What is to be said of a run, worked out once so that no two reports can tell different stories.
#pragma once

#include "fairk/app/solve.hpp"
#include "report/text.hpp"

namespace fairk::app {

/// Fills in all that follows from the run's answer, or from its proof of infeasibility.
void add_facts(SolveResult& run);

[[nodiscard]] bool has_radii(const SolveResult& run);

/// The coordinates of one of the centres of kmeans++.
[[nodiscard]] std::vector<double> mean_of(const io::Input& input, const fast::Result& result,
                                          std::size_t cluster);

/// A cost or a bound as it is to be shown: its double, unless that cannot hold it.
struct Norm {
  Rational value;
  Round direction;

  [[nodiscard]] std::string text() const { return figure(value, direction); }
  [[nodiscard]] Json json() const;
};
/// At p = infinity it is rounded up, so that every client is within the printed distance.
[[nodiscard]] Norm cost_of(const SolveResult& run, const fast::Result& result);
[[nodiscard]] Norm cost_of(const fast::Alternative& other);
/// The true cost is at most this.
[[nodiscard]] Rational cost_ceiling(const SolveResult& run, const fast::Result& result);
[[nodiscard]] std::optional<Norm> lower_bound_of(const fast::Result& result);
/// Whether the tree shows that no centres are fully fair. There is then no `opt_bound_of`.
[[nodiscard]] bool proves_impossible(const fast::Result& result);
[[nodiscard]] std::optional<Norm> opt_bound_of(const fast::Result& result);
[[nodiscard]] std::optional<Norm> lp_value_of(const fast::Result& result);

/// One of the result's violations, rounded up.
[[nodiscard]] std::string violation_figure(const fast::Result& result, double violation);

}  // namespace fairk::app
