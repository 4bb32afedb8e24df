#include "fuzz/detail/stress.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <filesystem>
#include <limits>

#include "fairk/io/error.hpp"
#include "fairk/io/files.hpp"
#include "fuzz/shrink.hpp"
#include "program/printed.hpp"
#include "stress/subject.hpp"

namespace fairk::fuzz::detail {
namespace {

/// Before the work, so that a long campaign cannot end with nowhere to put what it found.
void prepare_folder(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) io::refuse("cannot make the folder {}: {}", folder, error.message());
  io::check_outputs("", {folder + "/failure.json"});
}

/// The failure of `in_time`, or null.
const Observation* time_out_in(const Judgement& judgement) {
  const Observation* failure = judgement.first(Grade::failed);
  return failure != nullptr && failure->id == in_time ? failure : nullptr;
}

bool same_failure(const Observation& a, const Observation& b) {
  return a.id == b.id && a.grade == b.grade && a.origin == b.origin;
}

class Stress {
 public:
  Stress(const StressSettings& settings, const Onlooker& onlooker)
      : settings_(settings), onlooker_(onlooker), subject_(settings) {
    if (settings.out) prepare_folder(*settings.out);
    report_.files = subject_.files();
    // What is never reached must show too.
    if (settings.hunt) {
      for (const std::string_view id : check_ids) report_.tally.check(id);
    } else if (!settings.has_program()) {
      for (const std::string_view id : judged_ids()) report_.tally.check(id);
    } else if (settings.program.expected.steps) {
      for (const std::string_view id : step_ids) report_.tally.check(id);
    }
  }

  StressReport run() && {
    const auto start = std::chrono::steady_clock::now();
    if (settings_.hunt) {
      hunt(*settings_.hunt);
    } else {
      campaign();
      // Only now, since a function that asks for openings starts its campaign again with them.
      for (const std::string& line : subject_.remarks()) onlooker_.on_remark(line);
      remark_on_unjudged_factors();
    }
    if (report_.tally.cases == subject_.cases()) report_.stopped_by.clear();
    report_.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return std::move(report_);
  }

 private:
  void campaign() {
    // Each run out of time costs the whole limit, so the first ends the campaign. A stream is given
    // up only when it seems never to answer.
    const std::uint64_t most_late_in_a_row = settings_.program.streams ? 10 : 1;
    std::uint64_t late_in_a_row = 0;
    std::atomic<std::uint64_t> last = std::numeric_limits<std::uint64_t>::max();
    const auto judge = [&](std::uint64_t number) {
      const auto cancelled = [&] { return number > last || onlooker_.interrupted(); };
      return cancelled() ? Judgement() : subject_.judge(subject_.draw(number), cancelled);
    };
    const auto take = [&](std::uint64_t number, const Judgement& judgement) {
      const Observation* late = time_out_in(judgement);
      late_in_a_row = late != nullptr ? late_in_a_row + 1 : 0;
      if (late_in_a_row == most_late_in_a_row ||
          (late != nullptr && late->origin == never_started)) {
        last = number;
        report_.stopped_by = "a run over the time limit";
      }
      record(number, judgement, [&] { return subject_.draw(number); });
      return number < last;
    };
    fuzz::run({settings_.first, subject_.cases(), settings_.threads, judge, take,
               [&] { return go_on(""); }, static_cast<bool>(settings_.function)});
  }

  /// A factor is judged only where fully fair centres are known. A campaign with no such case has
  /// no failures, which must not be taken for a pass.
  void remark_on_unjudged_factors() {
    const Expectations& expected = settings_.program.expected;
    for (const auto& [id, asked] : {std::pair{"fairness", expected.fairness_factor.has_value()},
                                    std::pair{"cost", expected.cost_factor.has_value()}}) {
      Tally& tally = report_.tally;
      if (!asked || tally.check(id).reached > 0 || tally.failures == tally.cases) continue;
      onlooker_.on_remark(fmt::format(
          "--{}-factor was judged on no case, as the search found no fully fair optimum", id));
    }
  }

