#include "fuzz/program.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <mutex>

#include "fairk/io/error.hpp"
#include "program/printed.hpp"
#include "program/process.hpp"

namespace fairk::fuzz {
namespace {

using End = ProcessResult::End;

std::string last_line(std::string text) {
  constexpr std::size_t most = 200;
  text.erase(text.find_last_not_of(" \r\n") + 1);
  text.erase(0, text.rfind('\n') + 1);
  return io::printable(text.substr(0, most));
}

/// Empty if the run ended well.
std::string bad_ending(const ProcessResult& run, bool streams) {
  const bool signalled = run.end == End::signalled;
  if (!signalled && run.code == 0 && !(streams && run.end == End::exited)) return "";
  const std::string said = last_line(run.errors);
  return fmt::format("it {} {}{}{}{}", signalled ? "was killed by signal" : "exited with code",
                     run.code, streams ? " before a whole line of answer" : "",
                     said.empty() ? "" : ": ", said);
}

std::string lateness(double seconds, bool streams) {
  if (!streams) return fmt::format("it ran for more than {} s", seconds);
  return fmt::format("it gave no answer in {} s; it must end each with a newline, and flush it",
                     seconds);
}

/// Empty unless the run left an answer. What went wrong is in the judgement.
std::optional<Answer> answer_of(const ProcessResult& run, const ProgramSetup& setup, std::size_t n,
                                Judgement& judgement) {
  const auto passes = [&](std::string_view id, const std::string& fault) {
    judgement.require(id, fault.empty(), fault);
    return fault.empty();
  };
  if (run.end == End::cancelled ||
      !passes(in_time, run.end == End::timed_out ? lateness(setup.seconds, setup.streams) : "") ||
      !passes(detail::ends_well, bad_ending(run, setup.streams))) {
    return {};
  }
  if (run.end != End::flooded)
    return detail::read_printed(run.output, n, setup.expected, judgement);
  passes(well_formed, fmt::format("it printed more than {} bytes", most_output_bytes));
  return {};
}

}  // namespace

struct Program::Stream {
  std::mutex in_use;
  std::optional<LineProcess> process;
};

Program::Program(ProgramSetup setup)
    : setup_(std::move(setup)), stream_(std::make_unique<Stream>()) {}

Program::~Program() {
  try {
    if (stream_->process) stream_->process->dismiss();
  } catch (const std::exception&) {
    // It is killed all the same.
  }
}

Judgement Program::judge(const Case& posed, const std::function<bool()>& cancelled) const {
  std::string text = posed_json(posed);
  const std::size_t n = posed.problem.size();
  Judgement judgement;
  std::optional<Answer> answer;
  if (setup_.streams) {
    std::erase(text, '\n');
    const std::scoped_lock lock(stream_->in_use);
    if (cancelled()) return {};
    std::optional<LineProcess>& process = stream_->process;
    if (!process) process.emplace(setup_.path);
    answer = answer_of(process->ask(text + '\n', setup_.seconds, cancelled), setup_, n, judgement);
    // Whatever else it has to say would be taken for the next answer.
    if (!answer) process.reset();
  } else {
    const ProcessResult run = run_on_file(setup_.path, text, setup_.seconds, cancelled);
    answer = answer_of(run, setup_, n, judgement);
  }
  if (answer) detail::add_judgement(posed, *answer, setup_.expected, judgement);
  return judgement;
}

Judgement judge_program(const ProgramRules& rules, const Problem& problem,
                        const std::function<bool()>& cancelled) {
  const Expectations expected{{}, rules.fairness_factor, rules.cost_factor};
  return Program({rules.path, rules.seconds, false, expected}).judge({problem}, cancelled);
}

}  // namespace fairk::fuzz
