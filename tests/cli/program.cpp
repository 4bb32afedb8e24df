#include "program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <cstdlib>
#include <stdexcept>

#include "io/files.hpp"

namespace fairk::testing {

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "fairk-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  io::write_file(path(name), bytes);
  return path(name);
}

Outcome run_fairk(const std::vector<std::string>& arguments, const std::string& input,
                  const std::string& setup) {
  const Scratch scratch;
  const std::vector streams{scratch.write("in", input), scratch.write("out", ""),
                            scratch.write("err", "")};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    posix_spawn_file_actions_addopen(&actions, stream, streams[stream].c_str(), O_RDWR, 0);
  }
  std::vector<std::string> words{FAIRK_PROGRAM};
  if (!setup.empty())
    words.insert(words.begin(), {"/bin/sh", "-c", setup + R"( && exec "$0" "$@")"});
  words.insert(words.end(), arguments.begin(), arguments.end());
  std::vector<char*> argv(words.size() + 1, nullptr);
  for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();

  pid_t child = 0;
  const int failure = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  if (failure != 0 || waitpid(child, &status, 0) != child)
    throw std::runtime_error("cannot run fairk");
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          io::read_file(streams[1]), io::read_file(streams[2])};
}

}  // namespace fairk::testing
