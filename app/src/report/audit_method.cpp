#include "report/audit_method.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "fairk/app/methods.hpp"

namespace fairk::app {

TextRows audited_method_rows(const io::RowNames& names, const Instance& instance,
                             const Audit& audit) {
  std::vector<std::string> facts;
  if (const auto& sparse = audit.sparse) {
    facts.push_back("delta = " + to_short_string(sparse->delta));
    facts.push_back(counted(sparse->groups.size(), "representative"));
    if (sparse->lp.every_point_may_open) facts.emplace_back("every point as a candidate");
  }
  if (audit.trace && audit.method != fast::Method::fair_round) {
    facts.push_back("beta = " + to_short_string(audit.trace->beta));
  }
  if (audit.jkl) facts.push_back("a = " + to_short_string(audit.jkl->factor));

  TextRows rows;
  if (audit.method != fast::Method::fair_round) {
    rows.push_back({"method", std::string(info_of(audit.method).name),
                    fmt::format("{}", fmt::join(facts, ", "))});
  }
  if (instance.p_is_infinite && audit.threshold && !audit.threshold->witnesses.empty()) {
    rows.push_back({"threshold", figure(audit.threshold->threshold),
                    fmt::format("with witnesses {}",
                                fmt::join(names.numbers(audit.threshold->witnesses), ","))});
  }
  return rows;
}

Json audited_method_json(const io::RowNames& names, const Instance& instance, const Audit& audit) {
  Json object{{"method", info_of(audit.method).name}};
  for (const char* key : {"beta", "delta", "representatives", "every_point_may_open",
                          "sparse_lp_value_pow", "cover_factor", "threshold", "witnesses"}) {
    object[key] = nullptr;
  }
  if (audit.trace) object["beta"] = to_string(audit.trace->beta);
  if (const auto& sparse = audit.sparse) {
    object["delta"] = to_string(sparse->delta);
    object["representatives"] = sparse->groups.size();
    object["every_point_may_open"] = sparse->lp.every_point_may_open;
    if (const auto value =
            lp_value_pow(sparse_clients(instance, sparse->groups), sparse->lp.openings)) {
      object["sparse_lp_value_pow"] = to_string(*value);
    }
  }
  if (audit.jkl) object["cover_factor"] = to_string(audit.jkl->factor);
  if (audit.threshold) {
    object["threshold"] = to_string(audit.threshold->threshold);
    object["witnesses"] = names.numbers(audit.threshold->witnesses);
  }
  return object;
}

}  // namespace fairk::app
