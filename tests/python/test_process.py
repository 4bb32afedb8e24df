"""As a guest in someone's interpreter: threads, signals, forks, memory and exit."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import joblib
import numpy as np
import pytest

import fairk


def cloud(n, dimension=4):
    return np.random.default_rng(0).normal(size=(n, dimension))


def run_python(code, **environment):
    return subprocess.run([sys.executable, "-B", "-c", "import fairk, numpy as np\n" + code],
                          capture_output=True, text=True, timeout=300,
                          env={**os.environ, **environment})


def prepare_verify():
    points = cloud(6000, 12)
    proof = fairk.solve(points, 2, radii="none", no_bound=True).certificate()
    return lambda: fairk.verify(points, proof)


@pytest.mark.parametrize("prepare", [
    lambda: lambda: fairk.solve(cloud(30_000), 30, prove=True),
    lambda: lambda: fairk.audit(cloud(1500), 30, prove=True),
    lambda: lambda: fairk.stress(lambda case: range(min(case.k, case.n)), 10 ** 9),
    prepare_verify], ids=["solve", "audit", "stress", "verify"])
def test_a_signal_handler_runs_inside_the_work_and_ends_it(prepare):
    """Left to itself, a handler would run only once the C++ code had returned."""
    work, calls = prepare(), []

    def handler(number, frame):
        calls.append((frame.f_code.co_filename, frame.f_lasti))
        if len(calls) >= 2 and calls[-1] == calls[-2] or len(calls) > 3000:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt
    earlier = signal.signal(signal.SIGALRM, handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
            work()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)
    assert fairk.solve(cloud(20), 2).optimal


def test_another_thread_runs_while_it_solves():
    """A proof that would take hours ends only if that thread gets to send Ctrl-C."""
    done = run_python("""
import signal, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
points = np.random.default_rng(0).normal(size=(20000, 8))
threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
try:
    fairk.solve(points, 50, prove=True)
except KeyboardInterrupt:
    print("interrupted")
""")
    assert (done.stdout, done.stderr) == ("interrupted\n", "")


def cost_of(k):
    return fairk.solve(cloud(150, 2), k, threads=2).cost


def test_threads_forks_and_joblib_give_the_same():
    counts = [2, 3, 4, 5]
    expected, before = list(map(cost_of, counts)), threading.active_count()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cost_of, counts)) == expected
        # While other threads are inside the library.
        busy = [pool.submit(cost_of, 6) for _ in range(2)]
        with multiprocessing.get_context("fork").Pool(2) as processes:
            assert processes.map_async(cost_of, counts).get(120) == expected
        assert busy[0].result() == busy[1].result()
    assert threading.active_count() == before
    results = joblib.Parallel(2)(joblib.delayed(fairk.solve)(cloud(150, 2), k) for k in counts)
    assert [result.cost for result in results] == expected


def test_a_daemon_thread_does_not_spoil_the_exit():
    done = run_python("""
import threading, time
def work():
    while True:
        fairk.solve(np.random.rand(30, 2), 3)
for _ in range(4):
    threading.Thread(target=work, daemon=True).start()
time.sleep(0.3)
""")
    assert (done.returncode, done.stderr) == (0, "")


def test_a_lack_of_memory_is_an_exception():
    done = run_python("""
import resource
points, few = np.random.rand(400_000, 3), np.random.rand(900, 2)
proof = fairk.solve(points[:50], 2).certificate()
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (60 << 20), -1))
for work in [lambda: fairk.solve(points, 5), lambda: fairk.audit(few, 5),
             lambda: fairk.verify(points, proof)]:
    try:
        print(work())
    except MemoryError:
        print("MemoryError")
print(fairk.solve(few[:20], 2).optimal)
""")
    assert done.stdout.split() == ["MemoryError"] * 3 + ["True"], done.stderr


def test_it_prints_nothing_and_imports_scikit_learn_only_when_asked():
    done = run_python("""
import sys
fairk.audit(np.random.rand(30, 2), 3)
assert "sklearn" not in sys.modules and "FairKMedoids" in dir(fairk)
from fairk import *
FairKMedoids(2).fit(np.random.rand(30, 2))
""")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_an_unknown_vector_level_is_refused():
    assert "FAIRK_VECTOR_LEVEL is 'mmx'" in run_python("", FAIRK_VECTOR_LEVEL="mmx").stderr
