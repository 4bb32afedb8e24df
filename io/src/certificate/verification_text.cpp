// What `fairk verify` says, for people or as JSON.

#include <fmt/format.h>
#include <algorithm>
#include <nlohmann/json.hpp>

#include "fairk/io/detail/statement.hpp"
#include "fairk/io/error.hpp"
#include "fairk/io/problem_flags.hpp"
#include "fairk/io/verify.hpp"

namespace fairk::io {
namespace {

TextRows subject_rows(const CertifiedProblem& subject) {
  TextRows rows = statement_rows(subject.request, subject.input);
  rows.push_back({"flags", flags_as_typed(record_flags(subject.request, subject.input))});
  for (const auto& [name, file_value, value] : subject.overrides) {
    rows.push_back({"overridden", fmt::format("the certificate overrides the file: {0} = {1}, "
                                              "where the file alone gives {0} = {2}",
                                              name, value, file_value)});
  }
  return rows;
}

TextRows proved_rows(const Claims& proved) {
  const auto& [cost, violation, bound] = proved;
  return {{"cost", figure(cost, Round::up), "the centres cost no more"},
          {"max violation", violation ? figure(*violation, Round::up) : "inf",
           "every point has a centre within this many radii"},
          {"lower bound", bound ? figure(*bound, Round::down) : "none",
           bound ? "no fully fair answer costs less"
                 : "the certificate has no multipliers or witnesses"}};
}

std::string bound_figure(const ProofTree& tree) {
  return tree.bound ? figure(std::max(*tree.bound, Rational()), Round::down) : "inf";
}

TextRows tree_rows(const ProofTree& tree) {
  const std::string answer =
      tree.within == 1 ? "fully fair answer"
                       : fmt::format("answer within {} radii", figure(tree.within, Round::down));
  return {{"opt bound", bound_figure(tree),
           fmt::format("by branching, no {} {}", answer, tree.bound ? "costs less" : "exists")}};
}

Json tree_bound_json(const ProofTree& tree) {
  return tree.bound ? json_figure(std::max(*tree.bound, Rational()), Round::down) : Json("inf");
}

Json opt_json(const Verification& verification) {
  Json object{{"opt_lower_bound", nullptr}, {"within", nullptr}, {"bound_within", nullptr}};
  const std::optional<Rational> by_lp =
      verification.proved ? verification.proved->lower_bound : std::nullopt;
  if (by_lp) object["opt_lower_bound"] = json_figure(*by_lp, Round::down);
  if (verification.infeasible) object["opt_lower_bound"] = "inf";
  if (!verification.by_tree) return object;
  const ProofTree& tree = *verification.by_tree;
  if (tree.within >= 1 && (!tree.bound || tree.bound > by_lp))
    object["opt_lower_bound"] = tree_bound_json(tree);
  if (tree.within == 1) return object;
  object["within"] = json_figure(tree.within, Round::down);
  object["bound_within"] = tree_bound_json(tree);
  return object;
}

Json subject_json(const CertifiedProblem& subject) {
  Json object = statement_json(subject.request, subject.input);
  Json& overrides = object["overrides"] = Json::array();
  for (const auto& [name, file_value, value] : subject.overrides) {
    overrides.push_back({{"flag", name}, {"file", file_value}, {"certificate", value}});
  }
  return object;
}

Json proved_json(const Claims& proved) {
  const auto& [cost, violation, bound] = proved;
  return {{"cost", json_figure(cost, Round::up)},
          {"max_violation", violation ? json_figure(*violation, Round::up) : Json("inf")},
          {"lower_bound", bound ? json_figure(*bound, Round::down) : Json()}};
}

/// Every run prints the same keys.
Json with_null_values(Json object) {
  for (Json& value : object) value = nullptr;
  return object;
}

}  // namespace

std::string to_text(const Verification& verification) {
  TextRows rows{{"certificate", fmt::format("{}  {}", verification.valid ? "valid" : "refused",
                                            printable(verification.reason))}};
  const auto add = [&](const TextRows& more) { rows.insert(rows.end(), more.begin(), more.end()); };
  if (verification.subject) add(subject_rows(*verification.subject));
  if (verification.proved) add(proved_rows(*verification.proved));
  if (verification.by_tree) add(tree_rows(*verification.by_tree));
  return format_table(rows);
}

std::string to_json_text(const Verification& verification) {
  const auto& [valid, reason, subject, infeasible, proved, by_tree] = verification;
  Json object{{"valid", valid}, {"reason", reason}, {"infeasible", infeasible}};
  object.update(subject ? subject_json(*subject)
                        : with_null_values(subject_json({.input = {.data = Graph()}})));
  object.update(proved ? proved_json(*proved) : with_null_values(proved_json({})));
  object.update(opt_json(verification));
  return json_text(object);
}

}  // namespace fairk::io
