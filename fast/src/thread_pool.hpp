// Threads that help their owner through one loop after another. The owner works too, and waits only
// for tasks that a helper has begun, so a helper that is slow to wake or never started holds up
// nothing. Helpers start at the first loop that can use them, and end with the pool.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "fairk/detail/cores.hpp"

namespace fairk::fast::detail {

class ThreadPool {
 public:
  /// The thread that makes the pool is its owner, is one of `threads`, and must destroy it.
  explicit ThreadPool(unsigned threads);
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  /// False inside a task, and on any thread but the owner's.
  [[nodiscard]] bool available() const;

  /// Calls task(0) to task(count - 1), if `available`. After an exception no more tasks begin.
  /// The owner calls `while_waiting` now and then, once only the helpers' tasks are left.
  void run(std::size_t count, const std::function<void(std::size_t)>& task,
           const std::function<void()>& while_waiting = {});

 private:
  struct Loop;

  /// Waits for a condition on atomics: awake at first, since loops come microseconds apart.
  class Waiter {
   public:
    /// If `now_and_then` is given, it wakes at short intervals to call that.
    template <class Condition>
    void wait(std::chrono::microseconds spin, Condition holds,
              const std::function<void()>& now_and_then = {});
    /// To be called after a change that may make the condition hold.
    void notify();

   private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::atomic<unsigned> sleepers_ = 0;
  };

  void start_helpers(std::size_t wanted);
  void stop_helpers();
  static void stop_helpers_before_fork();
  void help();
  void take_tasks(Loop& loop);
  void close(Loop& loop);

  const std::thread::id owner_ = std::this_thread::get_id();
  const std::chrono::microseconds spin_;
  std::size_t most_helpers_;
  std::vector<std::thread> helpers_;
  ThreadPool* older_ = nullptr;  ///< The next in the list of the owner's pools.

  std::atomic<Loop*> open_loop_ = nullptr;
  std::atomic<std::size_t> loops_opened_ = 0;
  std::atomic<unsigned> helpers_in_loop_ = 0;
  std::atomic<bool> stopping_ = false;
  Waiter for_a_loop_;
  Waiter for_the_helpers_;
};

}  // namespace fairk::fast::detail
