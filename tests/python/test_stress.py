import inspect
import random
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from fair_round import fair_round

import fairk


def test_a_right_rounding_passes():
    result = fairk.stress(fair_round, cases=300)
    assert not result.failures, str(result)
    assert result.steps and result.reached["step-5-open"] > 30 and result.shrunk is None


def first_k(case):
    return np.arange(min(case["k"], len(case["radii"])))


def test_a_function_is_judged_as_the_same_program_is(command, tmp_path):
    program = tmp_path / "first_k.py"
    program.write_text(f"""#!{sys.executable}
import json, sys, numpy as np
{inspect.getsource(first_k)}
for line in sys.stdin:
    print(json.dumps({{"centers": first_k(json.loads(line)).tolist()}}), flush=True)
""")
    program.chmod(0o755)
    result = fairk.stress(first_k, 30, fairness_factor=8)
    printed = command("stress", "--program", program, "--stream", "--cases", 30,
                      "--fairness-factor", 8)
    assert not result and not result.steps
    assert result.to_dict()["failed"] == printed["failed"]
    assert result.shrunk.n <= 3
    assert fairk.audit(result.shrunk, centers=first_k(result.shrunk)).violated


def test_a_wrong_step_is_named_shrunk_saved_and_replayed(tmp_path):
    def surplus_dropped(case):
        stages = fair_round(case)
        return {**stages, "capped": np.minimum(stages.get("gathered", []), 1)}
    result = fairk.stress(surplus_dropped, 40, steps=True, out=tmp_path)
    assert [breach.id for breach in result.failed] == ["step-3-cap"]
    assert result.shrunk.n <= 6 and sum(result.shrunk.exact_openings) == result.shrunk.k
    assert fairk.stress(surplus_dropped, replay=result.failed[0].file).failures == 1
    assert fairk.stress(surplus_dropped, replay=result.shrunk).failures == 1
    assert fairk.stress(fair_round, replay=tmp_path)


@pytest.mark.parametrize("function, check, detail", [
    (lambda case: 1 / (case.n < 3) and range(min(case.k, case.n)), "program-exit",
     "ZeroDivisionError: division by zero (at test_stress.py, line"),
    (lambda case: sys.exit(3), "program-exit", "SystemExit"),
    (lambda: [0], "program-exit", "TypeError"),
    (lambda case: hasattr(case, "openings") or case.openings, "program-exit",
     "only with steps=True"),
    (lambda case: None, "program-output", "null"), (lambda case: [], "program-output", "no cent"),
    (lambda case: [0.5], "program-output", "0.5"), (lambda case: [-1], "program-output", "-1"),
    (lambda case: [object()], "program-output", "not a number"),
    (lambda case: {"centers": {0}, "lp_value": np.nan}, "program-output", "lp_value")])
def test_a_bad_answer_fails_its_case(function, check, detail):
    failed = {breach.id: breach for breach in fairk.stress(function, 10, steps=False).failed}
    assert detail in failed[check].detail and failed[check].case.n <= 3


def test_a_replayed_file_reaches_the_function_as_it_is():
    seen = []
    result = fairk.stress(lambda case: seen.append(case) or [2, 3], steps=False, cost_factor=1.5,
                          replay=Path(__file__).parents[1] / "faults" / "far.json")
    assert seen[0].distances[0] == [0, 1, 100, 10 ** 9]
    assert result.failed[0].id == "cost" and "200 > 303/2" in result.failed[0].unshrunk_detail
    with pytest.raises(ValueError, match="irrational"):
        fairk.stress(first_k, replay={"format": "fairk-instance/1", "k": 1,
                                      "points": [[0, 0], [1, 1]]})


def test_shrinking_keeps_the_exception():
    def swaps(case):
        raise KeyError("large") if case.n > 3 else IndexError("small")
    [breach] = fairk.stress(swaps, cases=1).failed
    assert "KeyError" in breach.detail and breach.case.n == 4


def test_one_exception_from_two_places_is_two_failures():
    def fails_in_a_library(case):
        if case.n > 8:
            random.choice([])
        random.choice([])
    failed = fairk.stress(fails_in_a_library, cases=20).failed
    assert sorted(breach.case.n for breach in failed) == [1, 9]
    assert sum(breach.count for breach in failed) == 20


def test_ever_new_failures_are_pooled():
    kinds = iter(range(10 ** 6))

    def never_the_same(case):
        raise type(f"Error{next(kinds)}", (Exception,), {})
    failed = fairk.stress(never_the_same, cases=30, family="extreme-sizes").failed
    assert len(failed) == 26 and failed[-1].count == 5 and failed[-1].case is None


def test_the_function_runs_on_this_thread_and_may_call_fairk():
    threads = set()

    def by_fairk(case):
        threads.add(threading.get_ident())
        assert case.p == 2 and "weights" not in case
        return fairk.solve(case, method="fair-round").centers
    assert fairk.stress(by_fairk, 30, p=2, unweighted=True).failures == 0
    assert threads == {threading.get_ident()}


def test_an_interrupt_is_no_failure():
    def interrupted(case):
        raise KeyboardInterrupt
    with pytest.raises(KeyboardInterrupt):
        fairk.stress(interrupted)


def test_bad_arguments():
    with pytest.raises(TypeError, match="callable"):
        fairk.stress("my_solver.py")
    with pytest.raises(ValueError, match="cases is '0'"):
        fairk.stress(fair_round, 0)
    with pytest.raises(ValueError, match="steps cannot be combined with cost_factor"):
        fairk.stress(fair_round, steps=True, cost_factor=2)
