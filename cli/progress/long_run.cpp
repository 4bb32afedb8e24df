#include "progress/long_run.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <atomic>
#include <csignal>
#include <cstdio>

#include "common/output.hpp"

namespace fairk::cli {
namespace {

std::atomic<int> ending_signal = 0;

/// A signal that was ignored, as under nohup, stays so.
void handle_endings(void (*handler)(int)) {
  for (const int signal : {SIGTERM, SIGHUP}) {
    if (std::signal(signal, handler) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
}

}  // namespace

LongRun::LongRun() {
  handle_endings([](int signal) { ending_signal = signal; });
}

LongRun::~LongRun() { handle_endings(SIG_DFL); }

void LongRun::show(const std::string& line) {
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  const double now = seconds();
  if (now < shown_at_ + (on_terminal ? 0.1 : 10)) return;
  shown_at_ = now;
  if (on_terminal) {
    ctrl_c_.report({.stage = line, .seconds = now});
  } else {
    remark(fmt::format("{:.0f} s  {}", now, line));
  }
}

double LongRun::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool LongRun::interrupted() { return CtrlC::interrupted() || ending_signal != 0; }

void LongRun::pass_on_signal() {
  if (ending_signal == 0) return;
  std::fflush(stdout);
  std::raise(ending_signal);
}

}  // namespace fairk::cli
