// The paper's figures, drawn from a study of the user's data.
#pragma once

#include <string>

#include "../study/findings.hpp"

namespace fairk::cli::pages {

[[nodiscard]] std::string study_page(const std::string& path, const study::Findings& findings);

}  // namespace fairk::cli::pages
