#!/usr/bin/env python3
"""Serves every point within twice its radius, and pays no heed to the cost."""

import json
import sys

with open(sys.argv[1]) as file:
    instance = json.load(file)
distance, radius = instance["distances"], instance["radii"]

centers: list[int] = []
for v in sorted(range(len(radius)), key=radius.__getitem__):
    if all(distance[v][u] > 2 * radius[v] for u in centers):
        centers.append(v)
print(json.dumps({"centers": centers}))
