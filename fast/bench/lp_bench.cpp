// Times the library alone, from points in memory to rounded centres, on one thread.
//
//   fairk_lp_bench K P DIMENSION GAP < coordinates
//
// prints the median processor seconds of five runs, the lower bound and the LP value.

#include <algorithm>
#include <ctime>
#include <iostream>
#include <iterator>

#include "fairk/fast.hpp"

int main(int argc, char** argv) try {
  using namespace fairk::fast;
  if (argc != 5) throw std::invalid_argument("usage: fairk_lp_bench K P DIMENSION GAP < numbers");
  const Points points{std::stoul(argv[3]), {std::istream_iterator<double>(std::cin), {}}};
  const Problem problem{points, std::stoul(argv[1]), static_cast<unsigned>(std::stoul(argv[2]))};
  const Options options{.method = Method::fair_round, .gap = std::stod(argv[4]), .threads = 1};

  Result result;
  std::vector<double> seconds;
  for (int run = 0; run < 5; ++run) {
    const std::clock_t start = std::clock();
    result = solve(problem, options);
    seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::sort(seconds.begin(), seconds.end());
  std::cout.precision(17);
  std::cout << seconds[2] << ' ' << result.lower_bound.value() << ' ' << result.lp_value.value()
            << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
