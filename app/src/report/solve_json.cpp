// The object that `fairk solve --json` prints. Its keys are a contract: add, but never rename.

#include <nlohmann/json.hpp>

#include "report/solve_parts.hpp"
#include "report/text.hpp"

namespace fairk::app {
namespace {

Json json_truth(std::optional<bool> truth) { return truth ? Json(*truth) : Json(); }

std::string_view full_fairness_word(fast::FullFairness verdict) {
  if (verdict == fast::FullFairness::exists) return "exists";
  return verdict == fast::FullFairness::impossible ? "impossible" : "not_found";
}

/// The keys of every run, null until there is an answer.
Json common_keys(const SolveResult& run) {
  Json object{{"n", run.input.size()},
              {"k", run.input.k},
              {"p", json_p(run.input.p)},
              {"method", info_of(run.options.method).name}};
  for (const char* key : {"centers", "cost", "max_violation", "fair_share", "lower_bound",
                          "lp_value", "opt_lower_bound"}) {
    object[key] = nullptr;
  }
  object["optimal"] = false;
  object["seconds"] = run.seconds;
  object["seed"] = run.options.seed;
  object.update(settings_json(run.input));
  object["center_ids"] = nullptr;
  object.update(reading_json(run.input));
  return object;
}

Json slack_json(const io::RowNames& rows, const std::optional<fast::Alternative>& cheaper) {
  if (!cheaper) return nullptr;
  return {{"centers", rows.numbers(cheaper->centers)},
          {"cost", cost_of(*cheaper).json()},
          {"max_violation", json_number(cheaper->max_violation)}};
}

Json clusters_json(const std::vector<Cluster>& clusters) {
  Json list = Json::array();
  for (const Cluster& cluster : clusters) {
    list.push_back({{"center", cluster.center},
                    {"size", cluster.size},
                    {"weight", json_number(cluster.weight)},
                    {"mean_distance", json_number(cluster.mean_distance)},
                    {"max_distance", json_number(cluster.max_distance)},
                    {"max_violation", json_number(cluster.max_violation)}});
  }
  return list;
}

/// What only some methods have to say.
void add_method_keys(const SolveResult& run, const fast::Result& result, Json& object) {
  if (result.trace && run.options.method != fast::Method::best) object["beta"] = result.trace->beta;
  if (result.cover_factor) object["cover_factor"] = *result.cover_factor;
  if (result.threshold) object["threshold"] = json_number(result.threshold);
  if (const auto& sparse = result.sparsification) {
    object["delta"] = run.options.delta;
    object["representatives"] = sparse->representatives.size();
    object["every_point_may_open"] = sparse->every_point_may_open;
  }
  if (result.means.empty()) return;
  object["centers"] = nullptr;
  for (std::size_t c = 0; c < object["clusters"].size(); ++c) {
    object["clusters"][c]["center"] = nullptr;
    object["means"].push_back(mean_of(run.input, result, c));
  }
}

void add_proof_keys(const SolveResult& run, const fast::Result& result, Json& object) {
  if (const auto bound = opt_bound_of(result)) object["opt_lower_bound"] = bound->json();
  if (proves_impossible(result)) object["opt_lower_bound"] = "inf";
  object["optimal"] = result.optimal;
  object["opt_factor"] = json_number(run.opt_factor);
  object["bound_within_max_violation"] = json_number(result.bound_within_max_violation);
  object["optimal_within_max_violation"] =
      run.options.max_violation ? Json(result.optimal_within_max_violation) : Json();
  object["tree_nodes"] = result.tree ? result.tree->nodes.size() : 0;
}

Json answer_json(const SolveResult& run, const fast::Result& result) {
  Json object = common_keys(run);
  object["centers"] = run.input.rows.numbers(result.centers);
  object["center_ids"] = ids_json(run.input.rows, result.centers);
  object["cost"] = cost_of(run, result).json();
  object["max_violation"] = json_number(result.max_violation);
  object["fair_share"] = result.fair_share;
  if (const auto bound = lower_bound_of(result)) object["lower_bound"] = bound->json();
  if (const auto value = lp_value_of(result)) object["lp_value"] = value->json();
  object["infeasible"] = false;
  object["fully_fair"] = result.max_violation <= 1;
  object["full_fairness"] = full_fairness_word(result.full_fairness);
  object["promise_kept"] = json_truth(result.promise_kept);
  object["cost_factor"] = json_number(run.cost_factor);
  object["below_lower_bound"] = run.below_lower_bound;
  object["max_violation_met"] = json_truth(run.max_violation_met);
  object["with_slack"] = slack_json(run.input.rows, result.with_slack);
  object["stopped_early"] = result.stopped_early;
  object["clusters"] = clusters_json(run.clusters);
  object["centers_are_points"] = result.means.empty();
  add_proof_keys(run, result, object);
  add_method_keys(run, result, object);
  object["guarantee"] = run.guarantee;
  object["notes"] = run.notes;
  return object;
}

Json infeasibility_json(const SolveResult& run, const fast::InfeasibleRadii& infeasible) {
  Json object = common_keys(run);
  object["infeasible"] = true;
  object["opt_lower_bound"] = "inf";
  object["conflicting_points"] = run.input.rows.numbers(run.conflicting_points);
  object["working_radius_scale"] = json_number(infeasible.working_scale());
  object["notes"] = run.notes;
  return object;
}

}  // namespace

std::string to_json_text(const SolveResult& run) {
  return json_text(run.answer ? answer_json(run, *run.answer)
                              : infeasibility_json(run, run.infeasible.value()));
}

}  // namespace fairk::app
