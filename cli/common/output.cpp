#include "common/output.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "fairk/io/error.hpp"

namespace fairk::cli {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) < text.size() || std::fflush(stdout) != 0) {
    io::refuse("cannot write the output: {}", std::strerror(errno));
  }
}

void remark(std::string_view message) {
  // Unlike fmt::print, this does not throw on a full disk, which may be what is being reported.
  std::fputs(fmt::format("fairk: {}\n", io::printable(message)).c_str(), stderr);
}

}  // namespace fairk::cli
