"""Plants each bug of planted_bugs.py in a copy of its file, and names the test that catches it.

The copy is compiled alone and linked ahead of the libraries of a finished build, where it takes the
place of the true object. So a bug costs one compilation and the checkout is never written to.
"""

import argparse
import functools
import json
import math
import re
import resource
import shlex
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple, NoReturn, Optional

from planted_bugs import BUGS, Bug

ROOT = Path(__file__).resolve().parent.parent
# The public data is not everywhere, so no catch may rest on it.
OWN_TESTS = "-Samples.*"
# These start the fairk command, which holds no planted bug.
NOT_RELINKED = {"cli_tests"}


def give_up(reason: str) -> NoReturn:
    print(f"mutants: {reason}", file=sys.stderr)
    sys.exit(2)


def planted(bug: Bug) -> str:
    if not bug.file.endswith(".cpp"):
        give_up(f"{bug.name}: {bug.file} is not compiled on its own")
    text = (ROOT / bug.file).read_text()
    if text.count(bug.right) != 1:
        give_up(f"{bug.name}: {bug.file} holds {text.count(bug.right)} copies of {bug.right!r}")
    return text.replace(bug.right, bug.wrong)


class Failure(NamedTuple):
    test: str
    how: str
    tests_so_far: str


def first_failure(program: Path, tests: str, cpu_seconds: Optional[int]) -> Optional[Failure]:
    """The limit is on CPU time, so that a busy machine cannot pass for a catch."""
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if cpu_seconds:
            resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds + 1))

    command = [str(program), "--gtest_fail_fast", "--gtest_brief=0", f"--gtest_filter={tests}"]
    run = subprocess.run(command, capture_output=True, preexec_fn=limit)
    if run.returncode == 0:
        return None
    log = run.stdout.decode(errors="replace")
    failed: list[str] = re.findall(r"^\[  FAILED  \] (\S+\.[^\s,]+)", log, re.MULTILINE)
    started: list[str] = re.findall(r"^\[ RUN      \] (\S+)", log, re.MULTILINE)
    if not started:
        give_up(f"{program} failed before its first test")
    how = "fails" if failed else "hangs" if run.returncode == -signal.SIGXCPU else "crashes"
    return Failure(failed[0] if failed else started[-1], how, ":".join(started))


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Build:
    """A finished Ninja build, whose own commands are reused."""

    def __init__(self, folder: Path, scratch: Path) -> None:
        self.folder = folder
        self.scratch = scratch
        steps = json.loads(self.execute(["ninja", "-t", "compdb"]))
        self.compiles = {step["file"]: step["command"] for step in steps
                         if step["output"].endswith(".o")}
        self.links = {Path(step["output"]): step["command"] for step in steps
                      if step["output"].endswith("_tests") and step["command"]
                      and Path(step["output"]).name not in NOT_RELINKED}

    def execute(self, command: list[str]) -> str:
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if run.returncode != 0:
            give_up(f"{shlex.join(command)}\n{run.stderr}")
        return run.stdout

    def compile(self, file: str, text: str) -> Path:
        original = ROOT / file
        if str(original) not in self.compiles:
            give_up(f"{self.folder} does not compile {file} on its own; is it a unity build?")
        copy = Path(tempfile.mkdtemp(dir=self.scratch)) / original.name
        copy.write_text(text)
        words = shlex.split(self.compiles[str(original)])
        made = copy.with_suffix(".o")
        self.execute(words[:words.index("-MD")] + ["-O0", "-w", "-iquote", str(original.parent),
                                                   "-c", str(copy), "-o", str(made)])
        return made

    @functools.cache
    def compile_unchanged(self, file: str) -> Path:
        return self.compile(file, (ROOT / file).read_text())

    def link(self, program: Path, replacement: Path) -> Path:
        words = shlex.split(next(part for part in self.links[program].split("&&")
                                 if " -o " in part))
        made = self.scratch / program.name
        at = words.index("-o")
        words[at:at + 2] = [str(replacement), "-fuse-ld=lld", "-o", str(made)]
        self.execute(words)
        return made

    def programs_for(self, bug: Bug) -> list[Path]:
        library = f"libfairk_{Path(bug.file).parts[0]}.a"
        users = [program for program, command in self.links.items() if library in command]
        return sorted(users, key=lambda program: program.parent.name != bug.try_first)

    @functools.cache
    def patience(self, program: Path) -> int:
        """Runs the program without a bug, and says how much CPU time a run with one may take."""
        start = cpu_seconds_of_children()
        if failure := first_failure(self.folder / program, OWN_TESTS, None):
            give_up(f"{failure.test} {failure.how} without any planted bug")
        return math.ceil(30 + 10 * (cpu_seconds_of_children() - start))

    def catcher(self, bug: Bug) -> Optional[str]:
        mutant = self.compile(bug.file, planted(bug))
        for program in self.programs_for(bug):
            seconds = self.patience(program)
            if failure := first_failure(self.link(program, mutant), OWN_TESTS, seconds):
                control = self.link(program, self.compile_unchanged(bug.file))
                if first_failure(control, failure.tests_so_far, seconds):
                    give_up(f"{failure.test} fails with an unchanged copy of {bug.file}")
                return f"{program.name} {failure.test} {failure.how}"
        return None


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run mutants", description=__doc__)
    parser.add_argument("names", nargs="*", help="only the bugs whose names start so")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--check", action="store_true", help="only check that each bug applies")
    arguments = parser.parse_args()

    for name in arguments.names:
        if not any(bug.name.startswith(name) for bug in BUGS):
            give_up(f"no bug's name starts with {name}")
    bugs = [bug for bug in BUGS if bug.name.startswith(tuple(arguments.names) or "")]
    for bug in bugs:
        planted(bug)
    if arguments.check:
        return 0

    caught = 0
    with tempfile.TemporaryDirectory(prefix="fairk-mutants-") as scratch:
        build = Build(arguments.build.resolve(), Path(scratch))
        for bug in bugs:
            test = build.catcher(bug)
            caught += test is not None
            print(f"{bug.name:40} {test or 'SURVIVED'}", flush=True)
    print(f"{caught} of {len(bugs)} planted bugs were caught")
    return 0 if caught == len(bugs) else 1


if __name__ == "__main__":
    sys.exit(main())
