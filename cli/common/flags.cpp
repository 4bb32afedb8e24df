#include "common/flags.hpp"

namespace fairk::cli {

Flag json_flag(bool& json) {
  return {"--json", "", "Print one JSON object", [&](const std::string&) { json = true; }};
}

}  // namespace fairk::cli
