#include "common/guard.hpp"

#include <fcntl.h>
#include <gmp.h>
#include <unistd.h>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "common/output.hpp"
#include "fairk/io/error.hpp"

namespace fairk::cli {
namespace {

int report_failure(std::string_view message, Exit code) {
  remark(message);
  return static_cast<int>(code);
}

constexpr const char* out_of_memory = "there is not enough memory for this input";

void* granted(void* block) {
  if (block != nullptr) return block;
  std::fflush(stdout);
  std::fprintf(stderr, "fairk: %s\n", out_of_memory);
  std::_Exit(static_cast<int>(Exit::bad_input));
}

/// Left alone, GMP aborts without memory, and a limit on file size or a closed pipe kills in the
/// middle of a write, before the other outputs are written.
void turn_crashes_into_errors() {
  mp_set_memory_functions(
      [](std::size_t size) { return granted(std::malloc(size)); },
      [](void* block, std::size_t, std::size_t size) { return granted(std::realloc(block, size)); },
      nullptr);
  std::signal(SIGXFSZ, SIG_IGN);
  // A handler, since a tested program would inherit SIG_IGN.
  std::signal(SIGPIPE, [](int) {});
}

/// A standard stream that was closed would hand its number, and our messages, to the next file that
/// is opened. Its stand-in is opened the wrong way round, so that using it still fails.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace

int run_guarded(const std::function<Exit()>& run) {
  occupy_closed_streams();
  turn_crashes_into_errors();
  try {
    const Exit code = run();
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      io::refuse("cannot write the output: {}", std::strerror(errno));
    }
    return static_cast<int>(code);
  } catch (const std::invalid_argument& error) {
    return report_failure(error.what(), Exit::bad_input);
  } catch (const std::bad_alloc&) {
    return report_failure(out_of_memory, Exit::bad_input);
  } catch (const std::exception& error) {
    return report_failure(error.what(), Exit::check_failed);
  }
}

}  // namespace fairk::cli
