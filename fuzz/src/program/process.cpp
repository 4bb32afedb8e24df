#include "program/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <utility>

#include "fairk/io/error.hpp"
#include "fairk/io/files.hpp"

namespace fairk::fuzz {
namespace detail {

std::string reason_of(int error) { return std::generic_category().message(error); }

class TemporaryFolder {
 public:
  TemporaryFolder() {
    const char* const parent = std::getenv("TMPDIR");
    path_ = fmt::format("{}/fairk-XXXXXX", parent != nullptr && *parent != 0 ? parent : "/tmp");
    if (mkdtemp(path_.data()) == nullptr) io::refuse("cannot make {}: {}", path_, reason_of(errno));
  }
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

/// Tells when a file has been opened. Where the system cannot tell, that counts as done.
class OpenWatch {
 public:
  explicit OpenWatch(const std::string& file)
      : id_(inotify_add_watch(events(), file.c_str(), IN_OPEN | IN_ONESHOT)), opened_(id_ < 0) {}

  bool opened() {
    // An event about a file, and not a folder, has no name after it.
    for (inotify_event event{}; !opened_ && read(events(), &event, sizeof event) > 0;) {
      opened_ = event.wd == id_;
    }
    return opened_;
  }

 private:
  /// Each thread keeps one queue, as closing one takes longer than a quick program runs.
  static int events() {
    struct Queue {
      int descriptor = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
      ~Queue() { close(descriptor); }
    };
    thread_local const Queue queue;
    return queue.descriptor;
  }

  int id_;
  bool opened_;
};

/// Both ends stay open here, so reading never sees an end and writing never raises SIGPIPE.
class Pipe {
 public:
  enum class Way { from_child, to_child };

