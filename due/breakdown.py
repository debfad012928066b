"""A method's answer: each category's part of each reading."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from due.categories import CATEGORIES, Category
from due.findings import Finding
from due.meter.readings import Readings, energy_kwh


@dataclass(frozen=True)
class Share:
    """A category's part of the energy. `low` and `high` bound an 80 % range, in percent."""

    kwh: float
    percent: float
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True, eq=False)
class Breakdown:
    """Where a home's electricity went.

    `watts` has a column of mean power for each category, on the grid of `readings`. A row adds
    up to the home's consumption; a gap in the readings is a row of NaN. `findings` include the
    readings' own.
    """

    watts: pd.DataFrame
    readings: Readings
    method: str
    ranges_percent: Mapping[Category, tuple[float, float]] | None = None
    findings: tuple[Finding, ...] = ()

    @property
    def kwh(self) -> float:
        """All the energy used in the time read."""
        return sum(share.kwh for share in self.shares.values())

    @property
    def shares(self) -> dict[Category, Share]:
        """All twelve categories, the empty ones too."""
        step = self.readings.step_minutes
        energies = {name: energy_kwh(self.watts[name], step) for name in CATEGORIES}
        total = sum(energies.values())
        ranges = self.ranges_percent or {}
        return {
            name: Share(kwh, 100 * kwh / total if total else 0.0, *ranges.get(name, ()))
            for name, kwh in energies.items()
        }
