"""The paper's experiments, and each of its empirical claims beside what they show."""

import csv
import statistics
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from command import Bench, print_header, print_row

# The paper's name for each data set, then its file, its columns and its delta.
DATA_SETS = {
    "bank": ("bank.csv", "age,balance,duration", 0.3),
    "census": ("adult.csv", "age,final-weight,education-num,capital-gain,hours-per-week", 0.05),
    "diabetes": ("diabetes.csv", "1,2", 0.01),
}
STUDIES = [(name, p) for p in (2, 1) for name in DATA_SETS]


def folder_of(bench: Bench, name: str, p: int) -> Path:
    return bench.build / "paper" / f"{name}-p{p}"


def studies(bench: Bench) -> None:
    """The paper's protocol: ten samples of 1,000 from each data set, at k = 5 to 30."""
    print_header("data", "p", "processor seconds", "page")
    for name, p in STUDIES:
        file, columns, delta = DATA_SETS[name]
        folder = folder_of(bench, name, p)
        run = bench.run("study", bench.data / file, "--columns", columns, "-k", "5,10,15,20,25,30",
                        "-p", p, "--delta", delta, "--radius-rank", "paper", "--samples", 10,
                        "--sample-size", 1000, "--out", folder)
        print_row(name, p, f"{run.processor_seconds:.0f}", folder / "study.html")


# The figures of every method on one sample at one k, or their means over the samples: for instance
# case["tuned", "cost"]. A method on dilated radii is named like "tuned*1.5".
Case = dict[tuple[str, str], float]
Measure = Callable[[list[Case]], str]
FIGURES = ("cost", "max_violation", "fair_share", "lower_bound", "whole_openings",
           "representatives", "seconds")


def read_cases(folder: Path, p: int) -> tuple[list[Case], list[Case]]:
    """Each run, and the mean at each k."""
    if not (folder / "runs.csv").exists():
        raise SystemExit(f"no runs.csv in {folder}; `./run bench studies` writes it")
    by_k: dict[int, dict[str, Case]] = defaultdict(lambda: defaultdict(dict))
    with open(folder / "runs.csv", encoding="utf-8") as table:
        for row in csv.DictReader(table):
            if row["infeasible"] == "true":
                raise SystemExit(f"{folder}: the radii are infeasible in {row}")
            method = row["method"] + ("" if row["dilation"] == "1" else "*" + row["dilation"])
            case = by_k[int(row["k"])][row["sample"]]
            case.update({(method, name): float(row[name]) for name in FIGURES if row[name]})
            case.update({(method, name + "^p"): float(row[name]) ** p
                         for name in ("cost", "lower_bound") if row[name]})
            case["", "k"] = int(row["k"])
    groups = [list(cases.values()) for cases in by_k.values()]
    means = [{key: statistics.fmean(case[key] for case in group) for key in group[0]}
             for group in groups]
    return [case for group in groups for case in group], means


def share(holds: Callable[[Case], bool]) -> Measure:
    return lambda cases: f"{sum(map(holds, cases))}/{len(cases)}"


def summary(pick: Callable[[list[float]], float], read: Callable[[Case], float | None],
            digits: int = 3) -> Measure:
    return lambda cases: f"{pick([x for x in map(read, cases) if x is not None]):.{digits}f}"


def ratio(method: str, other: str, name: str) -> Callable[[Case], float]:
    return lambda case: case[method, name] / case[other, name]


def over_bound(method: str, power: str = "") -> Callable[[Case], float]:
    return lambda case: case[method, "cost" + power] / case["tuned", "lower_bound" + power]


def less(method: str, other: str, name: str) -> Measure:
    return share(lambda case: case[method, name] < case[other, name])


def saving(dilation: str) -> Measure:
    key = ("tuned*" + dilation, "lower_bound")
    return summary(statistics.fmean, lambda case: (
        case[key] / case["tuned", "lower_bound"] if key in case else None))


