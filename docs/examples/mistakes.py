#!/usr/bin/env python3
"""fair_round.py with one change planted in its text: the one that $CHANGE names.

Without $CHANGE it lists the changes, each with the first step whose stage it makes wrong. Step 0
marks a choice that is free, for which no program may be accused.
"""

import os
from pathlib import Path

# The pieces of fair_round.py that several changes replace.
RADIUS = "min(r[v] ** p, 2 * cost_share(v))"
TAKEN = "min(need, y[u]) if need > 1e-12 else 0"
ORDER = "key=lambda v: Rp[v]"
COVER = "d[u][v] ** p <= 2 ** p * Rp[v]"
GATHER = "gathered[nearest(v, S)] += y[v]"
SURPLUS = "sum(max(gathered[u] - 1, 0) for u in S)"
FILL = "min(gathered[u] + surplus, 1)"
FILL_ORDER = "for u in S:\n        capped"
WEIGHT = "sum(w[v] for v in groups[u])"
LENGTH = "d[u][neighbour[u]] ** p"
RANK = "(capped[u] < 1 - 1e-12, -price[u])"
HALF = "{u: 1 if u in ones else 0.5 for u in S}"
PARITY = "level(u) % 2"
SIDE = "min(even, odd, key=len)"

# The loop of Algorithm 2, in which the mass goes from v to u under a condition,
# and the pairs are taken in an order.
LOOP = """dict(capped)
    while pairs := [(u, v) for u in S for v in S
                    if half[u] < 1 - 1e-12 and 0.5 + 1e-12 < half[v] < 1 - 1e-12 and {}]:
        u, v = min(pairs, key=lambda pair: {})
        moved = min(1 - half[u], half[v] - 0.5)
        half[u], half[v] = half[u] + moved, half[v] - moved
    half = {{u: round(half[u], 11) for u in S}}"""

