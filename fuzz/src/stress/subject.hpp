// Where the cases of a campaign come from, and what is tested on them: fairk, or another program.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "fuzz/detail/stress.hpp"

namespace fairk::fuzz::detail {

class Subject {
 public:
  /// Reads the files of a replay. Throws std::invalid_argument on a bad one, or if there are none.
  explicit Subject(const StressSettings& settings);

  [[nodiscard]] std::uint64_t cases() const;
  [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
  /// What the files hold that is not used, a line each.
  [[nodiscard]] const std::vector<std::string>& remarks() const { return remarks_; }

  [[nodiscard]] Case draw(std::uint64_t number) const;
  /// For the name of a file.
  [[nodiscard]] std::string label(std::uint64_t number) const;

  /// The case as it is tested and saved. Shrinking works on the case as it was drawn.
  [[nodiscard]] Case posed(Case drawn) const;
  /// The instance file of a posed case.
  [[nodiscard]] std::string text_of(const Case& posed) const;
  [[nodiscard]] Judgement judge(const Case& drawn, const std::function<bool()>& cancelled) const;

 private:
  [[nodiscard]] Case original(std::uint64_t number) const;

  const StressSettings& settings_;
  const Program program_;
  std::vector<std::string> files_;
  std::vector<Case> replayed_;
  std::vector<std::string> remarks_;
};

}  // namespace fairk::fuzz::detail
