#include "report/audit_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "fairk/proofs/enclosure.hpp"
#include "report/audit_method.hpp"
#include "report/text.hpp"

namespace fairk::app {
namespace {

using Search = reference::Optimum::Status;

unsigned stated_p(const Instance& instance) {
  return instance.p_is_infinite ? infinite_p : instance.p;
}

std::optional<Rational> lower_bound_pow_of(const Audit& audit) {
  return audit.lp.feasible() ? std::optional(audit.lp.lower_pow) : std::nullopt;
}

std::optional<Rational> opt_pow_of(const Audit& audit) {
  if (audit.optimum.status != Search::found) return std::nullopt;
  return audit.optimum.cost_pow;
}

/// The best that is known of opt^p from below.
std::optional<Rational> opt_lower_pow_of(const Audit& audit) {
  if (audit.optimum.status != Search::not_computed) return opt_pow_of(audit);
  return audit.proved ? audit.proved->lower_pow : lower_bound_pow_of(audit);
}

std::optional<Rational> opt_upper_pow_of(const Audit& audit) {
  return audit.proved ? audit.proved->upper_pow : opt_pow_of(audit);
}

std::optional<Rational> cost_pow_of(const Instance& instance, const Audit& audit) {
  if (audit.centers.empty()) return std::nullopt;
  return cost_pow(instance, audit.centers);
}

Json violation_json(const Instance& instance, const Audit& audit) {
  if (audit.centers.empty()) return nullptr;
  const std::optional<Rational> worst = fairness(instance, audit.centers).max_violation_pow;
  if (!worst) return "inf";
  // What is above 1 must stay so for a reader who takes it as a double.
  const Rational least = *worst > 1 ? 1 + std::numeric_limits<double>::epsilon() : 0;
  return json_figure(std::max(enclose_root(*worst, instance.p).high, least), Round::up);
}

Json opt_bound_json(const Instance& instance, const Audit& audit) {
  const std::optional<Rational> bound = opt_lower_pow_of(audit);
  return bound ? json_figure(enclose_root(*bound, instance.p).low, Round::down) : Json("inf");
}

Json opt_factor_json(const Instance& instance, const Audit& audit) {
  const std::optional<Rational> cost = cost_pow_of(instance, audit);
  const std::optional<Rational> bound = opt_lower_pow_of(audit);
  if (!cost || !bound) return nullptr;
  if (*bound == 0) return *cost == 0 ? Json(1) : Json("inf");
  return json_figure(enclose_root(*cost / *bound, instance.p).high, Round::up);
}

/// What is known of the openings behind `value_pow`. Nothing is if they are infeasible.
std::optional<std::string_view> lp_status(const Audit& audit) {
  if (!audit.lp.feasible()) return "infeasible";
  if (!audit.value_pow) return std::nullopt;
  return audit.value_pow == audit.lp.lower_pow ? "optimal" : "bracketed";
}

std::string_view search_status(const Audit& audit) {
  const Search status = audit.optimum.status;
  if (status == Search::not_computed && audit.proved) return "bracketed";
  if (status == Search::found) return "found";
  return status == Search::no_fair_solution ? "no_fair_solution" : "not_computed";
}

std::string infeasibility_note(const io::RowNames& names, const Instance& instance,
                               const std::vector<Rational>& z) {
  std::vector<std::string> terms;
  Rational total;
  std::vector<Rational> held(z.size());
  for (std::size_t v = 0; v < z.size(); ++v) {
    if (z[v] == 0) continue;
    terms.push_back(fmt::format("z({}) = {}", names.number(v), to_string(z[v])));
    total += z[v];
    for (std::size_t u = 0; u < z.size(); ++u) {
      if (instance.in_ball(v, u)) held[u] += z[v];
    }
  }
  return fmt::format(
      "The radii are infeasible. Give the balls the weights {}, and the others 0. They sum to {}, "
      "but the balls that hold any one point weigh at most {}, so {} centres cannot meet them all.",
      fmt::join(terms, ", "), to_short_string(total),
      to_short_string(*std::ranges::max_element(held)), instance.k);
}

std::vector<std::string> audit_notes(const io::RowNames& names, const Instance& instance,
                                     const Audit& audit) {
  std::vector<std::string> notes;
  if (instance.rounded_up()) {
    notes.push_back(fmt::format(
        "Irrational distances were rounded up, each by at most 2^-{} of itself. That keeps the "
        "triangle inequality and every ball. The exact values are those of the rounded instance.",
        Instance::rounding_bits));
  }
  if (!audit.lp.feasible()) {
    notes.push_back(infeasibility_note(names, instance, *audit.lp.infeasibility_proof));
  }
  const bool published_alone = audit.violated() == std::vector<std::string_view>{"cost-published"};
  if (published_alone && audit.trace && instance.p > 1) {
    notes.push_back(fmt::format(
        "The paper's published bound fails here: cost^p is {} against F^p = {}, beyond its factor "
        "2^(1+2/p). This is a finding about the paper, not a fault in the run. Its proof adds the "
        "p-th powers of two legs of a trip, where only their norms add. The proved factor "
        "2^(2+1/p) holds.",
        to_short_string(cost_pow(instance, audit.centers)),
        to_short_string(weighted_sum(instance, audit.trace->cost_shares))));
  }
  return notes;
}

Json exact_json(const std::optional<Rational>& x) { return x ? Json(to_string(*x)) : Json(); }

template <class Value>
Json value_or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

std::string in_row_numbers(const io::RowNames& rows, const Verdict& verdict) {
  return describe(verdict, [&](std::size_t point) { return rows.number(point); });
}

Json verdicts_json(const io::RowNames& rows, const std::vector<Verdict>& verdicts) {
  Json list = Json::array();
  for (const Verdict& verdict : verdicts) {
    const auto& sides = verdict.sides;
    list.push_back({{"id", verdict.id},
                    {"status", to_string(verdict.status)},
                    {"detail", in_row_numbers(rows, verdict)},
                    {"left", sides ? exact_json(sides->left) : Json()},
                    {"right", sides ? exact_json(sides->right) : Json()}});
  }
  return list;
}

/// A difference is free prose about the two implementations, so it says how it counts points.
std::string detail_of(const io::RowNames& rows, const Comparison& comparison) {
  std::string detail = comparison.detail;
  const bool parted =
      comparison.outcome == Agreement::differs || comparison.outcome == Agreement::excused;
  if (parted && !rows.dropped.empty())
    detail += " (any points here are counted without the dropped rows)";
  return comparison.stage.empty() ? detail : fmt::format("{}: {}", comparison.stage, detail);
}

Json comparison_json(const io::RowNames& rows, const Comparison& comparison) {
  return {{"status", to_string(comparison.outcome)}, {"detail", detail_of(rows, comparison)}};
}

Json proof_json(const LpFacts& lp) {
  Json list;
  if (!lp.feasible()) {
    for (const Rational& z : *lp.infeasibility_proof) list.push_back(to_string(z));
  }
  return list;
}

std::string lp_meaning(const Audit& audit) {
  if (!audit.lp.feasible()) return "not even fractional centres can meet the radii";
  if (audit.threshold) return "there is none at p = inf; the witnesses prove the lower bound";
  if (!audit.value_pow) return "the given openings are not feasible";
  if (audit.value_pow == audit.lp.lower_pow) return "the openings meet the multipliers' bound";
  return audit.lp.solved() ? "the lower bound is the LP optimum; the given openings cost more"
                           : "the LP optimum lies between the lower bound and the LP value";
}

std::string root_figure(const Rational& x, unsigned p, Round direction) {
  const Enclosure length = enclose_root(x, p);
  return figure(direction == Round::up ? length.high : length.low, direction);
}

TextRows summary_rows(const io::Input& input, const Instance& instance, const Audit& audit) {
  const io::RowNames& names = input.rows;
  const unsigned p = instance.p;
  TextRows rows{{"problem", fmt::format("n = {}, k = {}, p = {}", instance.size(), instance.k,
                                        io::name_of_p(stated_p(instance)))}};
  std::ranges::copy(reading_rows(input), std::back_inserter(rows));
  std::ranges::copy(audited_method_rows(names, instance, audit), std::back_inserter(rows));
  rows.push_back({"LP", std::string(lp_status(audit).value_or("no value")), lp_meaning(audit)});
  const std::string exactly = instance.p_is_infinite ? "in full " : "p-th power ";
  const auto add_norm = [&](const char* name, const std::optional<Rational>& x, Round direction) {
    if (!x) return;
    rows.push_back({name, root_figure(*x, p, direction), exactly + to_short_string(*x)});
  };
  add_norm("lower bound", lower_bound_pow_of(audit), Round::down);
  add_norm("LP value", audit.value_pow, Round::up);
  add_norm("opt", opt_pow_of(audit), Round::nearest);
  if (audit.optimum.status == Search::no_fair_solution) {
    rows.push_back({"opt", "none", "no fully fair solution exists"});
  } else if (audit.optimum.status == Search::not_computed && audit.proved) {
    add_norm("opt at least", audit.proved->lower_pow, Round::down);
    add_norm("opt at most", audit.proved->upper_pow, Round::up);
  } else if (audit.optimum.status == Search::not_computed) {
    rows.push_back({"opt", "unknown",
                    "not computed: the exhaustive search is too long; --prove branches for it"});
  }
  const std::optional<Rational> cost = cost_pow_of(instance, audit);
  if (!cost) return rows;

  rows.push_back({"centres", fmt::format("{}", fmt::join(names.numbers(audit.centers), ","))});
  if (!names.ids.empty()) {
    std::vector<std::string> named;
    for (const std::size_t center : audit.centers) named.push_back(names.name(center));
    rows.push_back({"ids", fmt::format("{}", fmt::join(named, ", "))});
  }
  add_norm("cost", cost, Round::nearest);
  const auto add_ratio = [&](const char* name, const std::optional<Rational>& base) {
    if (!base || (*base == 0 && *cost == 0)) return;
    rows.push_back({name, *base == 0 ? "inf" : root_figure(*cost / *base, p, Round::up)});
  };
  add_ratio("cost / bound", lower_bound_pow_of(audit));
  add_ratio("cost / opt", opt_pow_of(audit));
  if (!opt_pow_of(audit) && audit.proved) add_ratio("cost / opt at most", audit.proved->lower_pow);
  const Fairness fair = fairness(instance, audit.centers);
  rows.push_back(
      {"max violation",
       fair.max_violation_pow ? root_figure(*fair.max_violation_pow, p, Round::up) : "inf",
       fair.fully_fair() ? "every point is served within its radius"
                         : fmt::format("at point {}", names.name(fair.worst_point))});
  return rows;
}

}  // namespace

AuditText audit_text(const AuditResult& run) {
  const io::Input& input = run.input;
  const Instance& instance = run.instance;
  const Audit& audit = run.audit;
  AuditText text{.summary = summary_rows(input, instance, audit),
                 .notes = audit_notes(input.rows, instance, audit)};
  if (const auto& sample = input.radius_sample) {
    text.summary.insert(text.summary.begin() + 1,
                        {"radii", describe_sample(*sample, instance.size())});
  }
  if (!audit.centers.empty()) {
    for (const Verdict& verdict : audit.verdicts) {
      text.checks.push_back({std::string(verdict.id), std::string(to_string(verdict.status)),
                             in_row_numbers(input.rows, verdict)});
    }
  }
  const auto add_comparison = [&](const char* name, const Comparison& comparison) {
    text.comparisons.push_back(
        {name, std::string(to_string(comparison.outcome)), detail_of(input.rows, comparison)});
  };
  add_comparison(instance.p_is_infinite ? "fast bound" : "fast LP", audit.fast_lp);
  add_comparison(audit.jkl || audit.threshold ? "fast centres" : "fast rounding",
                 audit.fast_rounding);
  return text;
}

std::string to_text(const AuditResult& run) {
  const AuditText parts = audit_text(run);
  TextRows rows;
  for (const TextRows* part : {&parts.checks, &parts.comparisons}) {
    if (!part->empty()) rows.emplace_back();
    rows.insert(rows.end(), part->begin(), part->end());
  }
  std::string text = format_table(parts.summary) + format_table(rows);
  for (const std::string& note : parts.notes) text += fmt::format("\n{}\n", note);
  return text;
}

std::string to_json_text(const AuditResult& run) {
  const io::Input& input = run.input;
  const Instance& instance = run.instance;
  const Audit& audit = run.audit;
  Json object(
      {{"n", instance.size()},
       {"k", instance.k},
       {"p", json_p(input.p)},
       {"centers", audit.centers.empty() ? Json() : Json(input.rows.numbers(audit.centers))},
       {"center_ids", ids_json(input.rows, audit.centers)},
       {"checks", verdicts_json(input.rows, audit.verdicts)},
       {"fast_agrees", value_or_null(audit.fast_agrees())},
       {"fast_lp", comparison_json(input.rows, audit.fast_lp)},
       {"fast_rounding", comparison_json(input.rows, audit.fast_rounding)},
       {"lp", value_or_null(lp_status(audit))},
       {"cost_pow", exact_json(cost_pow_of(instance, audit))},
       {"lp_value_pow", exact_json(audit.value_pow)},
       {"lower_bound_pow", exact_json(lower_bound_pow_of(audit))},
       {"lp_optimum_pow", audit.lp.solved() ? exact_json(audit.lp.lower_pow) : Json()},
       {"opt_pow", exact_json(opt_pow_of(audit))},
       {"opt_status", search_status(audit)},
       {"opt_lower_pow", exact_json(opt_lower_pow_of(audit))},
       {"opt_upper_pow", exact_json(opt_upper_pow_of(audit))},
       {"opt_lower_bound", opt_bound_json(instance, audit)},
       {"opt_factor", opt_factor_json(instance, audit)},
       {"max_violation", violation_json(instance, audit)},
       {"distances_rounded_up", instance.rounded_up()},
       {"infeasibility_proof", proof_json(audit.lp)},
       {"notes", audit_notes(input.rows, instance, audit)}});
  object.update(settings_json(input));
  object.update(reading_json(input));
  object.update(audited_method_json(input.rows, instance, audit));
  return json_text(object);
}

}  // namespace fairk::app
