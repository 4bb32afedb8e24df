#include <fairk/reference/fair_round.hpp>
#include <fairk/reference/lp.hpp>
#include <iostream>

int main() try {
  using namespace fairk;
  const Points line{.dimension = 1, .coordinates = {0, Rational(1, 3), 1, 10, 11, 15}};
  const Instance instance({.data = line, .k = 2, .p = 2});

  const reference::LpSolution lp = reference::solve_lp(instance);
  if (!lp.feasible) return 1;
  std::cout << "LP optimum, squared: " << to_string(lp.value_pow) << '\n';

  const auto run = reference::fair_round(instance, lp.openings, Multipliers{lp.multipliers});
  for (const Verdict& verdict : run.verdicts) {
    std::cout << verdict.id << ": " << to_string(verdict.status) << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
