// A command as plain data: its flags and what it does. Only main.cpp knows the argument parser.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace fairk::cli {

enum class Exit { done = 0, check_failed = 1, bad_input = 2, infeasible = 3 };

struct Flag {
  /// "-k" or "--gap". Without a dash, as in "INPUT", it is a required positional argument.
  std::string name;
  /// What the help calls its value. Empty for a switch, which takes none.
  std::string value_name;
  std::string help;
  /// Called with the value, if the flag is given. Throws std::invalid_argument on a bad one.
  std::function<void(const std::string&)> take;
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Flag> flags;
  /// May throw: main prints the message, and exits with `bad_input` for std::invalid_argument,
  /// `infeasible` for fast::InfeasibleRadii and `check_failed` for anything else.
  std::function<Exit()> run;
};

[[nodiscard]] Command solve_command();
[[nodiscard]] Command audit_command();
[[nodiscard]] Command verify_command();
[[nodiscard]] Command stress_command();
[[nodiscard]] Command study_command();

}  // namespace fairk::cli
