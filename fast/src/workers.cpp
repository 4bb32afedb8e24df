#include "workers.hpp"

#include <algorithm>
#include <cstdlib>

#include "thread_pool.hpp"

namespace fairk::fast::detail {
namespace {

constexpr double least_parallel_work = 1e6;
constexpr unsigned most_threads = 256;

/// Schedulers and process pools set this variable to hold every numerical library to its share.
unsigned default_threads() {
  const char* const setting = std::getenv("OMP_NUM_THREADS");
  const long asked = setting == nullptr ? 0 : std::strtol(setting, nullptr, 10);
  return asked > 0 ? std::min<long>(asked, most_threads) : usable_cores();
}

}  // namespace

Workers::Workers(unsigned threads, std::shared_ptr<Watch> watch) : watch_(std::move(watch)) {
  threads = std::min(threads == 0 ? default_threads() : threads, most_threads);
  if (threads > 1) pool_ = std::make_shared<ThreadPool>(threads);
}

void Workers::for_each(std::size_t count, double work,
                       const std::function<void(std::size_t)>& task) const {
  const auto run_task = [&, attempt = AttemptScope::current()](std::size_t i) {
    const AttemptScope scope(attempt);
    checkpoint(work / static_cast<double>(count));
    task(i);
  };
  if (pool_ && count > 1 && work >= least_parallel_work && pool_->available()) {
    pool_->run(count, run_task, [this] {
      if (watch_) watch_->report_progress();
    });
  } else {
    for (std::size_t i = 0; i < count; ++i) run_task(i);
  }
}

void Workers::for_slices(std::size_t count, std::size_t grain, double work,
                         const std::function<void(std::size_t, std::size_t)>& task) const {
  for_each((count + grain - 1) / grain, work,
           [&](std::size_t slice) { task(slice * grain, std::min(count, (slice + 1) * grain)); });
}

}  // namespace fairk::fast::detail
