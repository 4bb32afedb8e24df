// `fairk study`: its flags, and the order of its work.

#include <fmt/format.h>
#include <algorithm>
#include <csignal>
#include <filesystem>
#include <memory>
#include <set>

#include "../flags.hpp"
#include "../output.hpp"
#include "../pages/study_page.hpp"
#include "../stress_progress.hpp"
#include "io/error.hpp"
#include "io/files.hpp"
#include "output.hpp"

namespace fairk::cli::study {
namespace {

constexpr std::size_t most_samples = 10'000;

struct Settings {
  io::Request request;
  Design design;
  std::string folder;
  unsigned threads = 0;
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

void print_summary(const Findings& findings, const std::vector<std::string>& files) {
  fmt::print("{}{}\n\n", findings.samples > 1 ? "Means over " : "", describe(findings));
  if (!findings.means.empty()) fmt::print("{}\n", format_table(table_of_means(findings)));
  for (const std::string& note : findings.notes) fmt::print("{}\n", note);
  fmt::print("Wrote {}\n", io::printable(fmt::format("{}", fmt::join(files, ", "))));
}

/// Empty if it was interrupted before it had anything to show.
std::optional<Exit> conduct(const Settings& settings) {
  if (settings.folder.empty()) io::refuse("--out is needed: a folder for the figures and the page");
  const OutputFolder folder(settings.folder);
  const std::vector<std::string> files{folder.file("runs.csv"), folder.file("histograms.csv"),
                                       folder.file("samples.csv"), folder.file("study.html")};
  io::check_outputs(settings.request.path, files);
  const io::Input input = load(settings.request);
  const Plan plan(input, settings.design);

  std::vector<Run> runs;
  double seconds = 0;
  {
    Steward steward;
    runs = run_plan(plan, settings.threads, [&](std::size_t finished, std::size_t total) {
      steward.show(fmt::format("{} of {} runs", finished, total));
      return !Steward::interrupted();
    });
    seconds = steward.seconds();
  }
  if (runs.empty()) return std::nullopt;

  const Findings findings(plan, std::move(runs));
  io::write_file(files[0], runs_csv(findings));
  io::write_file(files[1], histograms_csv(findings));
  io::write_file(files[2], samples_csv(findings));
  io::write_file(files[3], pages::study_page(settings.request.path, findings));
  settings.json ? print_findings_json(findings, files, seconds) : print_summary(findings, files);
  if (!findings.means.empty()) return Exit::done;
  remark("the radii are infeasible on every sample, at every k");
  return Exit::infeasible;
}

Exit run_study(Settings settings) {
  if (settings.request.radius_sample && !settings.request.radius_seed) {
    settings.request.radius_seed = settings.design.seed;
  }
  const std::optional<Exit> code = conduct(settings);
  if (!code) remark("stopped before the first sample was finished, so nothing was written");
  Steward::pass_on_signal();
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
        settings.design.ks.assign(ks.begin(), ks.end());
        settings.request.k = *ks.begin();
      }};
  Flag& rank = *std::ranges::find(flags, "--radius-rank", &Flag::name);
  rank.value_name = "M|paper";
  rank.help = "Each ball holds M points of its sample, or the paper's floor(n/k) + 1, instead";
  rank.take = [&settings, take_number = rank.take](const std::string& word) {
    settings.design.paper_rank = word == "paper";
    // Any rank tells the reader to use default radii. The plan sets the true one for each k.
    take_number(settings.design.paper_rank ? "1" : word);
  };
}

std::vector<Flag> study_flags(Settings& settings) {
  using Text = const std::string&;
  Design& design = settings.design;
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
      threads_flag(settings.threads),
      json_flag(settings.json),
  };
}

}  // namespace
}  // namespace fairk::cli::study

namespace fairk::cli {

Command study_command() {
  const auto settings = std::make_shared<study::Settings>();
  std::vector<Flag> flags = problem_flags(settings->request);
  study::widen_problem_flags(flags, *settings);
  for (Flag& flag : study::study_flags(*settings)) flags.push_back(std::move(flag));
  return {"study", "Run the paper's experiments on any data, and draw its figures",
          "fairk study docs/examples/towns.csv -k 4,8,12 --out study", std::move(flags),
          [settings] { return study::run_study(*settings); }};
}

}  // namespace fairk::cli
