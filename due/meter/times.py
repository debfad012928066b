"""When readings happened, as their file writes it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from due.meter.arrays import DAY_S, HOUR_S, MINUTE_S, Floats, Ints, Mask, commonest

Marks = Literal["start", "end", "both"]


@dataclass(frozen=True, eq=False)
class Times:
    """Stamps as written, in seconds since 1970 on the file's own clock; NaN if unreadable."""

    written_s: Floats
    offset_s: Floats
    """NaN where no offset from UTC is written."""
    length_s: Floats
    """NaN where the file does not state it."""
    marks: Marks | None = None
    """With "both", the stamp is the start and the file gives the end too."""
    zone: str | None = None
    """The clock that the file names for stamps without an offset."""
    local_in: tuple[str, ...] = ()
    """The zones whose households get such files on their own clock, whatever `zone` says."""
    counted: bool = False
    """Periods are numbered from midnight, so a day with a clock change may have 23 or 25 hours."""
    season: Ints | None = None
    """A flag that differs between summer and winter time."""

    @cached_property
    def usual_step_s(self) -> float:
        """The stated length of most readings, or else the distance between most stamps."""
        stated = self.length_s[self.length_s > 0]
        if len(stated) > len(self.length_s) / 2:
            return float(np.sort(stated)[len(stated) // 2])
        steps = np.diff(np.unique(self.written_s[np.isfinite(self.written_s)]))
        if not len(steps):
            return np.nan
        usual = commonest(steps)
        return usual if (steps == usual).mean() > 1 / 3 else float(np.median(steps))

    def take(self, rows: Ints | Mask | slice) -> "Times":
        return replace(
            self,
            written_s=self.written_s[rows],
            offset_s=self.offset_s[rows],
            length_s=self.length_s[rows],
            season=None if self.season is None else self.season[rows],
        )


def step_of(written_s: Floats) -> float:
    """The usual distance between stamps."""
    steps = np.diff(np.unique(written_s[np.isfinite(written_s)]))
    return commonest(steps) if len(steps) else np.nan


def with_ends(start: Times, end_s: Floats, end_offset_s: Floats) -> Times:
    """The times with the lengths that their written ends give them."""
    length_s = end_s - start.written_s - np.nan_to_num(end_offset_s - start.offset_s)
    length_s = np.where(length_s < -12 * HOUR_S, length_s + DAY_S, length_s)
    # 00:14 and 00:14:59 both name the last moment of a quarter hour.
    length_s = np.ceil(length_s / MINUTE_S) * MINUTE_S
    length_s += MINUTE_S * (length_s % (5 * MINUTE_S) == 4 * MINUTE_S)
    return replace(start, length_s=length_s, marks="both")
