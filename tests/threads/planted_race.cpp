// A data race on purpose, between the library's own threads. A sanitizer that cannot see this one
// proves nothing by its silence on the others.

#include <chrono>
#include <limits>
#include <thread>

#include "workers.hpp"

int main() {
  std::size_t unguarded = 0;
  const fairk::fast::detail::Workers workers(2);
  workers.for_each(100, std::numeric_limits<double>::max(), [&](std::size_t task) {
    unguarded += task;
    // Without a pause, one thread could take every task.
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  });
  return unguarded == 0 ? 1 : 0;
}
