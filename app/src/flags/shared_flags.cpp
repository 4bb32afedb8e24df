#include "flags/shared_flags.hpp"

#include "fairk/io/error.hpp"

namespace fairk::app::detail {

io::Flag report_flag(std::optional<std::string>& path) {
  return {"--report", "FILE.html", "Write a page to look at in a browser",
          [&](const std::string& name) { path = name; }};
}

io::Flag threads_flag(unsigned& threads) {
  constexpr unsigned max_threads = 1024;
  return {"--threads", "N", "Threads to use (default, or 0: one for each core)",
          [&](const std::string& count) {
            threads = io::whole_number("--threads", count, 0, max_threads);
          }};
}

io::Flag delta_flag(std::function<void(const Rational&)> take, bool& given) {
  return {"--delta", "D",
          "For sparse: a representative stands for points within D radii (default 0.1)",
          [take = std::move(take), &given](const std::string& delta) {
            take(io::positive_number("--delta", delta));
            given = true;
          }};
}

void check_delta(bool given, fast::Method method) {
  if (given && method != fast::Method::sparse)
    io::refuse("--delta applies only to --method sparse");
}

}  // namespace fairk::app::detail
