// Runs another program, on one file or on a stream of lines, and survives whatever it does.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace fairk::fuzz {

struct ProcessResult {
  enum class End { answered, exited, signalled, never_read, timed_out, flooded, cancelled };

  End end = End::exited;
  int code = 0;  ///< The exit code, or the signal.
  std::string output{};
  std::string errors{};  ///< The end of standard error.
  double seconds = 0;    ///< How long it took to answer, once it had begun to read.
};

/// The clock for a case starts when the process first reads, so that start-up is not taken for
/// work.
struct Patience {
  double to_start = 0;
  double to_answer = 0;
};

inline constexpr std::size_t most_output_bytes = 1 << 20;

/// Starts `program FILE` without a shell, where FILE is a temporary file that holds `contents`.
/// Afterwards the file is gone, and so is every process in the program's group. Several threads may
/// call this at once. Throws std::invalid_argument if the program cannot be started.
[[nodiscard]] ProcessResult run_on_file(const std::string& program, std::string_view contents,
                                        Patience patience, const std::function<bool()>& cancelled);

/// `program`, started with no argument, which answers each line of its input with a line.
class LineProcess {
 public:
  /// Throws std::invalid_argument if the program cannot be started.
  explicit LineProcess(const std::string& program);
  ~LineProcess();
  LineProcess(const LineProcess&) = delete;
  LineProcess& operator=(const LineProcess&) = delete;

  /// If it `answered`, the output is all that it printed since its last answer. After any other
  /// end, it cannot be asked again.
  [[nodiscard]] ProcessResult ask(std::string_view line, Patience patience,
                                  const std::function<bool()>& cancelled);
  /// Ends its input, and gives it a moment to finish its own files.
  void dismiss();

 private:
  struct Running;
  std::unique_ptr<Running> running_;
};

}  // namespace fairk::fuzz