  void hunt(Quarry quarry) {
    const unsigned p = settings_.p.value_or(2);
    Judgement latest;
    const auto judge = [&](const std::vector<Verdict>& verdicts) {
      latest = {};
      for (const Verdict& verdict : verdicts) latest.add(verdict, p);
      if (latest.first(Grade::failed) == nullptr) report_.tally.add(report_.tally.cases, latest);
    };
    const Catch found = fuzz::hunt({quarry, p, settings_.seed, settings_.cases, judge},
                                   [&](std::uint64_t, const Catch& best) {
                                     return go_on(fmt::format(", worst ratio {:.4f}", best.ratio));
                                   });
    if (latest.first(Grade::failed) != nullptr) {
      report_.stopped_by = "a failure";
      record(report_.tally.cases, latest, [&] { return found.worst; });
      return;
    }
    const char* const name = quarry == Quarry::cost ? "cost" : "fairness";
    const std::string stem =
        fmt::format("worst-{}-p{}-seed{}-steps{}", name, p, settings_.seed, report_.tally.cases);
    report_.hunt = {saved(found.worst, stem), found.ratio_pow};
  }

  bool go_on(const std::string& news) {
    const Tally& tally = report_.tally;
    onlooker_.on_progress(fmt::format("{} of {} cases, {} failed{}", tally.cases, subject_.cases(),
                                      tally.failures, news));
    if (!onlooker_.interrupted()) return true;
    report_.stopped_by = "a signal";
    return false;
  }

  /// Counts the case, and shrinks it if it is the first to fail in its way.
  void record(std::uint64_t number, const Judgement& judgement, const std::function<Case()>& draw) {
    constexpr std::size_t most_listed = 10;
    // A program whose every message is new must not have every case shrunk and listed.
    constexpr std::ptrdiff_t most_origins = 25;
    report_.tally.add(number, judgement);
    const Observation* seen = judgement.first(Grade::failed);
    if (seen == nullptr) seen = judgement.first(Grade::finding);
    if (seen == nullptr) return;

    Observation broken = *seen;
    std::vector<Breach>& breaches = report_.breaches;
    const auto is_same = [&](const Breach& known) { return same_failure(known.first, broken); };
    const auto is_same_check = [&](const Breach& known) { return known.first.id == broken.id; };
    const bool pooled = std::ranges::none_of(breaches, is_same) &&
                        std::ranges::count_if(breaches, is_same_check) >= most_origins;
    if (pooled) broken.origin = "various others";
    auto breach = std::ranges::find_if(breaches, is_same);
    if (breach == breaches.end()) {
      breach = breaches.insert(breach, Breach{broken});
      if (!pooled && (broken.grade == Grade::failed || settings_.keep_findings)) {
        const std::string stem = fmt::format("{}-{}", broken.id, subject_.label(number));
        breach->exhibit = saved(subject_.posed(shrunk(draw(), breach->first)), stem);
      }
    }
    if (++breach->count <= most_listed) breach->numbers.push_back(number);
  }

  /// A small case whose first failure is the same. `broken` becomes what is seen on it.
  Case shrunk(Case drawn, Observation& broken) {
    ShrinkLimits limits;
    // Each step takes the whole time limit, and a case that was never read is not to blame.
    if (broken.id == in_time) limits.steps = broken.origin == never_started ? 0 : 3;
    const auto still_breaks = [&](const Case& simpler) {
      if (!go_on(fmt::format(", shrinking at n = {}", simpler.problem.size()))) return false;
      const Judgement judgement = subject_.judge(simpler, onlooker_.interrupted);
      const Observation* seen = judgement.first(broken.grade);
      if (seen == nullptr || !same_failure(*seen, broken)) return false;
      broken = *seen;
      return true;
    };
    return shrink(std::move(drawn), still_breaks, limits);
  }

  /// A file that cannot be written after all is no reason to lose the case: the report prints it.
  Exhibit saved(const Case& posed, const std::string& stem) const {
    Exhibit exhibit{posed, subject_.text_of(posed)};
    if (!settings_.out) return exhibit;
    const std::string file = std::filesystem::path(*settings_.out) / (stem + ".json");
    try {
      io::write_file(file, exhibit.text);
      exhibit.file = file;
    } catch (const std::invalid_argument& error) {
      onlooker_.on_remark(error.what());
    }
    return exhibit;
  }

  const StressSettings& settings_;
  const Onlooker& onlooker_;
  const Subject subject_;
  StressReport report_;
};

}  // namespace

StressReport stress(const StressSettings& settings, const Onlooker& onlooker) {
  return Stress(settings, onlooker).run();
}

}  // namespace fairk::fuzz::detail
