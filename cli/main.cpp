// The fairk command: parses the arguments, runs one command, and turns any failure into one line
// and an exit code.

#include <CLI/CLI.hpp>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "command.hpp"
#include "fairk/fast.hpp"
#include "io/error.hpp"
#include "output.hpp"

namespace fairk::cli {
namespace {

void add_command(CLI::App& app, const Command& command) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary);
  parser.footer("Example:\n  " + command.example);
  for (const Flag& flag : command.flags) {
    if (flag.value_name.empty()) {
      parser.add_flag_callback(
          flag.name, [&flag] { flag.take(""); }, flag.help);
    } else {
      parser.add_option_function<std::string>(flag.name, flag.take, flag.help)
          ->type_name(flag.value_name)
          ->required(!flag.name.starts_with('-'));
    }
  }
}

Exit dispatch(int argc, char** argv) {
  const std::vector<Command> commands{solve_command(), audit_command(), verify_command(),
                                      stress_command()};

  CLI::App app("Individually fair k-clustering", "fairk");
  app.set_version_flag("--version", "fairk " FAIRK_VERSION);
  app.require_subcommand(0, 1);
  for (const Command& command : commands) add_command(app, command);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& help_or_version) {
    app.exit(help_or_version);
    return Exit::done;
  } catch (const CLI::ParseError& error) {
    io::refuse("{} (see --help)", error.what());
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return command.run();
  }
  io::refuse("a command is needed, as in `{}` (see --help)", commands.front().example);
}

Exit report(std::string_view message, Exit code) {
  remark(message);
  return code;
}

Exit run_guarded(int argc, char** argv) {
  try {
    const Exit code = dispatch(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      io::refuse("cannot write the output: {}", std::strerror(errno));
    }
    return code;
  } catch (const fast::InfeasibleRadii& error) {
    return report(error.what(), Exit::infeasible);
  } catch (const std::invalid_argument& error) {
    return report(error.what(), Exit::bad_input);
  } catch (const std::bad_alloc&) {
    return report("there is not enough memory for this input", Exit::bad_input);
  } catch (const std::exception& error) {
    return report(error.what(), Exit::check_failed);
  }
}

}  // namespace
}  // namespace fairk::cli

int main(int argc, char** argv) { return static_cast<int>(fairk::cli::run_guarded(argc, argv)); }
