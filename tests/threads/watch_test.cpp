// Attempts, which let a time limit or a cancellation stop work in the middle of a long step.

#include <gtest/gtest.h>
#include <atomic>
#include <thread>

#include "geometry/cloud.hpp"
#include "workers.hpp"

namespace fairk::fast::detail::watch_testing {
namespace {

constexpr double long_work = 1e12;

/// A watch whose callback asks to stop once `stop` is set.
std::shared_ptr<Watch> stopping_on(const std::atomic<bool>& stop, double grace = 0) {
  return std::make_shared<Watch>(Options{.on_progress = [&](const Progress&) { return !stop; }},
                                 grace);
}

TEST(Attempt, IsAbandonedInAParallelLoop) {
  for (const unsigned threads : {1U, 3U}) {
    std::atomic<bool> stop = false;
    const auto watch = stopping_on(stop);
    const Workers workers(threads, watch);
    std::atomic<std::size_t> done = 0;
    EXPECT_FALSE(watch->attempt([&] {
      workers.for_each(10'000, long_work, [&](std::size_t) {
        stop = true;
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        ++done;
      });
    }));
    EXPECT_LT(done, 10'000);
    EXPECT_TRUE(watch->cut_short());

    // Outside an attempt, the same loop is always finished.
    done = 0;
    workers.for_each(100, long_work, [&](std::size_t) { ++done; });
    EXPECT_EQ(done, 100);
  }
}

TEST(Attempt, IsAbandonedBetweenScans) {
  const Space space(Points{1, Values(1000, 1.0)}, false, 1);
  const Cloud cloud(space, first_indices(space.size()));
  std::atomic<bool> stop = false;
  EXPECT_FALSE(stopping_on(stop)->attempt([&] {
    for (int i = 0; i < 100'000'000; ++i) {
      cloud.scan(0, infinity, [&](std::size_t, Cloud::Keys) { stop = true; });
    }
  }));
}

TEST(Attempt, IsFinishedWithinTheGrace) {
  const std::atomic<bool> stop = true;
  const auto watch = stopping_on(stop, infinity);
  EXPECT_TRUE(watch->expired());
  EXPECT_TRUE(watch->attempt([] { checkpoint(long_work); }));
}

TEST(Attempt, DoesNotReachIntoTheCallback) {
  int calls = 0;
  const auto callback = [&](const Progress&) {
    ++calls;
    EXPECT_EQ(AttemptScope::current(), nullptr);
    return true;
  };
  Watch watch({.on_progress = callback}, 0);
  watch.attempt([&] {
    watch.begin("again");
    checkpoint(long_work);
  });
  EXPECT_GE(calls, 2);
}

// Only the caller's thread may ask the callback, and here it has run out of tasks.
TEST(Watch, HearsACancellationWhileAnotherThreadWorks) {
  std::atomic<bool> stop = false;
  const auto watch = stopping_on(stop);
  std::atomic<bool> heard = false;
  Workers(2, watch).for_each(2, long_work, [&, caller = std::this_thread::get_id()](std::size_t) {
    const bool is_caller = std::this_thread::get_id() == caller;
    if (!is_caller) stop = true;
    for (int i = 0; i < 30'000 && !(is_caller ? stop.load() : watch->expired()); ++i) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    if (!is_caller) heard = watch->expired();
  });
  EXPECT_TRUE(heard);
}

}  // namespace
}  // namespace fairk::fast::detail::watch_testing