  explicit Pipe(Way way = Way::from_child) {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) io::refuse("cannot make a pipe: {}", reason_of(errno));
    fcntl(way == Way::from_child ? reader() : writer(), F_SETFL, O_NONBLOCK);
  }
  ~Pipe() {
    for (const int end : ends_) close(end);
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;

  [[nodiscard]] int reader() const { return ends_[0]; }
  [[nodiscard]] int writer() const { return ends_[1]; }
  void close_writer() { close(std::exchange(ends_[1], -1)); }

  /// Takes from the front of `text` what there is room for.
  void feed_from(std::string_view& text) {
    const ssize_t count = write(writer(), text.data(), text.size());
    if (count <= 0) return;
    text.remove_prefix(count);
    written_ += count;
  }

  /// Whether anything has ever been read from it. Where the system cannot tell, that counts as
  /// done.
  [[nodiscard]] bool was_read() const {
    int waiting = 0;
    return ioctl(reader(), FIONREAD, &waiting) != 0 || waiting < written_;
  }

  /// Appends what is waiting, but stops once `text` is beyond the limit.
  void drain_into(std::string& text) const {
    std::array<char, 1 << 14> block{};
    while (text.size() <= most_output_bytes) {
      const ssize_t count = read(reader(), block.data(), block.size());
      if (count <= 0) return;
      text.append(block.data(), count);
    }
  }

 private:
  std::array<int, 2> ends_{};
  ssize_t written_ = 0;
};

/// The leader of a process group of its own, so that what it starts can be ended with it. It
/// starts with no signal ignored or blocked, so that a verdict does not depend on who ran us.
class Child {
 public:
  /// With an argument it has no input, and with an input no argument.
  Child(std::string program, std::string argument, Pipe* input) : input_(input) {
    std::signal(SIGCHLD, SIG_DFL);  // If it is ignored, the system discards the exit status.
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    if (input != nullptr) {
      posix_spawn_file_actions_adddup2(&streams, input->reader(), STDIN_FILENO);
    } else {
      posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    posix_spawn_file_actions_adddup2(&streams, output_.writer(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, errors_.writer(), STDERR_FILENO);
    posix_spawnattr_t settings;
    posix_spawnattr_init(&settings);
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&settings, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&settings, &signals);
    posix_spawnattr_setflags(
        &settings, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    const std::array<char*, 3> words{program.data(), input != nullptr ? nullptr : argument.data(),
                                     nullptr};
    const int error = posix_spawn(&id_, words[0], &streams, &settings, words.data(), environ);
    posix_spawnattr_destroy(&settings);
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0) {
      const bool script = error == ENOEXEC || (error == ENOENT && access(words[0], F_OK) == 0);
      io::refuse("cannot run {}: {}{}", program, reason_of(error),
                 script ? "; a script needs a first line of #! and its interpreter's path" : "");
    }
  }
  ~Child() {
    kill(-id_, SIGKILL);
    kill(id_, SIGKILL);  // It may have left its group.
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// Writes `unsent` to its input, and reads until it ends or its output `is_complete`.
  ProcessResult await(std::string_view unsent, bool (*is_complete)(const std::string&),
                      const std::function<bool()>& has_read, Patience patience,
                      const std::function<bool()>& cancelled) const {
    constexpr std::size_t kept_error_bytes = 1 << 16;
    using End = ProcessResult::End;
    auto start = std::chrono::steady_clock::now();
    bool reading = false;
    for (ProcessResult result;;) {
      std::array<pollfd, 3> streams{{{output_.reader(), POLLIN, 0},
                                     {errors_.reader(), POLLIN, 0},
                                     {unsent.empty() ? -1 : input_->writer(), POLLOUT, 0}}};
      poll(streams.data(), streams.size(), 2);
      if (!unsent.empty()) input_->feed_from(unsent);
      const bool ended = has_ended(result);
      output_.drain_into(result.output);
      errors_.drain_into(result.errors);
      if (result.errors.size() > kept_error_bytes) {
        result.errors.erase(0, result.errors.size() - kept_error_bytes);
      }

      const auto now = std::chrono::steady_clock::now();
      if (!reading && has_read()) {
        reading = true;
        start = now;
      }
      const double spent = std::chrono::duration<double>(now - start).count();
      if (result.output.size() > most_output_bytes) return {End::flooded};
      if (unsent.empty() && is_complete(result.output)) {
        return {End::answered, 0, result.output, "", reading ? spent : 0};
      }
      if (ended) return result;
      if (cancelled()) return {End::cancelled};
      if (reading && spent > patience.to_answer) return {End::timed_out};
      if (!reading && spent > patience.to_start) return {End::never_read};
    }
  }

 private:
  /// It is not reaped yet, so that its id cannot pass to a stranger before the group is ended.
  [[nodiscard]] bool has_ended(ProcessResult& result) const {
    siginfo_t info{};
    if (waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 && errno != EINTR) {
      io::refuse("cannot wait for the program: {}", reason_of(errno));
    }
    if (info.si_pid == 0) return false;
    using End = ProcessResult::End;
    result.end = info.si_code == CLD_EXITED ? End::exited : End::signalled;
    result.code = info.si_status;
    return true;
  }

  Pipe* input_;
  Pipe output_;
  Pipe errors_;
  pid_t id_ = 0;
};

bool never_complete(const std::string& /*output*/) { return false; }

bool has_a_whole_line(const std::string& output) {
  return output.find('\n', output.find_first_not_of(" \t\r\n")) != output.npos;
}

}  // namespace detail

using detail::Child;
using detail::never_complete;
using detail::Pipe;

ProcessResult run_on_file(const std::string& program, std::string_view contents, Patience patience,
                          const std::function<bool()>& cancelled) {
  const detail::TemporaryFolder folder;
  const std::string file = folder.path() + "/instance.json";
  io::write_file(file, contents);
  detail::OpenWatch watch(file);
  const auto has_read = [&] { return watch.opened(); };
  ProcessResult result =
      Child(program, file, nullptr).await("", never_complete, has_read, patience, cancelled);
  // The folder's name is random, and would make one message look like many.
  const std::string prefix = folder.path() + '/';
  for (std::size_t at = 0; (at = result.errors.find(prefix, at)) != std::string::npos;) {
    result.errors.erase(at, prefix.size());
  }
  return result;
}

struct LineProcess::Running {
  explicit Running(const std::string& program) : child(program, "", &input) {}

  Pipe input{Pipe::Way::to_child};
  Child child;
};

LineProcess::LineProcess(const std::string& program)
    : running_(std::make_unique<Running>(program)) {}
LineProcess::~LineProcess() = default;

ProcessResult LineProcess::ask(std::string_view line, Patience patience,
                               const std::function<bool()>& cancelled) {
  const auto has_read = [&] { return running_->input.was_read(); };
  return running_->child.await(line, detail::has_a_whole_line, has_read, patience, cancelled);
}

void LineProcess::dismiss() {
  running_->input.close_writer();
  const auto always = [] { return true; };
  running_->child.await("", never_complete, always, {.to_answer = 1}, [] { return false; });
}

}  // namespace fairk::fuzz
