"""The kinds of randomness in a simulated home, all from one generator."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from due.simulate.parameters import Parameters, draw_parameters
from due.simulate.timeline import STEP_MINUTES, Curve, Timeline


@dataclass(frozen=True, eq=False)
class Chance:
    """With `typical`, the home's parameters are middling and only its days are random."""

    rng: np.random.Generator
    timeline: Timeline
    typical: bool = False

    def parameters(self, section: str) -> Parameters:
        return draw_parameters(section, None if self.typical else self.rng)

    def around(self, median: float, runs: Curve, sigma: float = 0.3) -> Curve:
        """A value for each run, log-normal around the home's own median."""
        return median * self.rng.lognormal(0, sigma, len(runs))

    def some(self, runs: Curve, chance: float | Curve) -> Curve:
        """Each run kept with the given chance."""
        return runs[self.rng.random(len(runs)) < chance]

    def starts(self, likelihood: Curve, per_week: float) -> Curve:
        """Random start minutes at a weekly rate, each step as likely as its weight."""
        cumulative = likelihood.cumsum()
        if cumulative[-1] <= 0:
            return np.empty(0)
        count = self.rng.poisson(per_week * self.timeline.weeks)
        # One draw in each equal part of the weight: chores come round more evenly than raindrops.
        places = (np.arange(count) + self.rng.random(count)) / max(count, 1) * cumulative[-1]
        start_min: Curve = (cumulative.searchsorted(places) + self.rng.random(count)) * STEP_MINUTES
        return start_min

    def _spells(self, mean_min: float) -> NDArray[np.int64]:
        changes = self.rng.random(len(self.timeline)) < STEP_MINUTES / mean_min
        return changes.cumsum()

    def spells(self, part: float, mean_min: float) -> Curve:
        """1 during random spells that cover `part` of the time, else 0."""
        spell = self._spells(mean_min)
        return (self.rng.random(spell[-1] + 1) < part)[spell].astype(np.float64)

    def levels(self, sigma: float, mean_min: float) -> Curve:
        """A factor with mean 1 that jumps to a new level now and then."""
        spell = self._spells(mean_min)
        return self.rng.lognormal(-(sigma**2) / 2, sigma, spell[-1] + 1)[spell]

    def wander(self, minutes: float) -> Curve:
        """Smooth noise of about unit size that forgets itself in the given time."""
        place = self.rng.random() + np.arange(len(self.timeline)) * STEP_MINUTES / minutes
        knots = self.rng.standard_normal(int(place[-1]) + 2)
        return np.interp(place, np.arange(len(knots)), knots)
