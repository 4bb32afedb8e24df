"""fairk on whole data sets, and on generated points of any number."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np

from command import Bench, Run, print_header, print_row

COLUMNS = {
    "bank.csv": "age,balance,duration",
    "adult.csv": "age,final-weight,education-num,capital-gain,hours-per-week",
    "diabetes.csv": "age,time_in_hospital",
    "skin.csv": "r,g,b",
}
PAM = """
points <- read.csv(commandArgs(TRUE)[1], sep = ";")[c("age", "balance", "duration")]
set.seed(1)
seconds <- system.time(fit <- cluster::pam(points, 10, variant = "faster"))[["elapsed"]]
cat(sprintf("%.17g", c(fit$objective[["swap"]] * nrow(points), seconds)))
"""


def solve(bench: Bench, name: str, *flags: object) -> Run:
    return bench.run("solve", bench.data / name, "--columns", COLUMNS[name], "-k", 10, *flags)


def write_blobs(path: Path, n: int) -> None:
    """Twenty Gaussian clusters in 8 dimensions, of unequal size and width."""
    random = np.random.default_rng(1)
    means = random.uniform(0, 100, (20, 8))
    widths = random.uniform(2, 12, (20, 1))
    cluster = random.choice(20, n, p=random.dirichlet(np.full(20, 2)))
    np.savetxt(path, means[cluster] + widths[cluster] * random.standard_normal((n, 8)), "%.4f", ",")


def print_run_header() -> None:
    print_header("work", "gap", "violation", "cost / bound", "s", "processor s", "MB")


def print_run(work: str, run: Run) -> None:
    factor = run.output["cost_factor"]
    print_row(work, run.gap(), f"{run.output['max_violation']:.3f}",
              "" if factor is None else f"{factor:.3f}", f"{run.seconds:.2f}",
              f"{run.processor_seconds:.1f}", f"{run.megabytes:.0f}")


def whole_data_sets(bench: Bench) -> None:
    """k = 10 and p = 2, with default settings unless others are shown."""
    print_run_header()
    print_run("bank.csv", solve(bench, "bank.csv"))
    with tempfile.NamedTemporaryFile() as certificate:
        two = solve(bench, "adult.csv", "--threads", 2, "--certificate", certificate.name)
        print_run("adult.csv", two)
        verified = bench.run("verify", bench.data / "adult.csv", certificate.name)
    print_row("`verify` of that", "", "", "", f"{verified.seconds:.2f}",
              f"{verified.processor_seconds:.1f}", f"{verified.megabytes:.0f}")
    one = solve(bench, "adult.csv", "--threads", 1)
    print_run("adult.csv, `--threads 1`", one)
    print_run("diabetes.csv", solve(bench, "diabetes.csv"))
    print_run("skin.csv", solve(bench, "skin.csv"))
    with tempfile.NamedTemporaryFile() as points:
        write_blobs(Path(points.name), 1_000_000)
        print_run("1,000,000 generated points, `--radius-sample 1000`",
                  bench.run("solve", points.name, "-k", 10, "--radius-sample", 1000))
    print(f"\nTwo threads against one, on adult.csv: "
          f"{one.output['seconds'] / two.output['seconds']:.2f} times")


def against_pam(bench: Bench) -> None:
    """Plain k-medoids on bank.csv. R's time leaves out starting and reading; fairk's does not."""
    printed = subprocess.run(["Rscript", "-e", PAM, bench.data / "bank.csv"],
                             stdout=subprocess.PIPE, text=True, check=True).stdout
    cost, seconds = map(float, printed.split())
    run = solve(bench, "bank.csv", "--radii", "none", "-p", 1)
    print_header("solver", "cost", "lower bound", "s", "time ratio")
    print_row('`pam(variant = "faster")`', f"{cost:.1f}", "none", f"{seconds:.2f}", 1)
    print_row("`fairk solve --radii none -p 1`", f"{run.output['cost']:.1f}",
              f"{run.output['lower_bound']:.1f}", f"{run.seconds:.2f}",
              f"{run.seconds / seconds:.1f}")


def growth(bench: Bench) -> None:
    """Generated points, at ten times n and at ten times k, all to one gap."""
    print_run_header()
    for n, k in [(5_000, 10), (50_000, 10), (5_000, 100), (50_000, 100)]:
        with tempfile.NamedTemporaryFile() as points:
            write_blobs(Path(points.name), n)
            print_run(f"n = {n:,}, k = {k}",
                      bench.run("solve", points.name, "-k", k, "--gap", 0.02))
