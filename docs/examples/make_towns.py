"""Prints towns.csv: the homes of an invented region, with one city, some towns and lone farms.

The cheapest centres crowd into the city, so the fairness radii matter. To make the file again:

    python3 docs/examples/make_towns.py > docs/examples/towns.csv
"""

import random

SEED = 1
# Name, homes, centre and spread in kilometres.
PLACES = [
    ("city", 70, (30.0, 30.0), 2.5),
    ("harbour", 25, (8.0, 12.0), 1.5),
    ("market", 20, (52.0, 44.0), 2.0),
    ("hill", 12, (14.0, 52.0), 3.0),
    ("farm", 23, (35.0, 30.0), 18.0),
]


def main() -> None:
    draw = random.Random(SEED)
    print("place,east_km,north_km")
    for name, homes, (east, north), spread in PLACES:
        for _ in range(homes):
            print(f"{name},{draw.gauss(east, spread):.1f},{draw.gauss(north, spread):.1f}")


if __name__ == "__main__":
    main()
