import _thread
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from functools import partial

import pytest

from staticq_sym.core.parallel import MOST_TASKS, on_two_cores
from staticq_sym.render.console import progress

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
forks = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="it needs two cores"
)


@pytest.fixture
def alone(monkeypatch):
    """The test runner may have threads of its own, which hold no lock that these tasks take."""
    monkeypatch.setattr(sys, "_current_frames", lambda: {0: None})


def quietly(tasks):
    return on_two_cores(tasks, lambda started: None)


@pytest.mark.parametrize("count", [0, 1, 50, MOST_TASKS + 1])
def test_results_come_in_order(alone, count):
    assert quietly([partial(pow, n, 2) for n in range(count)]) == [n * n for n in range(count)]


def test_work_that_the_second_process_drops_is_done_again(alone):
    first = os.getpid()

    def task():
        sum(range(200_000))
        return first if os.getpid() == first else os._exit(1)

    assert quietly([task] * 20) == [first] * 20


def test_an_error_is_raised_once_and_here(alone, capfd):
    with pytest.raises(ZeroDivisionError):
        quietly([partial(divmod, 1, 0)] * 20)
    assert capfd.readouterr().err == ""


def slow_pid():
    time.sleep(0.05)
    return os.getpid()


@forks
def test_the_work_is_shared(alone):
    assert len(set(quietly([slow_pid] * 20))) == 2


@pytest.mark.parametrize(
    "start",
    [
        lambda work: threading.Thread(target=work).start(),
        lambda work: _thread.start_new_thread(work, ()),
    ],
)
def test_nothing_forks_beside_another_thread(start):
    started, finished = threading.Event(), threading.Event()
    start(lambda: (started.set(), finished.wait()))
    started.wait()
    try:
        assert set(quietly([slow_pid] * 4)) == {os.getpid()}
    finally:
        finished.set()


@forks
def test_it_works_in_the_worker_of_a_pool():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        tasks = [partial(pow, n, 2) for n in range(5)]
        assert pool.apply(on_two_cores, (tasks, abs)) == [0, 1, 4, 9, 16]


WAITS = """
import os, time
from staticq_sym.core.parallel import on_two_cores
on_two_cores([lambda: (os.write(1, b"started\\n"), time.sleep(600))] * 2, abs)
"""


@forks
@pytest.mark.parametrize("stop", ["SIGTERM", "SIGKILL", "SIGHUP"])
def test_the_second_process_ends_with_the_first(stop):
    with subprocess.Popen([sys.executable, "-c", WAITS], stdout=subprocess.PIPE) as first:
        assert [first.stdout.readline() for _ in range(2)] == [b"started\n"] * 2
        first.send_signal(getattr(signal, stop))
        first.communicate(timeout=60)  # The pipe closes only when both have ended.
    assert first.returncode == -getattr(signal, stop)


def test_a_progress_bar_starts_no_thread(monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    before = threading.active_count()
    with progress("Checking") as advance:
        advance(1, 2)
        assert threading.active_count() == before
    assert "Checking" in capsys.readouterr().err


AT_ONCE = """
from concurrent.futures import ThreadPoolExecutor
import staticq_sym as sq
calls = [
    lambda: sq.verify("lemma-2", parallel=True).ok,
    lambda: sq.worst_case("linear", 1).share.lower > 0.92,
    lambda: sq.guarantee(1, 1).congestion.exact == "2*sqrt(3)/3",
    lambda: sq.birth_death([1], [1]).throughput == sq.derive(1, 0).revenue,
    lambda: sq.solve(sq.Linear(1, 10), 1).best_static.cutoff == 2,
]
with ThreadPoolExecutor(len(calls)) as pool:
    assert all(pool.map(lambda call: call(), calls))
"""


def test_threads_may_make_their_first_calls_at_once():
    subprocess.run([sys.executable, "-c", AT_ONCE], check=True, timeout=300)
