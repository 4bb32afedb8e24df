#include "watch.hpp"

#include <utility>

#include "numbers.hpp"

namespace fairk::fast::detail {
namespace {

/// Reading the clock takes about a hundred operations, which this makes negligible.
constexpr double work_between_readings = 1e5;

/// Thrown by `checkpoint`, and caught by the nearest `Watch::attempt`.
struct Abandoned {};

constinit thread_local Watch* attempting_watch = nullptr;
constinit thread_local double work_since_reading = 0;

}  // namespace

Watch::Watch(const Options& options, double grace)
    : callback_(options.on_progress),
      limit_(options.time_limit.value_or(infinity)),
      grace_(grace),
      cancelled_at_(infinity) {}

void Watch::begin(std::string_view stage, double share) {
  progress.stage = stage;
  share_ = share;
  next_report_ = 0;
}

double Watch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Watch::report_progress() {
  constexpr double report_interval = 0.05;
  if (!callback_ || std::this_thread::get_id() != caller_ || cancelled_at_ < infinity) return;
  if (const double now = seconds(); now >= next_report_) {
    next_report_ = now + report_interval;
    progress.seconds = now;
    const AttemptScope none(nullptr);  // The callback may solve another problem.
    if (!callback_(progress)) cancelled_at_ = now;
  }
}

bool Watch::is_past_deadline_by(double delay) {
  report_progress();
  const double deadline = std::min(cancelled_at_.load(), share_ * limit_);
  const bool is_past = deadline < infinity && seconds() >= std::max(deadline, prepared_at_) + delay;
  if (is_past) cut_short_ = true;
  return is_past;
}

bool Watch::attempt(const std::function<void()>& work) {
  if (overdue()) return false;
  const AttemptScope scope(this);
  try {
    work();
    return true;
  } catch (const Abandoned&) {
    return false;
  }
}

AttemptScope::AttemptScope(Watch* watch) : outer_(std::exchange(attempting_watch, watch)) {}

AttemptScope::~AttemptScope() { attempting_watch = outer_; }

Watch* AttemptScope::current() { return attempting_watch; }

void checkpoint(double work) {
  if (attempting_watch == nullptr) return;
  work_since_reading += work;
  if (work_since_reading < work_between_readings) return;
  work_since_reading = 0;
  if (attempting_watch->overdue()) throw Abandoned{};
}

}  // namespace fairk::fast::detail
