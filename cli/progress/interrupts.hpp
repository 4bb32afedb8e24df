// A progress line on the terminal, and Ctrl-C as a request to stop with the best answer so far.
#pragma once

#include <string>

#include "fairk/fast.hpp"

namespace fairk::cli {

/// The stage, and the cost, violation and gap as far as they are known. It fits 80 columns.
[[nodiscard]] std::string progress_line(const fast::Progress& progress);

/// While one exists, the first Ctrl-C asks the solver to stop and a second kills the process.
class CtrlC {
 public:
  CtrlC();
  /// Wipes the progress line.
  ~CtrlC();
  CtrlC(const CtrlC&) = delete;
  CtrlC& operator=(const CtrlC&) = delete;

  /// For Options::on_progress. It draws only if standard error is a terminal.
  bool report(const fast::Progress& progress);
  void wipe_line();
  [[nodiscard]] static bool interrupted();
  /// For work that has no best so far: the next Ctrl-C prints this line and kills the process. The
  /// text must outlive this object.
  static void quit_at_next(const char* line);

 private:
  void (*earlier_handler_)(int) = nullptr;
  bool on_terminal_;
  std::size_t drawn_width_ = 0;
};

}  // namespace fairk::cli
