// `fairk study`: its flags, and what it prints and writes.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <csignal>
#include <filesystem>
#include <memory>
#include <set>

#include "common/flags.hpp"
#include "common/output.hpp"
#include "fairk/app/detail/flags.hpp"
#include "fairk/app/report.hpp"
#include "fairk/io/error.hpp"
#include "fairk/io/files.hpp"
#include "progress/long_run.hpp"

namespace fairk::cli::study {
namespace {

constexpr std::size_t most_samples = 10'000;

struct Settings {
  app::study::Request request;
  std::string folder;
  bool json = false;
};

/// The folder for the results. If it had to be made, it is removed again unless it gets some.
class OutputFolder {
 public:
  explicit OutputFolder(const std::string& path) : path_(path) {
    std::error_code error;
    made_ = std::filesystem::create_directories(path_, error);
    if (error) io::refuse("cannot make the folder {}: {}", path, error.message());
  }
  ~OutputFolder() {
    std::error_code not_empty;
    if (made_) std::filesystem::remove(path_, not_empty);
  }
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  [[nodiscard]] std::string file(std::string_view name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
  bool made_ = false;
};

/// With a progress line, and with signals that end it after the samples so far.
std::optional<app::study::Findings> conduct_interactively(app::study::Request request) {
  io::Input input = app::study::read_input(request);
  for (const std::string& note : input.notes) remark(note);
  LongRun long_run;
  request.on_progress = [&](std::size_t finished, std::size_t total) {
    long_run.show(fmt::format("{} of {} runs", finished, total));
    return !LongRun::interrupted();
  };
  return app::study::conduct(request, std::move(input));
}

/// The four files and then the summary, each whatever becomes of the others.
void deliver(const app::study::Findings& findings, const std::vector<std::string>& files,
             bool json) {
  std::vector<std::string> written;
  const auto write = [&](const std::string& path, const std::string& text) {
    io::write_file(path, text);
    written.push_back(path);
  };
  const auto print_summary = [&] {
    if (json) return print(app::to_json_text(findings, written) + '\n');
    const std::string names = io::printable(fmt::format("{}", fmt::join(written, ", ")));
    print(app::to_text(findings) + (written.empty() ? "" : "Wrote " + names + '\n'));
  };
  io::detail::write_all({[&] { write(files[0], app::runs_csv(findings)); },
                         [&] { write(files[1], app::histograms_csv(findings)); },
                         [&] { write(files[2], app::samples_csv(findings)); },
                         [&] { write(files[3], app::to_html(findings)); }, print_summary});
}

/// Empty if it was interrupted before it had anything to show.
std::optional<Exit> conduct(const Settings& settings) {
  if (settings.folder.empty()) io::refuse("--out is needed: a folder for the figures and the page");
  if (settings.request.design.time_limit && !settings.request.design.prove)
    io::refuse("--time-limit needs --prove");
  const OutputFolder folder(settings.folder);
  const std::vector<std::string> files{folder.file("runs.csv"), folder.file("histograms.csv"),
                                       folder.file("samples.csv"), folder.file("study.html")};
  io::check_outputs(settings.request.problem.path, files);
  const std::optional<app::study::Findings> findings = conduct_interactively(settings.request);
  if (!findings) return std::nullopt;

  deliver(*findings, files, settings.json);
  if (!findings->means.empty()) return Exit::done;
  remark("the radii are infeasible on every sample, at every k");
  return Exit::infeasible;
}

Exit run_study(const Settings& settings) {
  const std::optional<Exit> code = conduct(settings);
  if (!code) remark("stopped before the first sample was finished, so nothing was written");
  LongRun::pass_on_signal();
  if (!code) std::raise(SIGINT);
  return code.value_or(Exit::check_failed);
}

/// A study takes a list for k, and a radius rank that follows it.
void widen_problem_flags(std::vector<Flag>& flags, Settings& settings) {
  *std::ranges::find(flags, "-k", &Flag::name) = {
      "-k", "K,K", "The numbers of centres to try", [&](const std::string& list) {
        std::set<std::size_t> ks;
        for (const std::string& k : split_list(list)) {
          ks.insert(io::whole_number("k", k, 1, io::max_count));
        }
        settings.request.design.ks.assign(ks.begin(), ks.end());
      }};
  Flag& rank = *std::ranges::find(flags, "--radius-rank", &Flag::name);
  rank.value_name = "M|paper";
  rank.help = "Each ball holds M points of its sample, or the paper's floor(n/k) + 1, instead";
  rank.take = [&settings, take_number = rank.take](const std::string& word) {
    settings.request.design.paper_rank = word == "paper";
    if (!settings.request.design.paper_rank) take_number(word);
  };
}

std::vector<Flag> study_flags(Settings& settings) {
  using Text = const std::string&;
  app::study::Design& design = settings.request.design;
  return {
      {"--out", "DIR", "Write the raw figures and the page in this folder (required)",
       [&](Text path) { settings.folder = path; }},
      {"--samples", "N",
       fmt::format("How many random samples to draw (default {})", design.samples),
       [&](Text count) { design.samples = io::whole_number("--samples", count, 1, most_samples); }},
      {"--sample-size", "N", fmt::format("The points in each (default {})", design.sample_size),
       [&](Text size) {
         design.sample_size = io::whole_number("--sample-size", size, 1, io::max_count);
       }},
      {"--seed", "S", "The seed of the samples and of the methods (default 0)",
       [&](Text seed) { design.seed = io::whole_number("--seed", seed, 0, io::max_seed); }},
      {"--delta", "D", fmt::format("For the method sparse (default {})", design.delta),
       [&](Text delta) { design.delta = to_double(io::positive_number("--delta", delta)); }},
      {"--prove", "", "Branch until each optimum is proved, for the true ratios",
       [&](Text) { design.prove = true; }},
      {"--time-limit", "SECONDS", "For --prove: give up on each optimum after this long",
       [&](Text seconds) {
         design.time_limit = to_double(io::non_negative_number("--time-limit", seconds));
       }},
      app::detail::threads_flag(settings.request.threads),
      json_flag(settings.json),
  };
}

}  // namespace
}  // namespace fairk::cli::study

namespace fairk::cli {

Command study_command() {
  const auto settings = std::make_shared<study::Settings>();
  std::vector<Flag> flags = problem_flags(settings->request.problem);
  study::widen_problem_flags(flags, *settings);
  for (Flag& flag : study::study_flags(*settings)) flags.push_back(std::move(flag));
  return {"study", "Run the paper's experiments on any data, and draw its figures",
          "fairk study docs/examples/towns.csv -k 4,8,12 --out study", std::move(flags),
          [settings] { return study::run_study(*settings); }};
}

}  // namespace fairk::cli
