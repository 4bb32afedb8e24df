#include "certify.hpp"

#include <algorithm>

#include "io/digest.hpp"
#include "recorded_flags.hpp"

namespace fairk::cli {
namespace {

std::vector<Rational> as_decimals(const std::vector<double>& values) {
  std::vector<Rational> decimals(values.size());
  std::ranges::transform(values, decimals.begin(), shortest_decimal);
  return decimals;
}

}  // namespace

std::string certificate_text(const io::Request& request, const io::Input& input,
                             const fast::Result& result) {
  const Problem problem = io::to_exact(input);
  Solution solution{.centers = result.centers};
  if (!result.multipliers.empty()) {
    solution.multipliers = as_decimals(result.multipliers);
    solution.multiplier_unit = shortest_decimal(result.multiplier_unit);
  }
  if (problem.p == infinite_p && result.lower_bound) solution.witnesses = result.witnesses;
  const Claims claims = outward_claims(evaluate(problem, solution));
  solution.centers = input.rows.numbers(solution.centers);
  if (solution.witnesses) solution.witnesses = input.rows.numbers(*solution.witnesses);
  return io::certificate_json(
      {record_flags(request, input), io::digest(problem), io::Solved{std::move(solution), claims}});
}

std::string certificate_text(const io::Request& request, const io::Input& input,
                             const fast::InfeasibleRadii& infeasible) {
  const Problem problem = io::to_exact(input);
  std::vector<Rational> z = as_decimals(infeasible.proof());
  check_infeasibility(problem, z);
  return io::certificate_json(
      {record_flags(request, input), io::digest(problem), io::Infeasible{std::move(z)}});
}

}  // namespace fairk::cli
