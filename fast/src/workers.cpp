#include "workers.hpp"

#include <omp.h>

#include <algorithm>
#include <exception>

namespace fairk::fast::detail {
namespace {

constexpr double least_parallel_work = 1e6;
constexpr unsigned most_threads = 256;

}  // namespace

Workers::Workers(unsigned threads)
    : threads_(threads == 0 ? omp_get_max_threads()
                            : static_cast<int>(std::min(threads, most_threads))) {}

void Workers::for_each(std::size_t count, double work,
                       const std::function<void(std::size_t)>& task) const {
  if (threads_ == 1 || count < 2 || work < least_parallel_work) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic) num_threads(threads_)
  for (std::size_t i = 0; i < count; ++i) {
    try {
      task(i);
    } catch (...) {
#pragma omp critical(fairk_failure)
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void Workers::for_slices(std::size_t count, std::size_t grain, double work,
                         const std::function<void(std::size_t, std::size_t)>& task) const {
  for_each((count + grain - 1) / grain, work,
           [&](std::size_t slice) { task(slice * grain, std::min(count, (slice + 1) * grain)); });
}

}  // namespace fairk::fast::detail
