// How a claim is decided.
#include "claim.hpp"

#include "fairk/proofs/detail/memory.hpp"
#include "wording.hpp"

namespace fairk::detail {
namespace {

bool satisfied(Relation relation, int order) {
  if (relation == Relation::less) return order < 0;
  return relation == Relation::equal ? order == 0 : order <= 0;
}

}  // namespace

void Claim::test(const Rational& left, const Rational& right,
                 std::initializer_list<std::size_t> witness) {
  if (failed_) return;
  allow_interruption();
  failed_ = !satisfied(relation_, left.compare(right));
  std::optional<Scaled> tightness;
  if (relation_ != Relation::equal && left > 0 && right > 0) tightness = scaled_ratio(left, right);
  if (failed_ || !sides_ || tightness > tightness_) {
    tightness_ = tightness;
    sides_ = Sides{left, right, power_};
    witness_ = witness;
  }
}

void Claim::require(bool truth, std::initializer_list<std::size_t> witness) {
  if (failed_ || truth) return;
  failed_ = true;
  witness_ = witness;
}

Clause Claim::clause() const {
  Clause found{.statement = std::string(statement_), .failed = failed_, .sides = sides_};
  for (std::size_t i = 0; i < witness_.size(); ++i) {
    found.points.push_back({variables_.at(i), witness_[i]});
  }
  return found;
}

Verdict conclude(std::string_view id, Claims main, Claims supporting) {
  std::vector<Claims::value_type> shown(main);
  shown.insert(shown.end(), supporting);
  std::erase_if(shown, [](const Claim& claim) { return !claim.failed(); });
  const Status status = shown.empty() ? Status::holds : Status::violated;
  if (status == Status::holds) shown = main;

  std::vector<Clause> clauses;
  clauses.reserve(shown.size());
  for (const Claim& claim : shown) clauses.push_back(claim.clause());
  const Claim& first = shown.front();
  return {id, status, sentences_of(clauses), first.sides(), first.witness(), std::move(clauses)};
}

}  // namespace fairk::detail
