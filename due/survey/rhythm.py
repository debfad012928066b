"""Moving a survey's day to later or earlier meals."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from due.clock import MINUTES_PER_DAY
from due.survey.activities import SLOT_MINUTES, SLOTS_PER_DAY

# The landmarks of the American day, in minutes: dead of night, lunch, dinner, bedtime.
_LANDMARKS = np.array([4 * 60, 12 * 60 + 10, 18 * 60 + 10, 22 * 60 + 30])
_BEDTIME_FOLLOWS_DINNER = 0.5


class Rhythm(NamedTuple):
    """How much later than in the survey people eat, and do everything else besides."""

    lunch_delay_min: float = 0
    dinner_delay_min: float = 0
    shift_min: float = 0

    def survey_slots(self) -> NDArray[np.int64]:
        """For each slot of this rhythm's day, the slot of the survey's day that it shows."""
        bedtime_delay = _BEDTIME_FOLLOWS_DINNER * self.dinner_delay_min
        delays = self.shift_min + np.array(
            [0, self.lunch_delay_min, self.dinner_delay_min, bedtime_delay]
        )
        minutes = np.arange(SLOTS_PER_DAY) * SLOT_MINUTES
        delay = np.interp(minutes, _LANDMARKS + delays, delays, period=MINUTES_PER_DAY)
        return np.rint((minutes - delay) / SLOT_MINUTES).astype(np.int64) % SLOTS_PER_DAY
