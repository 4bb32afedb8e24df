// The file of `solve --labels`: a line for each data row, with every digit of each double.

#include <fmt/core.h>

#include "solve_output.hpp"

namespace fairk::cli {

std::string labels_csv(const fast::Result& result) {
  std::string text = "point,center,distance,radius,violation\n";
  for (std::size_t v = 0; v < result.labels.size(); ++v) {
    text += fmt::format("{},{},{},{},{}\n", v, result.centers[result.labels[v]],
                        result.distances[v], result.radii[v], result.violations[v]);
  }
  return text;
}

}  // namespace fairk::cli
