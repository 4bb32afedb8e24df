"""Plausible bugs, for mutants.py to plant. Each replaces text that occurs once in its file."""

from typing import NamedTuple


class Bug(NamedTuple):
    name: str
    file: str
    try_first: str  # A folder of tests/. It only saves time: the others run if the bug survives.
    right: str
    wrong: str


def in_file(file: str, try_first: str, *edits: tuple[str, str, str]) -> list[Bug]:
    part = file.split("/")[0]
    return [Bug(f"{part}/{name}", file, try_first, right, wrong) for name, right, wrong in edits]


# The paper's loop as printed: mass moves from the dearer representative to the cheaper one.
PRINTED_LOOP = """
  for (bool moved = true; moved;) {
    moved = false;
    for (std::size_t u = 0; u < y.size(); ++u) {
      for (std::size_t v = 0; v < y.size(); ++v) {
        if (!(y[u] < 1 && half < y[v] && y[v] < 1 && prices[u] < prices[v])) continue;
        const Rational amount = std::min(1 - y[u], y[v] - half);
        y[u] += amount;
        y[v] -= amount;
        moved = true;
      }
    }
  }
  return y;
"""

BUGS = [
    *in_file(
        "reference/src/paper/filter.cpp", "reference",
        ("filter-strict", "(u, v) <= *doubled[v]", "(u, v) < *doubled[v]"),
        ("filter-radius-of-representative", "!doubled[v] || instance.distance_pow(u, v) <= "
         "*doubled[v]", "!doubled[u] || instance.distance_pow(u, v) <= *doubled[u]"),
        ("filter-doubles-the-power", "*= power(2, instance.p)", "*= 2"),
        ("filter-ties-to-highest", "std::iota(order.begin(), order.end(), 0)",
         "std::iota(order.rbegin(), order.rend(), 0)")),
    *in_file(
        "reference/src/paper/fair_round.cpp", "reference",
        ("printed-loop", "const Rational half(1, 2);", "const Rational half(1, 2);" + PRINTED_LOOP),
        ("lifts-the-cheapest", "prices[i] > prices[j]", "prices[i] < prices[j]"),
        ("wrong-parity", "odd.size() ? even : odd", "odd.size() ? odd : even"),
        ("parity-tie-to-odd", "even.size() <= odd.size()", "even.size() < odd.size()"),
        ("root-at-higher-point", "return u < parent(u)", "return u > parent(u)"),
        ("price-ignores-weights", "prices[i] += instance.weight(v)", "prices[i] += 1"),
        ("radius-of-one-share", "= beta * cost_shares[v]", "= beta / 2 * cost_shares[v]"),
        ("first-neighbour", "nearest(instance, u, others)", "others.front()"),
        ("rounds-exactly-k", "chosen.size() <= instance.k", "chosen.size() < instance.k")),
    *in_file(
        "reference/src/optimum/optimum.cpp", "exact_lp",
        ("optimum-prunes-too-much", "bound_ >= *best_cost_", "bound_ * 11 >= *best_cost_ * 10"),
        ("optimum-ignores-weights", "instance_.weight(v) * instance_", "instance_")),
    *in_file(
        "proofs/src/lemmas/instance.cpp", "proofs",
        ("open-balls", "(v, u) <= *radii[v]", "(v, u) < *radii[v]"),
        ("roots-rounded-down", "++steps;", "")),
    *in_file(
        "proofs/src/lemmas/bounds.cpp", "proofs",
        ("bound-takes-smallest-gains", "gains.end(), std::greater<>())", "gains.end())"),
        ("infeasible-on-equality", "z.end(), Rational()) >", "z.end(), Rational()) >=")),
    *in_file(
        "proofs/src/lemmas/check_filter.cpp", "proofs",
        ("filter-check-allows-a-tie", '< d(u,v)^p", Relation::less',
         '< d(u,v)^p", Relation::at_most'),
        ("filter-check-ignores-the-radii", "{defined, beta,", "{beta,"),
        ("core-check-skips-a-point", "w = 0; w < instance", "w = 0; w + 1 < instance"),
        ("size-check-one-too-lax", "2 * Rational(instance.k))", "2 * Rational(instance.k) + 1)")),
    *in_file(
        "proofs/src/lemmas/check_centers.cpp", "proofs",
        ("fairness-check-skips-a-point", "v = 0; v < instance.size()",
         "v = 1; v < instance.size()"),
        ("fairness-check-allows-9", 'r(v)^p", 8,', 'r(v)^p", 9,')),
    *in_file(
        "proofs/src/lemmas/check_rounding.cpp", "proofs",
        ("half-check-skips-a-point", "half_or_one.test(", "if (i > 0) half_or_one.test("),
        ("neighbour-check-allows-any", "{other, closest, lowest,", "{other, lowest,"),
        ("neighbour-check-allows-7", "power(6, instance.p)", "power(7, instance.p)")),
    *in_file(
        "proofs/src/certificate/evaluate.cpp", "certificates",
        ("checker-skips-a-point", "v = 0; v < places.size()", "v = 0; v + 1 < places.size()"),
        ("checker-allows-one-more-centre", "size() > problem.k)", "size() > problem.k + 1)"),
        ("checker-ignores-the-unit", "multiplier *= unit_pow", "multiplier *= 1"),
        ("checker-allows-negative-proofs", "if (z[v] < 0) throw", "if (false) throw")),
    *in_file(
        "proofs/src/certificate/gains.cpp", "certificates",
        ("checker-gains-on-open-balls", "key > *radii[v]", "key >= *radii[v]")),
    *in_file(
        "proofs/src/cells/ceilings.cpp", "certificates",
        ("ceilings-take-rims-as-whole", "(std::max(x, 0.0) + on_rim)", "std::max(x, 0 * on_rim)"),
        ("ceilings-sum-exactly", "32 * (n + p_) * ulp", "0 * (n + p_) * ulp"),
        ("ceilings-have-exact-centres", "3 * sum.weight * slope", "0 * sum.weight * slope"),
        ("ceilings-take-levels-as-equal", "mean = cell.of_levels.mean +", "mean ="),
        ("ceilings-omit-jumps", "share * (1 - fall)", "share * 0"),
        ("ceilings-reach-only-centres", "cell.reach + cells_.cells[c].radius", "cell.reach")),
    *in_file(
        "proofs/src/cells/cells.cpp", "certificates",
        ("cells-have-no-error", "std::max(cell.error, space.absolute_error(v))", "0"),
        ("cells-skip-a-neighbour", "= first_at[cells[c].end]", "= first_at[cells[c].end] + 1")),
    *in_file(
        "proofs/src/certificate/claims.cpp", "certificates",
        ("checker-accepts-the-undecided", "true_of(x.low) && true_of", "true_of(x.low) || true_of"),
        ("checker-accepts-negative-cost", "claim >= 0 && claim_pow", "claim_pow")),
    *in_file(
        "proofs/src/certificate/places.cpp", "certificates",
        ("geometry-merges-by-rows-alone", "if (order == 0 && is_matrix_)", "if (false)"),
        ("geometry-merges-by-one-axis", "i < width_ && order == 0", "i < 1 && order == 0"),
        ("geometry-place-has-one-weight", "[v]] += by_point[v]", "[v]] = by_point[v]"),
        ("geometry-transposes-the-matrix", "is_matrix_ ? at(a, b)", "is_matrix_ ? at(b, a)"),
        ("geometry-trusts-coordinates", "absolute_error_[v] += relative_error_ *",
         "absolute_error_[v] += 0 *"),
        ("geometry-trusts-estimates", "relative_error_ = 4 * ulp", "relative_error_ = 0 * ulp"),
        ("geometry-merges-in-doubles", "compare(point_at_.back(), point) != 0",
         "cut_to_double(at(point_at_.back(), 0)) != first"),
        ("geometry-globe-of-unit-radius", "unit_ = Globe::radius;", "")),
    *in_file(
        "proofs/src/cells/shells.cpp", "certificates",
        ("shells-need-more-weight", "if (missing > 0 ||", "if (missing >= 0 ||"),
        ("shells-forget-inner-weight", "if (is_inside) take_weight(missing_, cell);", ""),
        ("shells-ignore-errors", "width += last_doubt_ + doubt(last_, width);", ""),
        ("shells-trust-the-guess", "std::abs(row[i] - guess) > margin / 2", "false"),
        ("shells-give-weight-0-a-radius", "if (places.weights()[v] > 0) weighty", "weighty")),
    *in_file(
        "proofs/src/certificate/radii.cpp", "certificates",
        ("geometry-ball-needs-more-weight", "nearer >= wanted ?", "nearer > wanted ?"),
        ("geometry-forgets-inner-weight", "missing -= ranking.weights[u];", ""),
        ("geometry-place-has-widest-radius", "given < *radius", "given > *radius"),
        ("geometry-scale-is-not-squared", "power(problem.radius_scale, places.degree())",
         "problem.radius_scale"),
        ("geometry-weight-0-has-a-radius", "if (places.weights()[v] == 0) continue;", "")),
    *in_file(
        "proofs/src/certificate/tree.cpp", "certificates",
        ("tree-may-end-early", "if (!depths.empty()) throw", "if (false) throw"),
        ("tree-leaves-are-not-judged", "is_done && node.children == 0", "is_done && false"),
        ("tree-closes-too-soon", "gains[u] >= room)", "gains[u] >= room - 1)"),
        ("tree-shrinks-too-far", "[u] + room)", "[u] + room - 1)"),
        ("tree-forgets-a-gain", "i = 0; i < k; ++i) lack", "i = 1; i < k; ++i) lack"),
        ("tree-loses-the-rim", "return !in_ball(pair.second);",
         "return !in_ball(pair.second) || pair.second == places_.place_of(points[1]);"),
        ("tree-closes-on-both-sides", "with_a_centre.rows[v] =",
         "with_a_centre.closed[v] = 1; with_a_centre.rows[v] ="),
        ("tree-rounds-up-a-step-too-many", "/ step) - 1) * step", "/ step) - 2) * step"),
        ("tree-ignores-within", "if (radii[v]) *radii[v] *=", "if (false) *radii[v] *="),
        ("tree-cuts-weight-0", "!has_costs_ && weight > 0;", "!has_costs_;"),
        ("tree-roots-have-a-step", " || problem.p % rules.degree != 0", ""),
        ("tree-step-ignores-weights", "return weight * power(length", "return 2 * power(length")),
    *in_file(
        "proofs/src/problem/globe.cpp", "properties",
        ("geometry-south-is-north", "if (degrees < 0) sums[1] = -sums[1];", ""),
        ("geometry-globe-rounds-down", "grid_bits)) + 1,", "grid_bits)),"),
        ("geometry-pole-is-many-places", "abs(degrees_[2 * v]) == 90 ?", "false ?"),
        ("geometry-far-side-is-near", "near <= far ? shorter : std::numbers::pi - shorter",
         "shorter")),
    *in_file(
        "io/src/text/numbers.cpp", "io",
        ("numbers-pass-through-doubles", "values.push_back(parse_rational(text(i)))",
         "values.push_back(shortest_decimal(nearest_[i]))"),
        ("fractions-fit-doubles", "!= shortest_decimal(nearest_[i])) return false;",
         "!= shortest_decimal(nearest_[i])) return true;"),
        ("tiny-numbers-become-0", " || (kind == FP_ZERO && x != 0)", ""),
        ("whole-numbers-are-cut", "!x || denominator(*x) != 1 ||", "!x ||")),
    *in_file(
        "io/src/readers/orlib_reader.cpp", "io",
        ("orlib-edge-has-a-direction", "lengths[std::minmax(i, j)]", "lengths[{i, j}]"),
        ("orlib-may-end-early", "if (listed < promised)", "if (false)")),
    *in_file(
        "io/src/readers/distances.cpp", "io",
        ("matrix-takes-the-lower-triangle", "{ d.push_clamped(list, v, u); }",
         "{ d.push_clamped(list, u, v); }"),
        ("matrix-may-be-asymmetric", "check_symmetry(d, single_noise * typical);", ""),
        ("matrix-may-be-negative", "check_signs(d, single_noise * typical);", "")),
    *in_file(
        "io/src/readers/arrays.cpp", "io",
        ("array-weights-ignore-dropped-rows", "row = input.rows.number(v);", "row = v;")),
    *in_file(
        "io/src/readers/degrees.cpp", "io",
        ("longitude-stays-first", "std::swap(axes[0], axes[1]);", "")),
    *in_file(
        "io/src/readers/json_reader.cpp", "io",
        ("json-prefers-rounded-openings", "exact.empty() ? plain : exact",
         "plain.empty() ? exact : plain")),
    *in_file(
        "io/src/problem/standardize.cpp", "io",
        ("variance-ignores-weights", "weights.empty() ? Decimal()", "true ? Decimal()"),
        ("variance-keeps-the-mean", " - power(sums[axis].value() / total, 2)", "")),
    *in_file(
        "io/src/problem/exact_problem.cpp", "io",
        ("exact-problem-is-euclidean", "exact(), points.metric}", "exact()}"),
        ("exact-problem-has-no-weights", "input.weights.exact()", "{}")),
    *in_file(
        "io/src/certificate/digest.cpp", "certificates",
        ("digest-omits-weights", "if (!problem.weights.empty()) list", "if (false) list"),
        ("digest-omits-radii", "== RadiusRule::given) {", "== RadiusRule::given && 0) {")),
    *in_file(
        "io/src/certificate/certificate_file.cpp", "certificates",
        ("certificate-may-repeat-a-key", "if (open_.back()->contains(name))", "if (false)"),
        ("certificate-may-hold-any-key", "member.key()) == 0", "member.key()) < 0"),
        ("certificate-bound-is-not-read", 'if (stated.contains("lower_bound"))', "if (false)")),
    *in_file(
        "io/src/certificate/verify.cpp", "certificates",
        ("verify-skips-the-digest", "digest(problem) != certified_digest", "false"),
        ("verify-skips-the-claims", "check_claims(figures, solved->claims);", ""),
        ("verify-skips-the-flags", "detail::check_expectations(", "if (false) "
         "detail::check_expectations(")),
    *in_file(
        "fast/src/fair_round.cpp", "properties",
        ("filter-strict",
         "!clearly_less(doubling * radii_pow[v], of_key(model.space().key(u, v)))",
         "u == v || of_key(model.space().key(u, v)) < doubling * radii_pow[v]"),
        ("wrong-parity", "halves[1] ? 0 : 1", "halves[1] ? 1 : 0"),
        ("root-at-higher-point", "std::min(root, u)", "std::max(root, u)"),
        ("cap-loses-surplus", "surplus += std::max(0.0, y - 1)", "surplus = std::max(0.0, y - 1)")),
    *in_file(
        "fast/src/fair_round.cpp", "fast",
        ("price-ties-by-rounding-noise", "clearly_less(prices[i], dearest)",
         "prices[i] < dearest")),
    *in_file(
        "fast/src/balls/ranked_keys.cpp", "fast",
        ("radius-forgets-inner-weight", "(needed - inside)", "(needed)")),
    *in_file(
        "fast/src/balls/default_radii.cpp", "fast",
        ("ball-a-hair-short-counts-as-full", "scaled(needed_) * (1 + error)",
         "scaled(needed_) * (1 - error)"),
        ("rank-is-a-share-of-the-points", "return rank / total;",
         "return rank / Fraction(sites.size());")),
    *in_file(
        "fast/src/balls/default_radii.cpp", "properties",
        ("rim-by-computed-keys", "(known && !in_order) {", "(false) {")),
    *in_file(
        "fast/src/balls/balls.cpp", "properties",
        ("shell-counts-as-inside", "radius_->most) return false;", "radius_->most) return true;"),
        ("doubt-counts-as-inside", "    return std::nullopt;", "    return true;")),
    *in_file(
        "fast/src/balls/balls.cpp", "fast",
        ("strays-are-forgotten", "if (inside == false) outside.push_back(i);", "")),
    *in_file(
        "fast/src/measure.cpp", "fast",
        ("vague-lengths-stand", "if (distance.is_imprecise() || (", "if (("),
        ("near-ties-go-by-doubles", "&& has_rival_center(v))", "&& false)"),
        ("violations-stay-estimates", "if (matters && bounds.most > 0)", "if (matters && false)"),
        ("fair-share-counts-the-boundary", "violations[v] <= 1 ? fair", "violations[v] < 1 ? fair"),
        ("cost-ignores-weights", "model.weights()[v] * whole_power(", "whole_power(")),
    *in_file(
        "fast/src/lp/bounds.cpp", "fast",
        ("bound-takes-smallest-gains", "std::greater<>()", "std::less<>()"),
        ("gains-ignore-weights", "multiplier - weight * power", "multiplier - power"),
        ("bound-rounded-up", "(1 - 2 * model_->space().relative_error())",
         "(1 + sum_error(model_->size()) + 1e-13)"),
        ("long-sums-have-no-error", "(terms * std", "(0 * terms * std")),
    *in_file(
        "fast/src/lp/feasibility.cpp", "properties",
        ("k-disjoint-balls-are-too-many", "chosen.size() <= model.k", "chosen.size() < model.k")),
    *in_file(
        "fast/src/lp/large_lp.cpp", "fast",
        ("large-lp-never-refuses", "refuse_if_proved(model, m);", "{}")),
    *in_file(
        "fast/src/lp/staged_dual.cpp", "fast",
        ("large-dual-mixes-up-orders", "m_[rows.sites.points()[row]] =", "m_[row] =")),
    *in_file(
        "fast/src/lp/pair_table.cpp", "fast",
        ("large-dual-ignores-radii", "paid_key(model_, v, weight, caps[row] * scale)", "infinity")),
    *in_file(
        "fast/src/lp/gain_ceiling.cpp", "fast",
        ("ceiling-takes-a-group-for-its-mean", "hull.spread + cells.error", "cells.error"),
        ("ceiling-ignores-the-variance", "a * a + b * b", "a * a"),
        ("ceiling-takes-a-cell-to-pay-wholly", "mean + larger(", "mean + 0 * larger(")),
    *in_file(
        "fast/src/search/best.cpp", "fast",
        ("best-promises-too-much", "(model_.p) + 2)", "(model_.p) + 3)")),
    *in_file(
        "fast/src/methods/sparse.cpp", "properties",
        ("variant-sparse-covers-twice-as-far", "(model, options.delta)",
         "(model, 2 * options.delta)"),
        ("variant-sparse-does-not-dilate", "stretched(1 + options.delta)", "stretched(1)"),
        ("variant-sparse-forgets-weights", "[v]] += model.weights()[v]", "[v]] = 1")),
    *in_file(
        "fast/src/methods/threshold.cpp", "properties",
        ("variant-witnesses-ignore-radii", "keys[j] <= reach && ball.may_hold(u, keys[j])",
         "true")),
    *in_file(
        "fast/src/methods/jkl.cpp", "properties",
        ("variant-jkl-leaves-a-centre-unused", "within(a).size() <= model.k",
         "within(a).size() < model.k")),
    *in_file(
        "proofs/src/certificate/witnesses.cpp", "certificates",
        ("variant-witness-balls-are-open", "key <= *radii[v]", "key < *radii[v]")),
    *in_file(
        "fast/src/answer.cpp", "fast",
        ("search-ignores-weights", "model.weights()[v] * powers[v]", "powers[v]"),
        ("label-ties-to-highest", "keys[j] < least[j] ? i", "keys[j] <= least[j] ? i")),
    *in_file(
        "fast/src/sites.cpp", "fast",
        ("merges-different-radii", "typed.radius(b) : kind(a) < kind(b)",
         "typed.radius(b) : false"),
        ("merges-points-that-share-a-double", "if (space.has_faithful_rows()) return first;",
         "if (true) return first;")),
    *in_file(
        "fast/src/publish.cpp", "fast",
        ("promise-is-always-kept", "cost_pow <= promised_pow;", "true;"),
        ("multipliers-not-shared", "weight / model.weights()[site]", "weight / weight")),
]
