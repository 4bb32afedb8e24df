#include "stress/subject.hpp"

#include <algorithm>
#include <filesystem>

#include "fairk/io/error.hpp"
#include "fairk/io/input.hpp"
#include "fairk/io/instance_writer.hpp"
#include "fuzz/detail/origin.hpp"
#include "program/printed.hpp"

namespace fairk::fuzz::detail {
namespace {

std::vector<std::string> instance_files(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(path, error)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  if (error) io::refuse("cannot read {}: {}", path, error.message());
  if (files.empty()) io::refuse("{} holds no .json file to replay", path);
  std::ranges::sort(files);
  return files;
}

/// What a generated case has by construction must be asked of a file.
Case replayed_case(const std::string& file) {
  const io::Input input = io::read_input({.path = file, .format = io::Format::json});
  if (input.p > fast::max_p || input.size() > app::most_audited_points(input.p)) {
    io::refuse("{}: a replay takes at most {} points, and p up to {}", file,
               app::most_audited_points(input.p), fast::max_p);
  }
  Case drawn{io::to_exact(input), input.openings};
  const Instance instance(drawn.problem);
  const Verdict metric = checks::metric(instance.distances());
  if (metric.status == Status::violated) io::refuse("{} is no metric: {}", file, metric.detail);
  if (drawn.openings && !lp_value_pow(instance, *drawn.openings)) {
    io::refuse("{}: the openings are not feasible; `fairk audit` shows why", file);
  }
  return drawn;
}

/// A verdict on a changed case would say nothing about the file, so what cannot be given to the
/// program as it is, is refused.
Case replayed_for_program(const Case& read, const StressSettings& settings) {
  const Problem& problem = read.problem;
  if (settings.p && settings.p != problem.p) {
    io::refuse("its p is {}, and -p would make that {}", problem.p, *settings.p);
  }
  const auto is_one = [](const Rational& weight) { return weight == 1; };
  if (settings.unweighted && !std::ranges::all_of(problem.weights, is_one)) {
    io::refuse("it has weights, which --unweighted would take away");
  }
  return as_it_is(read, settings.program.expected.steps.has_value());
}

/// The file's own case has been accepted. One that is shrunk from it may need rounding.
Case posed_from_file(const Case& drawn, const Expectations& expected) {
  try {
    return as_it_is(drawn, expected.steps.has_value());
  } catch (const std::invalid_argument&) {
    return posed_case(drawn, expected);
  }
}

Judgement judge_function(const StressSettings& settings, const Case& posed) {
  const Reply reply = settings.function(posed_json(posed));
  Judgement judgement;
  judgement.require(ends_well, reply.failure.empty(), std::string(last_line(reply.failure)));
  if (!reply.failure.empty()) {
    judgement.observations.back().origin = origin_of_crash(reply.failure);
    return judgement;
  }
  const Expectations& expected = settings.program.expected;
  if (const auto answer = read_printed(reply.answer, posed.problem.size(), expected, judgement)) {
    add_judgement(posed, *answer, expected, judgement);
  }
  return judgement;
}

}  // namespace

Subject::Subject(const StressSettings& settings) : settings_(settings), program_(settings.program) {
  if (settings.replay) files_ = instance_files(*settings.replay);
  for (const std::string& file : files_) {
    Case& read = replayed_.emplace_back(replayed_case(file));
    if (!settings.has_program()) continue;
    if (read.openings && !settings.program.expected.steps) {
      remarks_.push_back(file + ": its openings are given to the program only with --steps");
    }
    try {
      read = replayed_for_program(read, settings);
    } catch (const std::invalid_argument& error) {
      io::refuse("{} cannot be replayed as it is: {}", file, error.what());
    }
  }
}

std::uint64_t Subject::cases() const { return files_.empty() ? settings_.cases : files_.size(); }

Case Subject::original(std::uint64_t number) const {
  if (!files_.empty()) return replayed_[number];
  if (settings_.family != nullptr) {
    return generate_case(*settings_.family, settings_.seed, number);
  }
  if (settings_.program.expected.steps) return generate_rounding_case(settings_.seed, number);
  return generate_case(settings_.seed, number);
}

Case Subject::draw(std::uint64_t number) const {
  const Case drawn = original(number);
  // Shrinking must keep the LP's openings, or each step would round other ones.
  return settings_.program.expected.steps && !drawn.openings ? posed(drawn) : drawn;
}

std::string Subject::label(std::uint64_t number) const {
  if (!files_.empty()) return std::filesystem::path(files_[number]).stem();
  std::string label = fmt::format("seed{}-case{}", settings_.seed, number);
  if (settings_.family != nullptr) label += fmt::format("-{}", settings_.family->name);
  if (settings_.p) label += fmt::format("-p{}", *settings_.p);
  return label;
}

Case Subject::posed(Case drawn) const {
  drawn.problem.p = settings_.p.value_or(drawn.problem.p);
  if (!settings_.has_program()) return drawn;
  drawn = files_.empty() ? posed_case(drawn, settings_.program.expected)
                         : posed_from_file(drawn, settings_.program.expected);
  if (settings_.unweighted) drawn.problem.weights.clear();
  return drawn;
}

std::string Subject::text_of(const Case& posed) const {
  return settings_.has_program() ? posed_json(posed)
                                 : io::instance_json(posed.problem, posed.openings);
}

Judgement Subject::judge(const Case& drawn, const std::function<bool()>& cancelled) const {
  if (settings_.function) return judge_function(settings_, posed(drawn));
  return settings_.has_program() ? program_.judge(posed(drawn), cancelled)
                                 : judge_case(posed(drawn));
}

}  // namespace fairk::fuzz::detail
