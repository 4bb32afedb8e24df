// The fast library knows nothing of `on_long_work`, so its progress callback stands in.
#pragma once

#include "fairk/fast.hpp"
#include "fairk/proofs/detail/memory.hpp"

namespace fairk::app {

inline fast::Result solve_interruptibly(const fast::Problem& problem, fast::Options options) {
  if (fairk::detail::on_long_work != nullptr) {
    options.on_progress = [own = options.on_progress](const fast::Progress& progress) {
      fairk::detail::allow_interruption();
      return !own || own(progress);
    };
  }
  return fast::solve(problem, options);
}

}  // namespace fairk::app
