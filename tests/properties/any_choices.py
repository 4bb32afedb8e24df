#!/usr/bin/env python3
"""The paper's Fair-Round, line by line, with every choice that it leaves open made at random.

It is a program for `fairk stress --steps --stream`, and must never be accused. Whether it works in
fractions or in doubles is random too, and so are the stages that it prints. With $LOOP set to
"printed", its half-integral loop runs in the direction that the paper prints.
"""

import json
import os
import random
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

Masses = dict[int, Any]


class Run:
    def __init__(self, line: str) -> None:
        case = json.loads(line)
        self.random = random.Random(line + os.environ.get("SEED", ""))
        self.number: Any = self.random.choice([Fraction, float])
        self.hair = 0 if self.number is Fraction else 1e-12
        self.half = self.number(1) / 2
        self.d, self.r, self.w = case["distances"], case["radii"], case["weights"]
        self.k, self.p = case["k"], case["p"]
        self.y = [self.number(Fraction(y)) for y in case["exact_openings"]]
        self.points = range(len(self.d))

    def least(self, items: Iterable[int], key: Callable[[int], Any]) -> list[int]:
        keys = {item: key(item) for item in items}
        lowest = min(keys.values())
        return [item for item in keys if keys[item] == lowest]

    def cost_share(self, v: int) -> Any:
        cost, need = self.number(0), self.number(1)
        for u in sorted(self.points, key=lambda u: self.d[v][u]):
            taken = min(need, self.y[u]) if need > self.hair else 0
            cost, need = cost + taken * self.d[v][u] ** self.p, need - taken
        return cost

    def filter(self) -> dict[int, list[int]]:
        radius = [min(self.r[v] ** self.p, 2 * self.cost_share(v)) for v in self.points]
        groups: dict[int, list[int]] = {}
        uncovered = list(self.points)
        while uncovered:
            u = self.random.choice(self.least(uncovered, radius.__getitem__))
            groups[u] = [v for v in uncovered if self.d[u][v] ** self.p <= 2 ** self.p * radius[v]]
            uncovered = [v for v in uncovered if v not in groups[u]]
        return groups

    def gather(self, chosen: list[int]) -> Masses:
        y = dict.fromkeys(chosen, self.number(0))
        splits = self.random.random() < 0.3
        for v in self.points:
            tied = self.least(chosen, self.d[v].__getitem__)
            parts = {u: self.random.randint(1, 10 ** 6)
                     for u in (tied if splits else [self.random.choice(tied)])}
            for u, part in parts.items():
                y[u] += self.y[v] * (self.number(part) / sum(parts.values()))
        return y

    def transfer(self, y: Masses, floor: Any, may_move: Callable[[int, int], bool]) -> None:
        """While it can, moves mass from some u, down to the floor, to some v, up to 1."""
        while pairs := [(u, v) for u in y if y[u] > floor + self.hair
                        for v in y if v != u and y[v] < 1 - self.hair and may_move(u, v)]:
            u, v = self.random.choice(pairs)
            moved = min(1 - y[v], y[u] - floor)
            y[u], y[v] = y[u] - moved, y[v] + moved

    def make_half_integral(self, y: Masses, price: Masses) -> None:
        sign = -1 if os.environ.get("LOOP") == "printed" else 1
        # Between equal prices, mass goes either way, but not back and forth for ever.
        rank = {u: (sign * price[u], self.random.random()) for u in y}
        self.transfer(y, self.half, lambda u, v: y[u] < 1 - self.hair and rank[u] < rank[v])

    def levels(self, nearest: dict[int, list[int]]) -> dict[int, int]:
        """Along the edges (u, S_u), from any roots. Ties may make a ring, which is cut."""
        edges = {frozenset((u, self.random.choice(tied))) for u, tied in nearest.items()}
        level: dict[int, int] = {}
        for root in self.random.sample(list(nearest), len(nearest)):
            if root in level:
                continue
            level[root], reached = 0, [root]
            for u in reached:
                for v in nearest:
                    if v not in level and frozenset((u, v)) in edges:
                        level[v] = level[u] + 1
                        reached.append(v)
        return level

    def stages(self) -> dict[str, Any]:
        groups = self.filter()
        chosen = list(groups)
        if len(chosen) <= self.k:
            return {"representatives": chosen, "centers": chosen}
        y = self.gather(chosen)
        stages: dict[str, Any] = {"representatives": chosen, "gathered": list(y.values())}
        self.transfer(y, 1, lambda u, v: True)
        stages["capped"] = list(y.values())
        nearest = {u: self.least(set(chosen) - {u}, self.d[u].__getitem__) for u in chosen}
        self.make_half_integral(y, {
            u: sum(self.w[v] for v in groups[u]) * self.d[u][nearest[u][0]] ** self.p for u in y})
        stages["half_integral"] = list(y.values())
        level = self.levels(nearest)
        sides = [[u for u in y if y[u] < 0.75 and level[u] % 2 == parity] for parity in (0, 1)]
        self.random.shuffle(sides)
        return {**stages, "centers": [u for u in y if y[u] > 0.75] + min(sides, key=len)}

    def answer(self) -> dict[str, Any]:
        stages = self.stages()
        if self.random.random() < 0.5:
            return stages
        if self.random.random() < 0.25:
            return {"centers": stages["centers"]}
        return {key: value for key, value in stages.items()
                if key in ("representatives", "centers") or self.random.random() < 0.5}


for instance in sys.stdin:
    print(json.dumps(Run(instance).answer(), default=str), flush=True)
