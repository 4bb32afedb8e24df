#include <fairk/fast.hpp>
#include <iostream>

int main() try {
  using namespace fairk::fast;
  const Points points{.dimension = 2, .coordinates = {0, 0, 0, 1, 0, 2, 9, 0, 9, 3, 9, 6}};
  const Result result = solve({.data = points, .k = 2, .p = 1});

  for (const std::size_t center : result.centers) std::cout << "centre " << center << '\n';
  std::cout << "cost " << result.cost << ", violation " << result.max_violation << '\n';
  if (result.lower_bound) std::cout << "no fair answer is below " << *result.lower_bound << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