# Each is a step, followed by pairs of a piece and what replaces it.
CHANGES: dict[str, tuple[int, list[str]]] = {
    "twice-the-root": (1, [RADIUS, "min(r[v] ** p, 2 ** p * cost_share(v))"]),
    "radius-not-capped": (1, [RADIUS, "2 * cost_share(v)"]),
    "share-not-doubled": (1, [RADIUS, "min(r[v] ** p, cost_share(v))"]),
    "root-not-taken": (1, [RADIUS, "min(r[v], 2 * cost_share(v)) ** p"]),
    "square-root-above-2": (1, [RADIUS, "min(r[v], (2 * cost_share(v)) ** (1 / min(p, 2))) ** p"]),
    "larger-radius": (1, [RADIUS, "max(r[v] ** p, 2 * cost_share(v))"]),
    "radius-alone": (1, [RADIUS, "r[v] ** p"]),
    "weighted-share": (1, [RADIUS, "min(r[v] ** p, 2 * w[v] * cost_share(v))"]),
    "mean-distance": (1, ["taken * d[v][u] ** p", "taken * d[v][u]", "return cost\n",
                          "return cost ** p\n"]),
    "whole-ball-taken": (1, [TAKEN, "y[u] if d[v][u] <= r[v] else 0"]),
    "last-share-not-cut": (1, [TAKEN, "y[u] if need > 1e-12 else 0"]),
    "own-opening-skipped": (1, [TAKEN, "min(need, y[u]) if u != v else 0"]),
    "shares-in-index-order": (1, ["sorted(points, key=lambda u: d[v][u])",
                                  "(u for u in points if d[v][u] <= r[v])"]),
    "filter-in-index-order": (1, [ORDER, "key=lambda v: v"]),
    "filter-largest-first": (1, [ORDER, "key=lambda v: -Rp[v]"]),
    "filter-ordered-by-r": (1, [ORDER, "key=lambda v: r[v]"]),
    "filter-ordered-by-share": (1, [ORDER, "key=cost_share"]),
    "covers-by-own-radius": (1, [COVER, "d[u][v] ** p <= 2 ** p * Rp[u]"]),
    "covers-by-both-radii": (1, [COVER, "d[u][v] <= Rp[u] ** (1 / p) + Rp[v] ** (1 / p)"]),
    "covers-one-radius": (1, [COVER, "d[u][v] ** p <= Rp[v]"]),
    "doubles-the-power": (1, [COVER, "d[u][v] ** p <= 2 * Rp[v]"]),
    "covers-strictly": (1, [COVER, "d[u][v] ** p < 2 ** p * Rp[v]"]),
    "returns-one-too-many": (1, ["len(S) <= k", "len(S) <= k + 1"]),

    "gathers-by-group": (2, [GATHER, "gathered[next(u for u in S if v in groups[u])] += y[v]"]),
    "gathers-nothing": (2, [GATHER, GATHER + " * (v in S)"]),
    "gathers-within-R": (2, [GATHER, GATHER + " * any(d[v][u] ** p <= Rp[u] for u in S)"]),
    "gathers-own-twice": (2, ["dict.fromkeys(S, 0.0)", "{u: y[u] for u in S}"]),
    "gathers-by-overwriting": (2, [GATHER, GATHER.replace("+=", "=")]),
    "gathers-up-to-1": (2, [GATHER, "gathered[nearest(v, S)] = "
                            "min(gathered[nearest(v, S)] + y[v], 1)"]),
    "gathers-to-first-in-ball": (2, [GATHER, "gathered[next((u for u in S if d[v][u] <= r[v] and "
                                     "v not in S), nearest(v, S))] += y[v]"]),

    "surplus-dropped": (3, [SURPLUS, "0.0"]),
    "not-capped": (3, [FILL, "gathered[u]"]),
    "largest-surplus-only": (3, [SURPLUS, "max(max(gathered.values()) - 1, 0)"]),
    "surplus-below-1-only": (3, [SURPLUS, "sum(gathered[u] % 1 for u in S if gathered[u] > 1)"]),
    "surplus-cut-at-1": (3, [SURPLUS, f"min({SURPLUS}, 1)"]),
    "one-takes-too-much": (3, [FILL, "gathered[u] + surplus if gathered[u] < 1 else 1"]),
    "only-one-is-filled": (3, ["surplus -= max(capped[u] - gathered[u], 0)",
                               "surplus *= gathered[u] >= 1"]),
    "surplus-not-used-up": (3, ["surplus -= max(capped[u] - gathered[u], 0)", "pass"]),
    "surplus-counted-again": (3, ["max(capped[u] - gathered[u], 0)", "capped[u] - gathered[u]"]),
    "scaled-down": (3, [FILL, "gathered[u] / max(1, *gathered.values())"]),

    "printed-loop": (4, [HALF, LOOP.format("price[u] < price[v]", "pair")]),
    "loop-stops-at-ties": (4, [HALF, LOOP.format("price[u] > price[v]", "-price[pair[0]]")]),
    "price-without-weights": (4, [WEIGHT, "len(groups[u])"]),
    "price-of-own-weight": (4, [WEIGHT, "w[u]"]),
    "price-without-own-weight": (4, [WEIGHT, f"({WEIGHT} - w[u])"]),
    "price-of-distance-alone": (4, [WEIGHT, "1"]),
    "price-of-weight-alone": (4, [LENGTH, "1"]),
    "price-without-power": (4, [LENGTH, "d[u][neighbour[u]]"]),
    "price-squared-above-2": (4, [LENGTH, "d[u][neighbour[u]] ** min(p, 2)"]),
    "price-weight-to-the-p": (4, [WEIGHT, WEIGHT + " ** p"]),
    "price-of-radius": (4, [LENGTH, "Rp[u]"]),
    "price-of-farthest": (4, [LENGTH, "max(d[u][v] for v in S) ** p"]),
    "price-times-lack": (4, [LENGTH, LENGTH + " * (1 - capped[u])"]),
    "groups-by-nearest": (4, [WEIGHT, "sum(w[v] for v in points if nearest(v, S) == u)"]),
    "groups-by-last-cover": (4, ["covering[0]", "covering[-1]"]),
    "lifts-the-cheapest": (4, [RANK, RANK.replace("-price", "price")]),
    "lifts-the-fullest": (4, [RANK, "-capped[u]"]),
    "ones-may-drop": (4, [RANK, "-price[u]"]),
    "ones-before-capping": (4, [RANK, RANK.replace("capped", "gathered")]),
    "lifts-one-too-few": (4, [":2 * k - len(S)]", ":2 * k - len(S) - 1]"]),
    "rounds-to-nearest-half": (4, [HALF, "{u: round(2 * capped[u]) / 2 for u in S}"]),

    "parity-of-index": (5, [PARITY, "u % 2"]),
    "parity-of-position": (5, [PARITY, "S.index(u) % 2"]),
    "levels-stop-at-1": (5, [PARITY, "min(level(u), 1)"]),
    "levels-stop-at-3": (5, [PARITY, "min(level(u), 3) % 2"]),
    "levels-stop-at-5": (5, [PARITY, "min(level(u), 5) % 2"]),
    "both-of-a-pair-are-roots": (5, [" and u < neighbour[u]", ""]),
    "levels-restart-at-ones": (5, ["0 if is_root", "0 if is_root or half[u] == 1"]),
    "forest-of-halves": (5, ["    # Step 5", "    neighbour = {u: nearest(u, {v for v in S if "
                             "half[v] < 1} - {u}) for u in S}\n    # Step 5"]),
    "larger-side": (5, [SIDE, "max(even, odd, key=len)"]),
    "always-even": (5, [SIDE, "even"]),
    "always-odd": (5, [SIDE, "odd"]),
    "sides-counted-with-ones": (5, [SIDE, "(even if 2 * sum(level(u) % 2 for u in S) >= "
                                    "len(S) else odd)"]),
    "both-sides": (5, [SIDE, "even + odd"]),
    "dearest-halves": (5, [SIDE, "sorted(even + odd, key=lambda u: -price[u])[:len(S) - k]"]),
    "ones-forgotten": (5, ["[u for u in S if half[u] == 1] + " + SIDE, f"{SIDE} or S[:1]"]),

    "none": (0, []),
    "ties-to-the-highest": (0, ["(d[v][u], u)", "(d[v][u], -u)", ORDER, "key=lambda v: (Rp[v], -v)",
                                "-price[u])", "-price[u], -u)"]),
    "scattered-ties": (0, ["(d[v][u], u)", "(d[v][u], u * 37 % 101)", ORDER,
                           "key=lambda v: (Rp[v], v * 53 % 101)"]),
    "roots-taken": (0, [RADIUS, "min(r[v], (2 * cost_share(v)) ** (1 / p))", COVER,
                        "d[u][v] <= 2 * Rp[v]"]),
    "no-tolerances": (0, [TAKEN, "min(need, y[u])", "1 - 1e-12", "1"]),
    "ties-split": (0, [GATHER, "tied = [u for u in S if d[v][u] == d[v][nearest(v, S)]]\n"
                       "        for u in tied: gathered[u] += y[v] / len(tied)"]),
    "fills-backwards": (0, [FILL_ORDER, "for u in S[::-1]:\n        capped"]),
    "fills-in-proportion": (0, [FILL, "min(gathered[u], 1) + max(1 - gathered[u], 0) * "
                                f"{SURPLUS} / sum(max(1 - gathered[u], 0) for u in S)"]),
    "corrected-loop": (0, [HALF, LOOP.format("(price[u], v) > (price[v], u)", "-price[pair[0]]")]),
    "loop-in-any-order": (0, [HALF, LOOP.format("(price[u], v) > (price[v], u)", "pair")]),
    "higher-roots": (0, ["u < neighbour[u]", "u > neighbour[u]"]),
    "odd-on-a-tie": (0, [SIDE, "min(odd, even, key=len)"]),
    "centres-alone": (0, ["dumps(fair_round(json.loads(line)))",
                          'dumps({"centers": fair_round(json.loads(line))["centers"]})',
                          "(d[v][u], u)", "(d[v][u], -u)"]),
}


def changed(text: str, pieces: list[str]) -> str:
    for right, wrong in zip(pieces[::2], pieces[1::2]):
        if text.count(right) != 1:
            raise SystemExit(f"fair_round.py must hold {right!r} once")
        text = text.replace(right, wrong)
    return text


if "CHANGE" in os.environ:
    replacements = CHANGES[os.environ["CHANGE"]][1]
    exec(changed(Path(__file__).with_name("fair_round.py").read_text(), replacements))
else:
    for name, (step, _) in CHANGES.items():
        print(step, name)
