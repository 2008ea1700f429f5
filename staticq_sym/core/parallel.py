"""Share a few long tasks with a second process, where that is safe and quick."""

import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from multiprocessing import get_context
from multiprocessing.connection import Connection
from typing import TypeVar

T = TypeVar("T")
#: A task's number travels as one byte.
MOST_TASKS = 256


def on_two_cores(tasks: Sequence[Callable[[], T]], advance: Callable[[int], None]) -> list[T]:
    """The result of each task. `advance` hears how many have been started, now and then.

    Both processes take the next task from one queue. Whatever the second leaves undone, for any
    reason, is done here afterwards, so an error is always raised here.
    """
    done: dict[int, T] = {}
    # A fork starts with our imports, which take longer than most tasks. It is safe on Linux.
    if sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1 and len(tasks) <= MOST_TASKS:
        done = _shared(tasks, advance)
    for number, task in enumerate(tasks):
        if number not in done:
            advance(len(done))
            done[number] = task()
    return [done[number] for number in range(len(tasks))]


def _shared(tasks: Sequence[Callable[[], T]], advance: Callable[[int], None]) -> dict[int, T]:
    queue, filler = os.pipe()
    os.write(filler, bytes(range(len(tasks))))
    os.close(filler)

    def waiting() -> Iterator[int]:
        while number := os.read(queue, 1):
            yield number[0]

    def help_out(sender: Connection) -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        receiver.close()
        try:
            sender.send({number: tasks[number]() for number in waiting()})
        finally:
            os._exit(0)  # Quietly: the first process will meet the same error, and report it.

    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    second = context.Process(target=help_out, args=(sender,))
    done: dict[int, T] = {}
    try:
        with sender, suppress(OSError):
            second.start()
        for number in waiting():
            advance(number)
            done[number] = tasks[number]()
        with suppress(EOFError, OSError):
            done |= receiver.recv()
    finally:
        os.close(queue)
        receiver.close()
        if second.pid:
            second.kill()
            second.join()
    return done
