// The file of `solve --labels`: a line for each data row, with every digit of each double.

#include <fmt/core.h>

#include "solve_output.hpp"

namespace fairk::cli {

std::string labels_csv(const fast::Result& result) {
  const bool means = !result.means.empty();
  std::string text =
      fmt::format("point,{},distance,radius,violation\n", means ? "cluster" : "center");
  for (std::size_t v = 0; v < result.labels.size(); ++v) {
    text += fmt::format("{},{},{},{},{}\n", v,
                        means ? result.labels[v] : result.centers[result.labels[v]],
                        result.distances[v], result.radii[v], result.violations[v]);
  }
  return text;
}

}  // namespace fairk::cli
