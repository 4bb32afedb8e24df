#include "progress/interrupts.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <tuple>

namespace fairk::cli {
namespace {

using Instant = std::chrono::steady_clock::time_point;

std::atomic<Instant> first_interrupt;
std::atomic<const char*> parting_line = nullptr;
static_assert(std::atomic<Instant>::is_always_lock_free, "a signal handler uses it");

void on_interrupt(int) {
  // Wrappers such as timeout(1) deliver one interrupt twice in quick succession.
  constexpr std::chrono::milliseconds echo(100);
  const Instant now = std::chrono::steady_clock::now();
  Instant first{};
  const bool is_first = first_interrupt.compare_exchange_strong(first, now);
  const char* const line = parting_line;
  if (is_first ? line == nullptr : now - first < echo) return;
  if (line != nullptr) std::ignore = write(STDERR_FILENO, line, std::strlen(line));
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
}

}  // namespace

std::string progress_line(const fast::Progress& progress) {
  std::string line = fmt::format("{:.1f} s  {}", progress.seconds, progress.stage);
  if (progress.cost) line += fmt::format("  cost {:.6g}", *progress.cost);
  if (progress.max_violation) line += fmt::format("  violation {:.4g}", *progress.max_violation);
  const double bound = progress.opt_lower_bound.value_or(progress.lower_bound.value_or(0));
  if (progress.cost && bound > 0) {
    line += fmt::format("  gap {:.3g}%", 100 * (*progress.cost / bound - 1));
  }
  return line;
}

CtrlC::CtrlC() : on_terminal_(isatty(STDERR_FILENO) != 0) {
  first_interrupt = Instant{};
  parting_line = nullptr;
  earlier_handler_ = std::signal(SIGINT, on_interrupt);
  // A job that was started deaf to Ctrl-C, as in the background of a script, stays so.
  if (earlier_handler_ == SIG_IGN) std::signal(SIGINT, SIG_IGN);
}

CtrlC::~CtrlC() {
  std::signal(SIGINT, earlier_handler_);
  wipe_line();
}

void CtrlC::wipe_line() {
  if (drawn_width_ > 0) std::fprintf(stderr, "\r%*s\r", static_cast<int>(drawn_width_), "");
  drawn_width_ = 0;
}

bool CtrlC::report(const fast::Progress& progress) {
  constexpr double quiet_seconds = 0.25;  // On a short run the line would only flicker.
  if (on_terminal_ && (interrupted() || progress.seconds >= quiet_seconds)) {
    const std::string line = interrupted() ? "finishing with the best so far; Ctrl-C again quits"
                                           : progress_line(progress);
    drawn_width_ = std::max(drawn_width_, line.size());
    std::fprintf(stderr, "\r%-*s\r", static_cast<int>(drawn_width_), line.c_str());
  }
  return !interrupted();
}

void CtrlC::quit_at_next(const char* line) { parting_line = line; }

bool CtrlC::interrupted() { return first_interrupt.load() != Instant{}; }

}  // namespace fairk::cli
