"""A whole simulated home."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from due.categories import CATEGORIES
from due.household import Household
from due.meter.readings import Readings
from due.simulate import background, car, chores, climate, kitchen, living, undeclared, water
from due.simulate.chance import Chance
from due.simulate.people import simulate_people
from due.simulate.scene import Scene
from due.simulate.timeline import Timeline
from due.simulate.weather import simulate_weather
from due.survey.rhythm import Rhythm

_SURVEY_RHYTHM = Rhythm()


@dataclass(frozen=True, eq=False)
class SimulatedHome:
    """`truth_w` is each category's mean power in each quarter-hour."""

    household: Household
    truth_w: pd.DataFrame

    def readings(self) -> Readings:
        """What the home's meter would show."""
        return Readings(self.truth_w.sum(axis=1), self.household.location.timezone)


def simulate_home(
    household: Household,
    first_day: str,
    days: int,
    rng: np.random.Generator,
    *,
    typical: bool = False,
    rhythm: Rhythm = _SURVEY_RHYTHM,
) -> SimulatedHome:
    """Simulate a household. Its parameters are drawn widely, or middling if `typical`."""
    chance = Chance(rng, Timeline.of(first_day, days, household.location.timezone), typical)
    home = chance.parameters("home")
    people = simulate_people(household, chance, rhythm)
    weather = simulate_weather(household.location, chance)
    scene = Scene(household, chance, people, weather, home.scale, bool(home.american))
    loads = {
        "cooking": kitchen.cooking(scene),
        "entertainment": living.entertainment(scene),
        "fridge": background.fridges(scene),
        "heating": climate.room_heating(scene) + chores.hairdryer(scene),
        "housekeeping": chores.housekeeping(scene),
        "ict": living.office(scene),
        "light": living.light(scene),
        "standby": background.standby(scene),
        "hot_water": water.hot_water(scene),
        "cooling": climate.air_conditioning(scene),
        "ev": car.car_charging(scene),
        "other": undeclared.undeclared(scene),
    }
    truth_w = pd.DataFrame(loads, index=chance.timeline.starts, columns=list(CATEGORIES))
    return SimulatedHome(household, truth_w)
