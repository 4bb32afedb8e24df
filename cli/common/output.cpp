#include "common/output.hpp"

#include <cstdio>

#include "fairk/io/error.hpp"

namespace fairk::cli {

void remark(std::string_view message) {
  // Unlike fmt::print, this does not throw on a full disk, which may be what is being reported.
  std::fputs(fmt::format("fairk: {}\n", io::printable(message)).c_str(), stderr);
}

}  // namespace fairk::cli
