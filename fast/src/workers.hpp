// The one way to share work among threads. Callers cut their work into pieces that do not depend on
// the number of threads, and combine the pieces in order, so every result is the same on any
// number.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "watch.hpp"

namespace fairk::fast::detail {

class ThreadPool;

/// Copies share their threads, which end with the last copy.
class Workers {
 public:
  /// 0 means OMP_NUM_THREADS if that is set, and otherwise every core that this thread may use.
  /// While the caller waits for the other threads, it goes on reporting progress to the watch.
  explicit Workers(unsigned threads, std::shared_ptr<Watch> watch = nullptr);

  /// Calls task(0) to task(count - 1). `work` is their rough total of simple operations: little
  /// work is not worth waking a thread for. An exception from a task is rethrown here. A call from
  /// inside a task runs on that task's thread. The tasks belong to the caller's attempt, if any.
  void for_each(std::size_t count, double work, const std::function<void(std::size_t)>& task) const;

  /// Calls task(begin, end) on consecutive slices of [0, count), each at most `grain` long.
  void for_slices(std::size_t count, std::size_t grain, double work,
                  const std::function<void(std::size_t, std::size_t)>& task) const;

 private:
  std::shared_ptr<ThreadPool> pool_;  ///< Null for one thread.
  std::shared_ptr<Watch> watch_;
};

}  // namespace fairk::fast::detail
