"""Cooking: meals on the hob and in the oven, and the small appliances in between."""

import numpy as np

from due.simulate.parameters import Parameters
from due.simulate.scene import Scene
from due.simulate.timeline import Curve
from due.survey.activities import Activity

_LUNCH_FROM_H = 10.5
_DINNER_FROM_H = 16
_USUAL_LUNCHES_PER_WEEK = 4
_USUAL_DINNERS_PER_WEEK = 6
_SMALL_APPLIANCES = ("microwave", "kettle", "coffee_maker")


def cooking(scene: Scene) -> Curve:
    kitchen = scene.chance.parameters("cooking")
    power = _meals(scene, kitchen)
    morning = scene.timeline.hour < _LUNCH_FROM_H
    at_table = scene.prompted_by(Activity.COOKING, Activity.EATING, otherwise=0.08)
    any_time = scene.prompted_by(Activity.COOKING, Activity.EATING, otherwise=0.6) * (1 + morning)
    likelihoods = {
        "microwave": at_table,
        "kettle": any_time,
        "coffee_maker": any_time * (0.2 + morning),
        "small": at_table,
    }
    used = [name for name in _SMALL_APPLIANCES if scene.count(name)]
    for name in [*used, "small"] if used else []:
        per_week = kitchen[f"{name}_per_week"] * scene.size_factor
        power += scene.short_runs(
            likelihoods[name], per_week, kitchen[f"{name}_min"], kitchen[f"{name}_w"]
        )
    return power


def _meals(scene: Scene, kitchen: Parameters) -> Curve:
    chance, timeline, habits = scene.chance, scene.timeline, scene.household.habits
    lunches, dinners = habits.lunches_at_home_per_week, habits.dinners_at_home_per_week
    meal = np.digitize(timeline.hour, [_LUNCH_FROM_H, _DINNER_FROM_H])
    usual = np.array([kitchen.breakfast_weight, 1, kitchen.dinner_weight])
    at_home = np.array(
        [
            1,
            1 if lunches is None else lunches / _USUAL_LUNCHES_PER_WEEK,
            1 if dinners is None else dinners / _USUAL_DINNERS_PER_WEEK,
        ]
    )
    likelihood = scene.prompted_by(Activity.COOKING, otherwise=0.01)
    likelihood += 0.3 * scene.people.anyone(Activity.EATING)
    per_week = kitchen.meals_per_week * float(np.average(at_home, weights=usual))
    meals = chance.starts(likelihood * (usual * at_home)[meal], per_week)

    power = timeline.zeros()
    if scene.count("stove"):
        starts = chance.some(meals, kitchen.stove_chance)
        minutes = chance.around(kitchen.stove_min, starts, sigma=0.5)
        watts = chance.around(kitchen.stove_w * scene.size_factor, starts, sigma=0.4)
        # Pans are brought to the boil, then simmer.
        power += timeline.program(
            starts, [(minutes / 3, watts * 1.5), (minutes * 2 / 3, watts * 0.75)]
        )
    if scene.count("oven"):
        starts = chance.some(meals, kitchen.oven_chance)
        preheat = (chance.around(kitchen.preheat_min, starts, sigma=0.2), kitchen.oven_w)
        holding_w = chance.around(kitchen.oven_w * kitchen.oven_duty, starts, sigma=0.2)
        baking = (chance.around(kitchen.oven_min, starts, sigma=0.55), holding_w)
        power += timeline.program(starts - 10, [preheat, baking])
    return power
