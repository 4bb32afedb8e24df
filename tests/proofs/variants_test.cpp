// Each check of a variant can fail: corrupt one good trace, and see that very check fail.
#include "fairk/proofs/variants.hpp"

#include <gmock/gmock.h>
#include <span>

#include "fairk/reference/variants.hpp"
#include "small_problems.hpp"

namespace fairk::testing::variants {
namespace {

const std::string two_triples = "0 1 2 10 11 12";

/// The check held on the good run, and fails with this text once the trace is edited.
template <class Steps, class Check, class Edit>
void expect_failure(const Instance& instance, const reference::Checked<Steps>& good, Check check,
                    const std::string& text, Edit edit) {
  Steps trace = good.trace;
  edit(trace);
  const Verdict verdict = check(instance, trace);
  EXPECT_EQ(good.verdict(verdict.id).status, Status::holds) << verdict.id;
  EXPECT_EQ(verdict.status, Status::violated) << verdict.id;
  EXPECT_THAT(verdict.detail, ::testing::HasSubstr(text));
}

template <class Steps>
void expect_ends_with(const reference::Checked<Steps>& run, std::span<const std::string_view> ids) {
  EXPECT_TRUE(std::ranges::equal(std::span(run.verdicts).last(ids.size()), ids, {}, &Verdict::id));
}

TEST(VariantChecks, Tuned) {
  const Instance instance(on_line(two_triples, 2, 1));
  const auto good = reference::tuned_round(instance, numbers("0 1 0 0 1 0"));
  ASSERT_EQ(good.trace.beta, Rational(1, 2));
  expect_ends_with(good, tuned_check_ids);
  expect_failure(instance, good, checks::tuned_beta, "beta <= 2 fails",
                 [](Trace& t) { t.beta = 3; });
  expect_failure(instance, good, checks::tuned_beta, "0 < beta fails",
                 [](Trace& t) { t.beta = 0; });
  expect_failure(instance, good, checks::tuned_beta, "3 > 2", [](Trace& t) {
    t.groups.push_back({0, {0}});
  });
  expect_failure(instance, good, checks::filter, "beta C(v)) fails", [](Trace& t) { t.beta = 1; });
  expect_failure(instance, good, checks::tuned_fairness, "v = 3: 9 > 4",
                 [](Trace& t) { t.centers = {1}; });
  expect_failure(instance, good, checks::tuned_cost, "5 > 4", [](Trace& t) { t.centers = {0, 4}; });
}

/// Points 0 and 2 need a centre within 1. Only point 1 serves both, and it is in the group of 0.
/// So F_S = 3 and M = 1, while the whole LP has the value 2.
TEST(VariantChecks, Sparse) {
  const Instance instance(with_radii(on_line("0 1 2 100", 2, 1), "1 2 1 1"));
  const Rational delta(1, 2);
  const std::vector<Group> groups = reference::sparsify(instance, delta);
  const auto good =
      reference::round_sparse(instance, {delta,
                                         groups,
                                         reference::solve_sparse_lp(instance, groups).value(),
                                         {},
                                         numbers("0 1 0 1")});
  ASSERT_TRUE(good.trace.lp.every_point_may_open);
  expect_ends_with(good, sparse_check_ids);
  const auto fails = [&](auto check, const std::string& text, void (*edit)(SparseTrace&)) {
    expect_failure(instance, good, check, text, edit);
  };
  fails(checks::sparse_cover, "u = 0, v = 1: 1 > 2/3",
        [](SparseTrace& t) { t.delta = Rational(1, 3); });
  fails(checks::sparse_cover, "groups holding v = 1 fails",
        [](SparseTrace& t) { t.groups.pop_back(); });
  fails(checks::sparse_cover, "r(u)^p <= r(v)^p fails",
        [](SparseTrace& t) { t.groups[0].representative = 1; });
  fails(checks::sparse_lp, "not feasible",
        [](SparseTrace& t) { t.lp.openings = numbers("1 0 0 1"); });
  fails(checks::sparse_lp, "bound = F_S^p fails",
        [](SparseTrace& t) { t.lp.multipliers = numbers("0 0 0 0"); });
  fails(checks::sparse_lp, "is false", [](SparseTrace& t) { t.lp.refutation = numbers("1 1 0"); });
  fails(checks::sparse_lp, "y(S) = min(k,|S|) fails", [](SparseTrace& t) {
    t.lp = {false, t.lp.openings};
  });
  fails(checks::sparse_dilation, "v = 3, w = 1, u = 2",
        [](SparseTrace& t) { t.groups[1].members.push_back(3); });
  fails(checks::sparse_fairness, "v = 3: 99 > 12", [](SparseTrace& t) { t.rounded.centers = {1}; });
  fails(checks::sparse_cost, "101 > 32", [](SparseTrace& t) { t.rounded.centers = {1}; });
  fails(checks::sparse_cost, "(F_S + M)^p fails: 5 > 4",
        [](SparseTrace& t) { t.rounded.cost_shares[3] = 3; });
  fails(checks::sparse_loss, "(F* + 2 M)^p fails: 101 > 32",
        [](SparseTrace& t) { t.rounded.centers = {1}; });
  fails(checks::sparse_loss, "(F* + M)^p fails: 4 > 3",
        [](SparseTrace& t) { t.groups[0].members.push_back(0); });
}

TEST(VariantChecks, Jkl) {
  const Instance instance(with_radii(on_line("0 2 3", 1, 2), "2 2 2"));
  const auto good = reference::jung_kannan_lutz(instance);
  ASSERT_EQ(good.trace.factor, Rational(3, 2));
  expect_ends_with(good, jkl_check_ids);
  expect_failure(instance, good, checks::jkl_fairness, "v = 2: 9 > 4",
                 [](JklTrace& t) { t.factor = 1; });
  expect_failure(instance, good, checks::jkl_fairness, "a <= 2 fails",
                 [](JklTrace& t) { t.factor = 3; });
  const auto size = [](const Instance& on, const JklTrace& t) { return check_all(on, t)[1]; };
  expect_failure(instance, good, size, "|T| <= k fails", [](JklTrace& t) { t.centers = {0, 1}; });
}

TEST(VariantChecks, InfiniteP) {
  const Instance instance(on_line(two_triples, 2, infinite_p));
  const auto good = reference::threshold_rule(instance);
  ASSERT_EQ(good.trace.threshold, 1);
  ASSERT_EQ(good.trace.centers, (Indices{0, 3}));
  ASSERT_EQ(good.trace.witnesses, (Indices{0, 1, 2}));
  expect_ends_with(good, inf_check_ids);
  const auto fails = [&](auto check, const std::string& text, void (*edit)(ThresholdTrace&)) {
    expect_failure(instance, good, check, text, edit);
  };
  fails(checks::inf_fairness, "v = 3: 10 > 4", [](ThresholdTrace& t) { t.centers = {0}; });
  fails(checks::inf_cost, "v = 2: 2 > 1", [](ThresholdTrace& t) { t.threshold /= 2; });
  fails(checks::inf_bound, "2 > 1", [](ThresholdTrace& t) { t.threshold = 2; });
  fails(checks::inf_bound, "different witnesses fails", [](ThresholdTrace& t) {
    t.witnesses = {0, 3};
  });
  const auto size = [](const Instance& on, const ThresholdTrace& t) { return check_all(on, t)[1]; };
  fails(size, "|T| <= k fails", [](ThresholdTrace& t) { t.centers = {0, 1, 3}; });
}

}  // namespace
}  // namespace fairk::testing::variants
