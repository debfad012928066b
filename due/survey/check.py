"""Does the model give back the day that the diaries describe?"""

from dataclasses import dataclass

import numpy as np

from due.survey.activities import AGE_GROUPS, DAY_TYPES, EMPLOYMENTS, Activity
from due.survey.diaries import Diaries
from due.survey.model import GROUP_SHAPE, Group, SurveyModel

CHECKED = (Activity.SLEEPING, Activity.COOKING, Activity.EATING, Activity.TV, Activity.OUTDOOR)
LARGE_GROUP_DIARIES = 200


@dataclass(frozen=True)
class GroupFit:
    """For each activity, the mean distance between the model's daily curve and the diaries'."""

    group: Group
    diaries: int
    error_points: dict[Activity, float]


def check_model(model: SurveyModel, diaries: Diaries, chains: int = 2000) -> list[GroupFit]:
    """Compare sampled chains with the weighted diaries, in each large group."""
    rng = np.random.default_rng(0)
    fits = []
    for index in np.flatnonzero(np.bincount(diaries.group) >= LARGE_GROUP_DIARIES):
        employment, age_group, day = np.unravel_index(index, GROUP_SHAPE)
        group = (EMPLOYMENTS[employment], AGE_GROUPS[age_group], DAY_TYPES[day])
        sampled = model.tables(*group).draw_days(chains, rng)
        own = diaries.group == index
        errors = {}
        for activity in CHECKED:
            real = np.average(diaries.days[own] == activity, axis=0, weights=diaries.weight[own])
            errors[activity] = 100 * float(np.abs((sampled == activity).mean(axis=0) - real).mean())
        fits.append(GroupFit(group, int(own.sum()), errors))
    return fits
