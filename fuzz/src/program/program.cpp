#include "fuzz/program.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <mutex>

#include "fairk/io/error.hpp"
#include "fuzz/detail/origin.hpp"
#include "program/printed.hpp"
#include "program/process.hpp"

namespace fairk::fuzz {
namespace {

using End = ProcessResult::End;

Patience patience_of(const ProgramSetup& setup) {
  return {setup.startup_seconds + setup.seconds, setup.seconds};
}

Observation timing_of(const ProcessResult& run, const ProgramSetup& setup) {
  if (run.end == End::never_read) {
    return {
        in_time,
        Grade::failed,
        fmt::format("it had not begun to read its case after {:g} s; if its start-up takes that "
                    "long, raise --time-limit",
                    patience_of(setup).to_start),
        {},
        std::string(detail::never_started)};
  }
  if (run.end != End::timed_out) return {in_time};
  return {in_time, Grade::failed,
          setup.streams
              ? fmt::format("it gave no answer in {} s, beyond the time allowed for start-up; it "
                            "must end each with a newline, and flush it",
                            setup.seconds)
              : fmt::format("it ran for more than {} s after opening its case (start-up is not "
                            "counted if it comes before that, or with --stream)",
                            setup.seconds)};
}

Observation ending_of(const ProcessResult& run, bool streams) {
  constexpr std::size_t most_shown = 200;
  const bool signalled = run.end == End::signalled;
  if (!signalled && run.code == 0 && !(streams && run.end == End::exited)) {
    return {detail::ends_well};
  }
  const std::string how =
      fmt::format("{} {}", signalled ? "was killed by signal" : "exited with code", run.code);
  const std::string said = io::printable(detail::last_line(run.errors).substr(0, most_shown));
  const std::string origin = detail::origin_of_crash(run.errors);
  return {detail::ends_well,
          Grade::failed,
          fmt::format("it {}{}{}{}", how, streams ? " before a whole line of answer" : "",
                      said.empty() ? "" : ": ", said),
          {},
          fmt::format("it {}{}{}", how, origin.empty() ? "" : ": ", origin)};
}

/// Empty unless the run left an answer. What went wrong is in the judgement.
std::optional<Answer> answer_of(const ProcessResult& run, const ProgramSetup& setup, std::size_t n,
                                Judgement& judgement) {
  const auto passes = [&](Observation seen) {
    return judgement.observations.emplace_back(std::move(seen)).grade == Grade::passed;
  };
  if (run.end == End::cancelled || !passes(timing_of(run, setup)) ||
      !passes(ending_of(run, setup.streams))) {
    return {};
  }
  if (run.end != End::flooded)
    return detail::read_printed(run.output, n, setup.expected, judgement);
  passes(detail::malformed(fmt::format("it printed more than {} bytes", most_output_bytes)));
  return {};
}

}  // namespace

struct Program::Stream {
  explicit Stream(const ProgramSetup& setup)
      : warm_up(std::min(setup.startup_seconds, 10 * setup.seconds)) {}

  /// A new process may go on starting after it has read, as when it compiles on first use. So its
  /// first answer may be late. Start-up does not recur, so the case is then asked and timed again.
  ProcessResult ask(const ProgramSetup& setup, const std::string& line,
                    const std::function<bool()>& cancelled) {
    if (never_started) return {End::never_read};
    if (!process) {
      Patience patience = patience_of(setup);
      patience.to_answer += std::max(warm_up, 2 * slowest_first_answer);
      ProcessResult first = process.emplace(setup.path).ask(line, patience, cancelled);
      never_started = first.end == End::never_read;
      if (first.end == End::timed_out) warm_up /= 2;
      if (first.end != End::answered) return first;
      warm_up = 0;
      slowest_first_answer =
          std::min(std::max(slowest_first_answer, first.seconds), setup.startup_seconds);
      if (first.seconds <= setup.seconds) return first;
    }
    return process->ask(line, patience_of(setup), cancelled);
  }

  std::mutex in_use;
  std::optional<LineProcess> process;
  /// How late a first answer may be until one has been timed. It is halved whenever it is spent in
  /// vain, so that a program that never answers is soon given up.
  double warm_up;
  double slowest_first_answer = 0;
  /// The cases that other threads have waiting need not each wait for that again.
  bool never_started = false;
};

Program::Program(ProgramSetup setup)
    : setup_(std::move(setup)), stream_(std::make_unique<Stream>(setup_)) {}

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
    answer = answer_of(stream_->ask(setup_, text + '\n', cancelled), setup_, n, judgement);
    // Whatever else it has to say would be taken for the next answer.
    if (!answer) stream_->process.reset();
  } else {
    const ProcessResult run = run_on_file(setup_.path, text, patience_of(setup_), cancelled);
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
