"""Activity chains from one group's Markov tables (the paper's appendix B)."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from due.survey.activities import ACTIVITY_COUNT, SLOTS_PER_DAY, SLOTS_PER_HOUR, Activity

START_BANDS = 25
"""Durations depend on the hour of the start. The first band is what is under way at midnight."""

BAND_OF_SLOT: NDArray[np.int64] = np.r_[0, 1 + np.arange(1, SLOTS_PER_DAY) // SLOTS_PER_HOUR]


class Episode(NamedTuple):
    """An activity from one five-minute slot of the day up to, not including, another."""

    activity: Activity
    start: int
    end: int


def draw_index(weights: NDArray[np.float64], chance: float) -> int:
    """The index that a uniform `chance` in [0, 1) picks from weights that need not add up to 1."""
    cumulative = weights.cumsum()
    return int(cumulative.searchsorted(chance * cumulative[-1], side="right"))


@dataclass(frozen=True, eq=False)
class ChainTables:
    """The Markov model of one employment, age group and type of day.

    `initial[s]` is the chance of activity s at midnight (eq:initP). `transition[t, s1, s2]` is the
    chance that s2 follows when s1 ends at slot t (eq:transP). `duration[b, s, n]` is the chance
    that s, begun in start band b, lasts n + 1 slots.
    """

    initial: NDArray[np.float64]
    transition: NDArray[np.float64]
    duration: NDArray[np.float64]

    def next_chances(self, previous: Activity | None, slot: int) -> NDArray[np.float64]:
        """The chance of each activity after `previous` ends at `slot`; None starts the day."""
        return self.initial if previous is None else self.transition[slot, previous]

    def draw_duration(self, activity: Activity, slot: int, chance: float) -> int:
        """The slots that an activity begun at `slot` lasts. It may run past midnight."""
        return draw_index(self.duration[BAND_OF_SLOT[slot], activity], chance) + 1

    def draw_chain(self, rng: np.random.Generator) -> list[Episode]:
        """One random day, from midnight to midnight."""
        chain: list[Episode] = []
        activity, slot = None, 0
        while slot < SLOTS_PER_DAY:
            activity = Activity(draw_index(self.next_chances(activity, slot), rng.random()))
            end = min(slot + self.draw_duration(activity, slot, rng.random()), SLOTS_PER_DAY)
            chain.append(Episode(activity, slot, end))
            slot = end
        return chain

    def draw_days(self, count: int, rng: np.random.Generator) -> NDArray[np.uint8]:
        """Many random days, as the activity in each slot: shape (count, slots)."""
        days = np.empty((count, SLOTS_PER_DAY), dtype=np.uint8)
        for day in days:
            for activity, start, end in self.draw_chain(rng):
                day[start:end] = activity
        return days

    @cached_property
    def expected_day(self) -> NDArray[np.float64]:
        """The chance of each activity in each slot, shape (slots, activities), without sampling."""
        ending = np.zeros((2 * SLOTS_PER_DAY + 1, ACTIVITY_COUNT))
        starting = np.zeros((SLOTS_PER_DAY, ACTIVITY_COUNT))
        for slot in range(SLOTS_PER_DAY):
            starting[slot] = ending[slot] @ self.transition[slot] if slot else self.initial
            ends = starting[slot] * self.duration[BAND_OF_SLOT[slot]].T
            ending[slot + 1 : slot + 1 + SLOTS_PER_DAY] += ends
        return np.maximum((starting - ending[:SLOTS_PER_DAY]).cumsum(axis=0), 0)
