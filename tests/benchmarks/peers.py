"""Processor time and peak memory of the peers: `python -m tests.benchmarks.peers [PEER...]`.

Each runs in a process of its own, on a simulated 15-minute year in which all twelve categories
are in use and metered: the most sources that a home can have.
"""

import multiprocessing
import resource
import sys

from due.evaluation.comparison import evaluate
from due.evaluation.home import SubmeteredHome
from due.evaluation.peers import PEERS
from tests.homes import WORKER, household, simulated

EVERYTHING = {
    "space_heating": "heat_pump",
    "hot_water": "tank",
    "air_conditioning": True,
    "ev": True,
}


def measure(peer):
    year = simulated(household(EVERYTHING, people=[WORKER] * 4), "2015-01-01", 365)
    home = SubmeteredHome(year.household, year.readings(), year.truth_w)
    seconds = evaluate(home, [peer]).results[peer].seconds
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


if __name__ == "__main__":
    for peer in sys.argv[1:] or PEERS:
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            seconds, peak_mb = pool.apply(measure, (peer,))
        print(f"{peer:<8}{seconds:7.2f} s {peak_mb:6.0f} MB")
