// Runs the real fairk program as a user would, on files in a scratch folder.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace fairk::testing {

struct Outcome {
  int exit_code = 0;
  std::string out;
  std::string err;
};

/// `input` is the program's standard input. No shell is involved, unless there is a `setup` for one
/// to run first, such as "ulimit -f 1".
Outcome run_fairk(const std::vector<std::string>& arguments, const std::string& input = "",
                  const std::string& setup = "");

/// A fresh folder, removed with its contents at the end of the scope.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ / name; }
  /// Returns the new file's path.
  [[nodiscard]] std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace fairk::testing
