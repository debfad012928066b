"""Diaries -> the weighted counts behind eq:initP, eq:transP and the durations."""

import numpy as np
from numpy.typing import NDArray

from due.survey.activities import DAY_TYPES, SLOTS_PER_DAY
from due.survey.chains import BAND_OF_SLOT
from due.survey.diaries import Diaries
from due.survey.model import GROUP_COUNT, TABLE_SHAPES, Counts, SurveyModel


def build_model(diaries: Diaries, source: str) -> SurveyModel:
    """Count the diaries' first activities, transitions and durations. `source` is the credit."""
    days = diaries.days
    weight = _weights_averaging_one(diaries)

    # An episode begins at midnight or where the activity changes, so like neighbours are merged.
    begins = np.diff(days, axis=1, prepend=np.uint8(255)) != 0
    diary, start = np.nonzero(begins)
    activity = days[diary, start]
    is_first = start == 0
    is_last = np.roll(is_first, -1)
    length = np.where(is_last, SLOTS_PER_DAY, np.roll(start, -1)) - start
    # What is under way at the day's end goes on as it does at the day's start: a whole night.
    goes_on = is_last & ~is_first & (activity == days[diary, 0])
    length[goes_on] += length[is_first][diary[goes_on]]

    def count(table: str, chosen: NDArray[np.bool_], *axes: NDArray[np.integer]) -> Counts:
        index = [axis[chosen] for axis in (diaries.group[diary], *axes)]
        flat = np.ravel_multi_index(index, (GROUP_COUNT, *TABLE_SHAPES[table]))
        cell, place = np.unique(flat, return_inverse=True)
        return Counts(cell, np.bincount(place, weight[diary[chosen]]).astype(np.float64))

    counts = {
        "initial": count("initial", is_first, activity),
        "transition": count("transition", ~is_first, start, np.roll(activity, 1), activity),
        "duration": count("duration", start >= 0, BAND_OF_SLOT[start], activity, length - 1),
    }
    return SurveyModel(source, len(days), counts)


def _weights_averaging_one(diaries: Diaries) -> NDArray[np.float64]:
    """Surveys oversample weekends; scaling by type of day keeps a count a number of diaries."""
    day = diaries.group % len(DAY_TYPES)
    return diaries.weight * np.bincount(day)[day] / np.bincount(day, diaries.weight)[day]
