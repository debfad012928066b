"""This home beside similar homes, and beside itself at another time."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import pandas as pd

from due.advice.cost import cost_per_watt
from due.advice.tariff import Tariff
from due.breakdown import Breakdown
from due.errors import DueError
from due.household import Household
from due.profiles import WHOLE_DAY_PART, days_in_detail, on_local_clock


class _Published(NamedTuple):
    """Yearly kWh for one person, two, and so on; a single figure holds for a medium home."""

    country: str
    dwelling: str
    electric_hot_water: bool
    source: str
    kwh: tuple[int, ...]


# Read in pages that quote the studies. None includes electric heating, cooling or a car.
_PUBLISHED = (
    _Published("DE", "flat", False, "stromspiegel", (1400, 2000, 2600, 2900)),
    _Published("DE", "flat", True, "stromspiegel", (1700, 2800, 3600, 4200)),
    _Published("DE", "house", False, "stromspiegel", (2400, 3000)),
    _Published("CH", "flat", False, "nipkow", (2200, 2750, 3300, 3850, 4350)),
    _Published("CH", "house", False, "nipkow", (2700, 3550, 4400, 5200, 5950)),
)
_BRITISH_MEDIUM_KWH, _BRITISH_MEDIUM_SIZES = 2500, (2, 3)


class SimilarHome(NamedTuple):
    dwelling: str
    kwh_per_year: int
    source: str


def similar_homes(household: Household) -> list[SimilarHome]:
    """The published figures that fit this household's country, size and big loads; often none."""
    electric, country, size = household.electric, household.location.country, household.size
    plain = (electric.space_heating, electric.air_conditioning, electric.ev) == (
        "none",
        False,
        False,
    )
    if not plain or electric.hot_water in (None, "heat_pump"):
        return []
    hot_water = electric.hot_water != "none"
    if country == "GB" and size in _BRITISH_MEDIUM_SIZES and electric.hot_water != "tank":
        return [SimilarHome("medium British home", _BRITISH_MEDIUM_KWH, "ofgem")]
    return [
        SimilarHome(row.dwelling, row.kwh[size - 1], row.source)
        for row in _PUBLISHED
        if (row.country, row.electric_hot_water) == (country, hot_water) and size <= len(row.kwh)
    ]


@dataclass(frozen=True, eq=False)
class Change:
    """Two periods by category, in columns `before` and `after`.

    The first is scaled to the time read in the second, so neither its length nor a gap passes for
    a saving. `money` is what was paid for energy, without standing charge or feed-in.
    """

    kwh: pd.DataFrame
    money: pd.DataFrame
    days_before: float
    days_after: float


def compare_periods(
    breakdown: Breakdown, tariff: Tariff, before: tuple[date, date], after: tuple[date, date]
) -> Change:
    """Compare two spans of local days, each from its first day to its last."""
    readings = breakdown.readings
    hours = readings.step_minutes / 60
    tables = (
        breakdown.watts * hours / 1000,
        breakdown.bought_w.mul(cost_per_watt(tariff, readings), axis=0),
    )
    kwh, money, days = {}, {}, {}
    for name, (first, last) in {"before": before, "after": after}.items():
        energy, paid = (
            days_in_detail(on_local_clock(table, readings.timezone), first, (last - first).days + 1)
            for table in tables
        )
        kwh[name], money[name], days[name] = (
            energy.sum(),
            paid.sum(),
            len(energy.dropna()) * hours / 24,
        )
        if days[name] < WHOLE_DAY_PART:
            raise DueError(
                f"There is less than a day of readings from {first} to {last}.",
                "Choose days that your file covers.",
            )
    scale = [days["after"] / days["before"], 1]
    return Change(pd.DataFrame(kwh) * scale, pd.DataFrame(money) * scale, *days.values())
