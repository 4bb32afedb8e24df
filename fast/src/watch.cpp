#include "watch.hpp"

#include "numbers.hpp"

namespace fairk::fast::detail {

Watch::Watch(const Options& options)
    : callback_(options.on_progress), limit_(options.time_limit.value_or(infinity)) {}

void Watch::begin(std::string_view stage, double share) {
  progress.stage = stage;
  share_ = share;
  next_report_ = 0;
}

bool Watch::expired() {
  constexpr double report_interval = 0.05;
  if (!callback_ && limit_ == infinity) return false;
  const double now =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (callback_ && std::this_thread::get_id() == caller_ && !cancelled_ && now >= next_report_) {
    next_report_ = now + report_interval;
    progress.seconds = now;
    cancelled_ = !callback_(progress);
  }
  const bool expired = cancelled_ || now >= share_ * limit_;
  if (expired) cut_short_ = true;
  return expired;
}

}  // namespace fairk::fast::detail
