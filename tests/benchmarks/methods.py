"""Time and peak memory of a breakdown: `python -m tests.benchmarks.methods [METHOD...]`.

Each case runs in a process of its own, on a simulated 15-minute curve for four adults.
"""

import multiprocessing
import resource
import sys
import time

import numpy as np

from due import break_down
from due.methods import METHODS
from tests.homes import WORKER, household, readings_of, simulated


def measure(method, years):
    home = household(people=[WORKER] * 4)
    year_w = simulated(home, "2015-01-01", 365).readings().import_w
    readings = readings_of(np.tile(year_w, years), "2015-01-01")
    start = time.perf_counter()
    break_down(readings, home, method=method)
    seconds = time.perf_counter() - start
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


if __name__ == "__main__":
    for method in sys.argv[1:] or METHODS:
        for years in (1, 10):
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                seconds, peak_mb = pool.apply(measure, (method, years))
            print(f"{method:<8}{years:>3} years {seconds:7.2f} s {peak_mb:6.0f} MB")
