// The clock and the caller's progress callback. Work stops in two ways. An iterative method asks
// `expired` between its steps, and then hands over what it has found. A single step can take
// minutes on a large input, so work that an answer can do without runs in an `attempt`, which is
// abandoned in mid-step if it is still running after a short grace.
#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "fairk/fast.hpp"

namespace fairk::fast::detail {

class Watch {
 public:
  /// `grace` is in seconds: see `Strategy::grace_seconds`.
  Watch(const Options& options, double grace);

  /// Names the work that follows, and lets it run until this share of the time limit has passed.
  void begin(std::string_view stage, double share = 1);
  /// Says that the radii are known. They may take longer than the limit, and the grace is then
  /// counted from now.
  void end_preparation() { prepared_at_ = seconds(); }
  /// Calls the callback, if that is due and this is the caller's thread.
  void report_progress();

  // These three are safe on any thread.

  /// Whether the stage's time is up, or the callback has asked to stop.
  [[nodiscard]] bool expired() { return is_past_deadline_by(0); }
  /// Whether the grace after that has passed too.
  [[nodiscard]] bool overdue() { return is_past_deadline_by(grace_); }
  /// Runs the work, unless it reaches a `checkpoint` when overdue. It is then left by an exception,
  /// so whatever outlives it must be valid at every checkpoint. Returns whether it finished.
  bool attempt(const std::function<void()>& work);

  /// Whether any work was cut short.
  [[nodiscard]] bool cut_short() const { return cut_short_; }

  /// What the callback is told. Only the caller's thread writes it.
  Progress progress;

 private:
  [[nodiscard]] double seconds() const;
  [[nodiscard]] bool is_past_deadline_by(double delay);

  std::function<bool(const Progress&)> callback_;
  double limit_;
  double grace_;
  double prepared_at_ = 0;
  double share_ = 1;
  double next_report_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<double> cancelled_at_;  // in seconds; infinite until then
  std::atomic<bool> cut_short_ = false;
};

/// For its lifetime, this thread works for an attempt of this watch, or for none if that is null.
class AttemptScope {
 public:
  explicit AttemptScope(Watch* watch);
  ~AttemptScope();
  AttemptScope(const AttemptScope&) = delete;
  AttemptScope& operator=(const AttemptScope&) = delete;

  /// The watch of the attempt that this thread works for, if any.
  [[nodiscard]] static Watch* current();

 private:
  Watch* outer_;
};

/// Abandons this thread's attempt, if there is one and it is overdue. Every task of a parallel
/// loop and every scan of a cloud starts with this, and so every long loop reaches it. `work` is
/// the rough number of operations to follow, so that short ones need not each read the clock.
void checkpoint(double work);

}  // namespace fairk::fast::detail
