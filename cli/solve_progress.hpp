// The user's hold on a long run: a progress line, and Ctrl-C to take the best answer so far.
#pragma once

#include <string>

#include "fairk/fast.hpp"

namespace fairk::cli {

/// The stage, and the cost, violation and gap as far as they are known. It fits 80 columns.
[[nodiscard]] std::string progress_line(const fast::Progress& progress);

/// While one exists, the first Ctrl-C asks the solver to stop and a second kills the process.
class Attendant {
 public:
  Attendant();
  /// Wipes the progress line.
  ~Attendant();
  Attendant(const Attendant&) = delete;
  Attendant& operator=(const Attendant&) = delete;

  /// For Options::on_progress. It draws only if standard error is a terminal.
  bool report(const fast::Progress& progress);
  [[nodiscard]] static bool interrupted();

 private:
  void (*earlier_handler_)(int) = nullptr;
  bool on_terminal_;
  std::size_t drawn_width_ = 0;
};

}  // namespace fairk::cli
