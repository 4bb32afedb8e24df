// What a campaign or a hunt found, for people or as JSON.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "fairk/io/detail/figures.hpp"
#include "fairk/io/error.hpp"
#include "fuzz/detail/stress.hpp"
#include "program/parse_json.hpp"

namespace fairk::fuzz::detail {
namespace {

using io::figure;
using io::Json;
using io::Round;
using io::TextRows;

std::string shape_of(const Exhibit& exhibit) {
  const Problem& problem = exhibit.drawn.problem;
  return fmt::format("n = {}, k = {}, p = {}", problem.size(), problem.k, problem.p);
}

std::string case_name(const StressReport& report, std::uint64_t number) {
  return report.files.empty() ? std::to_string(number) : report.files[number];
}

std::string share_of_cases(std::uint64_t count, const Tally& tally) {
  return fmt::format("{:.1f}%", 100.0 * count / std::max<std::uint64_t>(tally.cases, 1));
}

double hunted_ratio(const HuntResult& hunt) {
  return root(hunt.ratio_pow, hunt.worst.drawn.problem.p);
}

bool is_check_id(std::string_view id) {
  const auto among = [&](const auto&... lists) {
    return (std::ranges::count(lists, id) + ...) > 0;
  };
  return among(check_ids, tuned_check_ids, sparse_check_ids, jkl_check_ids, inf_check_ids);
}

TextRows check_rows(const StressReport& report) {
  const Tally& tally = report.tally;
  TextRows rows{{"check", "reached", "", "violated", "excused", "tightest", "at case"}};
  for (const CheckTally& check : tally.checks) {
    rows.push_back({std::string(check.id), std::to_string(check.reached),
                    share_of_cases(check.reached, tally), std::to_string(check.violated),
                    std::to_string(check.excused)});
    if (!check.tightest) continue;
    rows.back().push_back(io::ratio_figure(*check.tightest));
    rows.back().push_back(case_name(report, check.tightest_case));
  }
  if (!tally.branches.empty()) rows.insert(rows.end(), {{}, {"branch", "taken"}});
  for (const auto& [branch, count] : tally.branches) {
    rows.push_back({std::string(branch), std::to_string(count), share_of_cases(count, tally)});
  }
  return rows;
}

std::string exhibit_text(const Exhibit& exhibit) {
  return exhibit.file ? fmt::format("  saved as {}\n", *exhibit.file) : exhibit.text;
}

std::string breach_text(const StressReport& report, const Breach& breach) {
  std::vector<std::string> names;
  for (const std::uint64_t number : breach.numbers) names.push_back(case_name(report, number));
  if (breach.count > names.size()) names.emplace_back("...");
  const bool failed = breach.first.grade == Grade::failed;
  std::string text =
      fmt::format("\n{}: {} in {}: {}\n", failed ? "FAILURE" : "finding", breach.first.id,
                  io::counted(breach.count, "case"), fmt::join(names, ", "));
  if (!failed) text += "  the paper's published factor is exceeded, as a correct run may do\n";
  const auto is_same_check = [&](const Breach& other) { return other.first.id == breach.first.id; };
  if (!breach.first.origin.empty() && std::ranges::count_if(report.breaches, is_same_check) > 1) {
    text += fmt::format("  origin: {}\n", io::printable(breach.first.origin));
  }
  if (!report.files.empty() && breach.unshrunk_detail != breach.first.detail) {
    text += fmt::format("  the first, as it is: {}\n", breach.unshrunk_detail);
  }
  if (!breach.exhibit) return fmt::format("{}  the first: {}\n", text, breach.first.detail);
  return fmt::format("{}  the first, shrunk to {}: {}\n{}", text, shape_of(*breach.exhibit),
                     breach.first.detail, exhibit_text(*breach.exhibit));
}

std::string hunt_text(Quarry quarry, const HuntResult& hunt) {
  const double p = hunt.worst.drawn.problem.p;
  const std::string ratio = figure(hunted_ratio(hunt), Round::down);
  const std::string worst =
      quarry == Quarry::cost
          ? fmt::format("cost / F: {}; the published factor is {}, and the proved one {}", ratio,
                        figure(std::exp2(1 + 2 / p)), figure(std::exp2(2 + 1 / p)))
          : fmt::format("violation: {}; the proved factor is 8", ratio);
  return fmt::format("\nworst {}\n  at {}\n{}", worst, shape_of(hunt.worst),
                     exhibit_text(hunt.worst));
}

TextRows closing_rows(const StressSettings& settings, const StressReport& report) {
  const Tally& tally = report.tally;
  std::string range = settings.replay
                          ? "from " + *settings.replay
                          : fmt::format("of seed {}, from case {}", settings.seed, settings.first);
  if (!report.stopped_by.empty()) range += "; stopped early by " + report.stopped_by;
  return {{},
          {"cases", std::to_string(tally.cases), range},
          {"failures", std::to_string(tally.failures)},
          {"findings", std::to_string(tally.findings), "beyond the published cost factor"},
          {"excused", std::to_string(tally.excused), "differences within rounding error"},
          {"seconds", fmt::format("{:.1f}", report.seconds)}};
}

void add_exhibit(Json& object, const std::optional<Exhibit>& exhibit) {
  object["file"] = exhibit && exhibit->file ? Json(*exhibit->file) : Json();
  object["instance"] = exhibit ? parse_json<Json>(exhibit->text) : Json();
}

Json breaches_json(const std::vector<Breach>& breaches, Grade grade) {
  Json list = Json::array();
  for (const Breach& breach : breaches) {
    if (breach.first.grade != grade) continue;
    list.push_back({{"id", breach.first.id},
                    {"count", breach.count},
                    {"first_cases", breach.numbers},
                    {"detail", breach.first.detail},
                    {"unshrunk_detail", breach.unshrunk_detail},
                    {"origin", io::printable(breach.first.origin)}});
    add_exhibit(list.back(), breach.exhibit);
  }
  return list;
}

}  // namespace

std::string to_text(const StressSettings& settings, const StressReport& report) {
  std::string text = io::format_table(check_rows(report));
  for (const Breach& breach : report.breaches) text += breach_text(report, breach);
  if (report.hunt && settings.hunt) text += hunt_text(*settings.hunt, *report.hunt);
  return text + io::format_table(closing_rows(settings, report));
}

std::string to_json_text(const StressSettings& settings, const StressReport& report) {
  const Tally& tally = report.tally;
  Json object{{"cases", tally.cases},
              {"failures", tally.failures},
              {"findings", tally.findings},
              {"excused", tally.excused},
              {"seed", settings.replay ? Json() : Json(settings.seed)},
              {"first", settings.first}};
  for (const char* key : {"reached", "compared", "tightest", "branches"}) {
    object[key] = Json::object();
  }
  for (const CheckTally& check : tally.checks) {
    const std::string id(check.id);
    const bool is_check = settings.has_program() || is_check_id(id);
    object[is_check ? "reached" : "compared"][id] = check.reached;
    object["tightest"][id] = io::json_number(check.tightest);
  }
  for (const auto& [branch, count] : tally.branches)
    object["branches"][std::string(branch)] = count;
  object["failed"] = breaches_json(report.breaches, Grade::failed);
  object["found"] = breaches_json(report.breaches, Grade::finding);
  if (settings.replay) object["files"] = report.files;
  if (report.hunt) {
    object["hunt"] = {{"ratio", hunted_ratio(*report.hunt)},
                      {"ratio_pow", to_string(report.hunt->ratio_pow)}};
    add_exhibit(object["hunt"], report.hunt->worst);
  }
  object["stopped_early"] = !report.stopped_by.empty();
  object["seconds"] = report.seconds;
  return io::json_text(object);
}

}  // namespace fairk::fuzz::detail
