"""Charging an electric car at home."""

import numpy as np

from due.simulate.scene import Scene
from due.simulate.timeline import STEP_MINUTES, Curve, daily_window
from due.survey.activities import Activity

_LARGEST_CHARGE_KWH = 70
_TAPER_POWER = 0.45


def car_charging(scene: Scene) -> Curve:
    timeline, chance = scene.timeline, scene.chance
    if not scene.household.electric.ev:
        return timeline.zeros()
    car = chance.parameters("ev")
    out = scene.people.doing(Activity.OUTDOOR)
    coming_home = np.maximum(np.roll(out, 1) - out, 0)
    if car.by_day:
        likelihood = (coming_home + 0.2 * ~scene.people.away) * daily_window(timeline.hour, 8, 8)
    else:
        likelihood = coming_home * (1 + (timeline.hour > 16)) + 0.03 * scene.awake
    starts = chance.starts(likelihood, car.charges_per_week)
    if car.on_timer and not car.by_day:
        starts = scene.at_next_opening(starts, scene.timer_window())

    charger_w = car.charger_w * car.charger_tolerance
    usual_kwh = car.kwh_per_year / 52 / car.charges_per_week
    kwh = np.minimum(chance.around(usual_kwh, starts, car.session_spread), _LARGEST_CHARGE_KWH)
    minutes = kwh * 1000 / charger_w * 60
    taper = (minutes * car.taper_part / _TAPER_POWER, charger_w * _TAPER_POWER)
    power = timeline.program(starts, [(minutes * (1 - car.taper_part), charger_w), taper])
    power = np.minimum(power, charger_w)  # one charger, however close two sessions fall
    if car.throttles:
        power *= np.minimum(chance.levels(0.5, 3 * STEP_MINUTES), 1)
    return power
