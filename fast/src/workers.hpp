// The one place that starts threads. Callers cut their work into pieces that do not depend on the
// number of threads, and combine the pieces in order, so every result is the same on any number.
#pragma once

#include <cstddef>
#include <functional>

namespace fairk::fast::detail {

class Workers {
 public:
  /// 0 means every core.
  explicit Workers(unsigned threads);

  /// Calls task(0) to task(count - 1). `work` is their rough total of simple operations: little
  /// work is not worth waking a thread for. An exception from a task is rethrown here.
  void for_each(std::size_t count, double work, const std::function<void(std::size_t)>& task) const;

  /// Calls task(begin, end) on consecutive slices of [0, count), each at most `grain` long.
  void for_slices(std::size_t count, std::size_t grain, double work,
                  const std::function<void(std::size_t, std::size_t)>& task) const;

 private:
  int threads_;
};

}  // namespace fairk::fast::detail
