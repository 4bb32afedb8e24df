// The flags that mean the same in `solve` and `audit`.
#pragma once

#include "fairk/app/detail/flags.hpp"

namespace fairk::app::detail {

[[nodiscard]] io::Flag report_flag(std::optional<std::string>& path);
/// It sets `given` too.
[[nodiscard]] io::Flag delta_flag(std::function<void(const Rational&)> take, bool& given);
void check_delta(bool given, fast::Method method);

}  // namespace fairk::app::detail
