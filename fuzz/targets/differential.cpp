// Bytes decide a case, which goes through the audit: every lemma, and the fast library beside the
// reference. Bytes alone would seldom get past Filter, so they may instead vary a generated case.

#include "choices.hpp"
#include "fuzz/judge.hpp"
#include "io/instance_writer.hpp"
#include "targets.hpp"

namespace fairk::fuzz::targets {
namespace {

constexpr unsigned differential_orders = 3;

/// Neither change moves a ball, so the case's openings stay feasible.
Case varied_case(Choices& choices) {
  const Family& family = families()[choices.below(families().size())];
  const std::size_t seed = choices.below(256);
  Case drawn = generate_case(family, seed, choices.below(256));
  Problem& problem = drawn.problem;
  if (choices.one_in(2)) problem.p = 1 + choices.below(8);
  if (problem.radius_rule != RadiusRule::by_rank && choices.one_in(2)) {
    problem.weights.resize(problem.size(), 1);
    for (Rational& weight : problem.weights) weight *= 1 + choices.number(differential_orders);
  }
  return drawn;
}

}  // namespace

void try_differential(std::string_view bytes) {
  Choices choices(bytes);
  const Case drawn =
      choices.one_in(4) ? varied_case(choices) : Case{choices.problem(10, differential_orders)};
  const Judgement judgement = judge_case(drawn);
  if (const Observation* failure = judgement.first(Grade::failed)) {
    throw Fault(std::string(failure->id) + ": " + failure->detail + " on\n" +
                io::instance_json(drawn.problem, drawn.openings));
  }
}

}  // namespace fairk::fuzz::targets
