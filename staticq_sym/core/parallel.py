"""Share a few long tasks with a second process, where that is safe and quick."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NoReturn, TypeVar

T = TypeVar("T")
#: A task's number travels as one byte.
MOST_TASKS = 256
_PR_SET_PDEATHSIG = 1


def on_two_cores(tasks: Sequence[Callable[[], T]], advance: Callable[[int], None]) -> list[T]:
    """The result of each task. `advance` hears how many have been started, now and then.

    Both processes take the next task from one queue. Whatever the second leaves undone, for any
    reason, is done here afterwards, so an error is always raised here.
    """
    done = _shared(tasks, advance) if _may_fork() and len(tasks) <= MOST_TASKS else {}
    for number, task in enumerate(tasks):
        if number not in done:
            advance(len(done))
            done[number] = task()
    return [done[number] for number in range(len(tasks))]


def _may_fork() -> bool:
    """A fork starts with our imports, which take longer than most tasks.

    It also starts with any lock that another thread holds, and would wait for it for ever.
    """
    alone = len(sys._current_frames()) == 1  # `threading` counts only those that it started.
    return sys.platform == "linux" and alone and len(os.sched_getaffinity(0)) > 1


def _shared(tasks: Sequence[Callable[[], T]], advance: Callable[[int], None]) -> dict[int, T]:
    queue, filler = os.pipe()
    os.write(filler, bytes(range(len(tasks))))
    os.close(filler)

    def waiting() -> Iterator[int]:
        while number := os.read(queue, 1):
            yield number[0]

    receiver, sender = os.pipe()
    first, second = os.getpid(), None
    done: dict[int, T] = {}
    try:
        with suppress(OSError):
            second = os.fork()
        if second == 0:
            _help(first, lambda: {number: tasks[number]() for number in waiting()}, sender)
        os.close(sender)
        for number in waiting():
            advance(number)
            done[number] = tasks[number]()
        with suppress(EOFError, pickle.UnpicklingError), open(receiver, "rb", closefd=False) as got:
            done |= pickle.load(got)
    finally:
        os.close(queue)
        os.close(receiver)
        if second:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(second, signal.SIGKILL)
                os.waitpid(second, 0)
    return done


def _help(first: int, work: Callable[[], object], sender: int) -> NoReturn:
    """The life of the second process, which the kernel ends if the first ends in any way."""
    try:
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() == first:
            with open(sender, "wb") as results:
                pickle.dump(work(), results)
    finally:
        os._exit(0)  # Quietly: the first process will meet the same error, and report it.
