"""The median time of a call."""

import statistics
import timeit
from collections.abc import Callable


def seconds(work: Callable[[], object], runs: int) -> float:
    work()  # the first call may import scipy
    timer = timeit.Timer(work)
    number = max(int(0.2 / timer.timeit(1)), 1)  # a short call is timed many times over
    return statistics.median(timer.repeat(runs, number)) / number
