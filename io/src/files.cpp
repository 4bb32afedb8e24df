#include "io/files.hpp"

#include <unistd.h>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "io/error.hpp"

namespace fairk::io {
namespace {

namespace fs = std::filesystem;

struct Close {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Close>;

[[noreturn]] void refuse_to(std::string_view verb, const std::string& path, int reason) {
  refuse("cannot {} {}: {}", verb, path, std::strerror(reason));
}

bool put(std::FILE* file, std::string_view bytes) {
  return std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() && std::fflush(file) == 0;
}

/// The one name of the file that a write to `path` replaces or creates.
std::string target_of(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : target.string();
}

std::string draft_of(const std::string& target) {
  return fmt::format("{}.{}.part", target, getpid());
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code absent;
  return fs::equivalent(a, b, absent) || target_of(a) == target_of(b);
}

void try_writing(const std::string& path) {
  std::error_code absent;
  const fs::file_status status = fs::status(path, absent);
  if (fs::is_directory(status) || path.ends_with('/')) refuse_to("write", path, EISDIR);
  if (fs::exists(status) && access(path.c_str(), W_OK) != 0) refuse_to("write", path, errno);
  if (fs::is_other(status)) return;  // Opening a pipe would wait for its reader.
  const std::string draft = draft_of(target_of(path));
  const File file(std::fopen(draft.c_str(), "wbx"));
  if (!file) refuse_to("write", path, errno);
  std::remove(draft.c_str());
}

}  // namespace

std::string read_file(const std::string& path) {
  const File opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* const file = path == "-" ? stdin : opened.get();
  if (file == nullptr) refuse_to("read", path, errno);

  const auto require_room = [&](std::size_t size) {
    if (size > max_file_bytes) refuse("{} is over the limit of {} GiB", path, max_file_bytes >> 30);
  };
  std::string bytes;
  std::error_code unknown;
  if (const auto size = std::filesystem::file_size(path, unknown); opened && !unknown) {
    require_room(size);
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    require_room(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) refuse_to("read", path, errno);
  return bytes;
}

void write_file(const std::string& path, std::string_view bytes) {
  std::error_code absent;
  const fs::file_status status = fs::status(path, absent);
  if (fs::is_other(status)) {  // A pipe or a device must be written to, not replaced.
    const File stream(std::fopen(path.c_str(), "wb"));
    if (!stream || !put(stream.get(), bytes)) refuse_to("write", path, errno);
    return;
  }

  const std::string target = target_of(path);
  const std::string draft = draft_of(target);
  const File file(std::fopen(draft.c_str(), "wbx"));
  if (!file) refuse_to("write", path, errno);
  if (fs::is_regular_file(status)) fs::permissions(draft, status.permissions(), absent);
  if (!put(file.get(), bytes) || fsync(fileno(file.get())) != 0 ||
      std::rename(draft.c_str(), target.c_str()) != 0) {
    const int reason = errno;
    std::remove(draft.c_str());
    refuse_to("write", path, reason);
  }
}

void check_outputs(const std::string& input, const std::vector<std::string>& outputs) {
  std::vector<std::pair<std::string, std::string_view>> taken{
      {input == "-" ? "/dev/stdin" : input, "the input"}, {"/dev/stdout", "standard output"}};
  for (const std::string& path : outputs) {
    if (path.empty() || path == "-") refuse("{} is not the name of a file to write", excerpt(path));
    std::error_code absent;
    const bool replaces = !fs::is_other(fs::status(path, absent));
    for (const auto& [other, role] : taken) {
      if (replaces && same_file(path, other)) refuse("cannot write {}: it is also {}", path, role);
    }
    try_writing(path);
    taken.emplace_back(path, "another output");
  }
}

}  // namespace fairk::io
