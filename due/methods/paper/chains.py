"""A person's day as a chain of activities (the paper's "optimize activity chain", appendix B)."""

from collections.abc import Callable
from itertools import accumulate

import numpy as np

from due.methods.paper.days import Day
from due.methods.paper.home import Home
from due.methods.paper.ledger import Ledger
from due.survey.activities import SLOT_MINUTES, Activity
from due.survey.chains import ChainTables, Episode, draw_index

MOST_DRAWS = 5
"""When this many episodes in a row disagree with the load, the first of them stands."""

Check = Callable[[Episode], bool]

_ACTIVITIES = tuple(Activity)


def accept_any(episode: Episode) -> bool:
    """The check for teenagers, whose days the paper leaves to chance."""
    return True


def budget_check(home: Home, ledger: Ledger) -> Check:
    """The check for adults: does an episode agree with the load that is still unexplained?

    A high-power activity needs a high load at some point. Any other needs a low one on average.
    """
    slot_w: list[float] = ledger.left_w.repeat(ledger.slots_per_reading).tolist()
    total_before_w = list(accumulate(slot_w, initial=0.0))

    def agrees(episode: Episode) -> bool:
        activity, start, end = episode
        if activity in home.high_power_activities:
            return max(slot_w[start:end]) >= home.high_load_w
        return (total_before_w[end] - total_before_w[start]) / (end - start) < home.high_load_w

    return agrees


def draw_chain(
    tables: ChainTables, day: Day, check: Check, rng: np.random.Generator
) -> list[Episode]:
    """Episodes that fill the day, in slots from its start. The chances follow the local clock."""
    clock_slots: list[int] = (day.clock_minute // SLOT_MINUTES).tolist()
    # The tables begin at midnight, which an hourly meter in a half-hour zone never meets.
    clock_slots[0] = 0
    chain: list[Episode] = []
    previous, start = None, 0
    while start < len(clock_slots):
        chances = tables.next_chances(previous, clock_slots[start])
        refused = []
        for _ in range(MOST_DRAWS):
            activity = _ACTIVITIES[draw_index(chances, rng.random())]
            length = tables.draw_duration(activity, clock_slots[start], rng.random())
            episode = Episode(activity, start, min(start + length, len(clock_slots)))
            if check(episode):
                break
            refused.append(episode)
        else:
            episode = refused[0]
        chain.append(episode)
        previous, start = episode.activity, episode.end
    return chain
