import os
from functools import partial

import pytest

from staticq_sym.core.parallel import MOST_TASKS, on_two_cores

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")


def quietly(tasks):
    return on_two_cores(tasks, lambda started: None)


@pytest.mark.parametrize("count", [0, 1, 50, MOST_TASKS + 1])
def test_results_come_in_order(count):
    assert quietly([partial(pow, n, 2) for n in range(count)]) == [n * n for n in range(count)]


def test_work_that_the_second_process_drops_is_done_again():
    first = os.getpid()

    def task():
        sum(range(200_000))
        return first if os.getpid() == first else os._exit(1)

    assert quietly([task] * 20) == [first] * 20


def test_an_error_is_raised_once_and_here(capfd):
    with pytest.raises(ZeroDivisionError):
        quietly([partial(divmod, 1, 0)] * 20)
    assert capfd.readouterr().err == ""