def measures() -> dict[str, list[tuple[str, str, Measure]]]:
    """Under each topic: what is measured, whether on runs or on means of ten, and how."""
    median = statistics.median
    both = ("runs", "means")

    def violation(method: str) -> Callable[[Case], float]:
        return lambda case: case[method, "max_violation"]

    def fair_within(limit: float, method: str) -> Measure:
        return share(lambda case: violation(method)(case) <= limit)

    def within(factor: float, method: str, power: str = "") -> Measure:
        return share(lambda case: over_bound(method, power)(case) <= factor)

    return {
        "Cost": [
            *(("tuned within 1% of the LP", over, within(1.01, "tuned")) for over in both),
            *(("tuned / LP, most", over, summary(max, over_bound("tuned"))) for over in both),
            ("tuned within 15% of the LP", "runs", within(1.15, "tuned")),
            ("tuned within 1%, as p-th powers", "means", within(1.01, "tuned", "^p")),
            ("tuned / LP as p-th powers, most", "means", summary(max, over_bound("tuned", "^p"))),
            ("share of k that the LP opens whole, mean", "runs", summary(
                statistics.fmean, lambda case: case["tuned", "whole_openings"] / case["", "k"], 2)),
            ("fair-round / LP, median", "runs", summary(median, over_bound("fair-round"))),
            ("best / LP, median", "runs", summary(median, over_bound("best"))),
            ("best / LP, most", "runs", summary(max, over_bound("best"))),
        ],
        "Fairness": [
            *(("tuned's violation, most", over, summary(max, violation("tuned"))) for over in both),
            ("tuned's violation at most 1.27", "runs", fair_within(1.27, "tuned")),
            ("tuned's violation at most 1.3", "runs", fair_within(1.3, "tuned")),
            ("tuned fairer than mv", "means", less("tuned", "mv", "max_violation")),
            ("tuned fairer than jkl", "means", less("tuned", "jkl", "max_violation")),
            ("tuned serves 80% fairly", "runs",
             share(lambda case: case["tuned", "fair_share"] >= 0.8)),
            ("tuned's fair share, least", "runs",
             summary(min, lambda case: case["tuned", "fair_share"])),
            ("tuned serves more fairly than mv", "means", less("mv", "tuned", "fair_share")),
            ("best fully fair", "runs", fair_within(1, "best")),
            ("best's violation, most", "runs", summary(max, violation("best"))),
        ],
        "Against MV": [
            ("mv cheaper than tuned", "means", less("mv", "tuned", "cost")),
            *(("relaxed cheaper than mv", over, less("relaxed", "mv", "cost")) for over in both),
            ("relaxed / mv, median", "runs", summary(median, ratio("relaxed", "mv", "cost"))),
            ("relaxed fairer than mv", "means", less("relaxed", "mv", "max_violation")),
            ("LP at 1.25 times the radii / LP, k = 20", "means", saving("1.25")),
            ("LP at twice the radii / LP, k = 20", "means", saving("2")),
        ],
        "Sparsification": [
            ("representatives, mean", "runs",
             summary(statistics.fmean, lambda case: case["sparse", "representatives"], 0)),
            ("tuned's seconds, median", "runs",
             summary(median, lambda case: case["tuned", "seconds"])),
            ("tuned's time / sparse's, median", "runs",
             summary(median, ratio("tuned", "sparse", "seconds"), 1)),
            ("sparse faster than mv", "means", less("sparse", "mv", "seconds")),
            ("sparse's cost / tuned's, median", "runs",
             summary(median, ratio("sparse", "tuned", "cost"))),
            ("sparse's cost / tuned's, most", "means",
             summary(max, ratio("sparse", "tuned", "cost"))),
            ("sparse's violation, most", "means", summary(max, violation("sparse"))),
        ],
    }


def claims(bench: Bench) -> None:
    """What the paper claims to see, read from the files that the section `studies` wrote."""
    read = [read_cases(folder_of(bench, name, p), p) for name, p in STUDIES]
    columns = {"runs": [runs for runs, _ in read], "means": [means for _, means in read]}
    for topic, rows in measures().items():
        print_header(topic, "over", *(f"{name}, p = {p}" for name, p in STUDIES), "all")
        for label, over, measure in rows:
            pooled = [case for cases in columns[over] for case in cases]
            print_row(label, over, *map(measure, [*columns[over], pooled]))
        print()
