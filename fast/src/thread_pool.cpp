#include "thread_pool.hpp"

#include <pthread.h>
#include <sched.h>
#include <algorithm>
#include <csignal>
#include <exception>

#include "float_environment.hpp"

namespace fairk::fast::detail {
namespace {

/// About what it costs to sleep and be woken. Longer would keep a busy machine's cores from work.
constexpr std::chrono::microseconds brief_spin(50);
/// The longest that a waiting owner leaves a request to stop unnoticed.
constexpr std::chrono::milliseconds waking_interval(50);

thread_local ThreadPool* newest_pool = nullptr;

void relax_processor() {
#if defined(__x86_64__) || defined(__i386__)
  __builtin_ia32_pause();
#endif
}

/// Threads started in this scope inherit its mask, and so leave the host's signals to the host.
class SignalsBlocked {
 public:
  SignalsBlocked() {
    sigset_t blocked;
    sigfillset(&blocked);
    // A fault belongs to the thread that made it: blocked, it would bypass a crash handler.
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigdelset(&blocked, fault);
    pthread_sigmask(SIG_BLOCK, &blocked, &earlier_);
  }
  ~SignalsBlocked() { pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }
  SignalsBlocked(const SignalsBlocked&) = delete;
  SignalsBlocked& operator=(const SignalsBlocked&) = delete;

 private:
  sigset_t earlier_{};
};

}  // namespace

unsigned usable_cores() {
  std::vector<cpu_set_t> mask(16);  // One set has room for only 1,024 processors.
  const std::size_t bytes = mask.size() * sizeof(cpu_set_t);
  if (sched_getaffinity(0, bytes, mask.data()) == 0) return CPU_COUNT_S(bytes, mask.data());
  return std::max(1U, std::thread::hardware_concurrency());
}

struct ThreadPool::Loop {
  std::size_t count;
  const std::function<void(std::size_t)>& task;
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure{};  ///< The first from a helper.
};

template <class Condition>
void ThreadPool::Waiter::wait(std::chrono::microseconds spin, Condition holds,
                              const std::function<void()>& now_and_then) {
  const auto deadline = std::chrono::steady_clock::now() + spin;
  do {
    if (holds()) return;
    relax_processor();
  } while (std::chrono::steady_clock::now() < deadline);
  while (!holds()) {
    std::unique_lock lock(mutex_);
    ++sleepers_;
    if (now_and_then) {
      changed_.wait_for(lock, waking_interval, holds);
    } else {
      changed_.wait(lock, holds);
    }
    --sleepers_;
    lock.unlock();
    if (now_and_then) now_and_then();
  }
}

void ThreadPool::Waiter::notify() {
  if (sleepers_ == 0) return;
  mutex_.lock();  // Whoever has just found the condition false is asleep after this.
  mutex_.unlock();
  changed_.notify_all();
}

ThreadPool::ThreadPool(unsigned threads)
    : spin_(threads <= usable_cores() ? brief_spin : std::chrono::microseconds::zero()),
      most_helpers_(threads - 1),
      older_(newest_pool) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;  // Unlike a static's guard, it survives a fork.
  pthread_once(&once, [] { pthread_atfork(stop_helpers_before_fork, nullptr, nullptr); });
  newest_pool = this;
}

ThreadPool::~ThreadPool() {
  stop_helpers();
  ThreadPool** link = &newest_pool;
  while (*link != this) link = &(*link)->older_;
  *link = older_;
}

bool ThreadPool::available() const {
  return std::this_thread::get_id() == owner_ && open_loop_ == nullptr;
}

void ThreadPool::run(std::size_t count, const std::function<void(std::size_t)>& task,
                     const std::function<void()>& while_waiting) {
  start_helpers(std::min(most_helpers_, count - 1));
  Loop loop{count, task};
  open_loop_ = &loop;
  ++loops_opened_;
  for_a_loop_.notify();
  try {
    take_tasks(loop);
    for_the_helpers_.wait(
        spin_, [&] { return helpers_in_loop_ == 0; }, while_waiting);
  } catch (...) {
    close(loop);
    throw;
  }
  close(loop);
  if (loop.failure) std::rethrow_exception(loop.failure);
}

void ThreadPool::take_tasks(Loop& loop) {
  while (!stopping_) {
    const std::size_t i = loop.next++;
    if (i >= loop.count) return;
    loop.task(i);
  }
}

void ThreadPool::close(Loop& loop) {
  loop.next = loop.count;
  open_loop_ = nullptr;
  for_the_helpers_.wait(spin_, [&] { return helpers_in_loop_ == 0; });
}

void ThreadPool::help() {
  const FloatEnvironment defaults;
  for (std::size_t loops_seen = 0; !stopping_;) {
    for_a_loop_.wait(spin_, [&] { return loops_opened_ != loops_seen || stopping_; });
    loops_seen = loops_opened_;
    ++helpers_in_loop_;  // Before looking, so that the owner cannot leave a loop that was seen
                         // open.
    if (Loop* const loop = open_loop_) {
      try {
        take_tasks(*loop);
      } catch (...) {
        loop->next = loop->count;
        if (!loop->failed.exchange(true)) loop->failure = std::current_exception();
      }
    }
    if (--helpers_in_loop_ == 0) for_the_helpers_.notify();
  }
}

void ThreadPool::start_helpers(std::size_t wanted) {
  if (helpers_.size() >= wanted) return;
  const SignalsBlocked blocked;
  try {
    while (helpers_.size() < wanted) helpers_.emplace_back([this] { help(); });
  } catch (const std::exception&) {
    most_helpers_ = helpers_.size();  // The system allows no more; the result is the same.
  }
}

void ThreadPool::stop_helpers() {
  stopping_ = true;
  for_a_loop_.notify();
  for (std::thread& helper : helpers_) helper.join();
  helpers_.clear();
  stopping_ = false;
}

// A child has only the thread that forked, as from a progress callback. So that thread's helpers
// first finish the tasks they hold, and both processes start new ones at their next loop.
void ThreadPool::stop_helpers_before_fork() {
  for (ThreadPool* pool = newest_pool; pool != nullptr; pool = pool->older_) pool->stop_helpers();
}

}  // namespace fairk::fast::detail
