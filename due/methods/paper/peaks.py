"""The peaks that show someone to be at home."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from due.methods.paper.pretreatment import Fridge

PEAK_MARGIN_W = 100.0
"""About a TV or the lights: the least that a person at home is taken to add."""


def peak_threshold_w(fridges: Sequence[Fridge]) -> float:
    """The height of a peak. A fridge out of step with its fitted cycle must stay below it."""
    return PEAK_MARGIN_W + sum(fridge.power_w for fridge in fridges)


def find_peaks(left_w: NDArray[np.float64], threshold_w: float) -> list[int]:
    """The readings from which the load falls by more than the threshold, on both sides.

    This is Billauer's rule, which the paper cites. Gaps are passed over. The load is taken to be
    zero before and after the day, so that one which lasts until midnight counts too.
    """
    peaks = []
    top_at: int | None = None  # None on the way down
    extreme_w = 0.0
    for reading, watts in enumerate([*left_w.tolist(), 0.0]):
        if math.isnan(watts):
            continue
        if top_at is None:
            extreme_w = min(extreme_w, watts)
            if watts > extreme_w + threshold_w:
                top_at, extreme_w = reading, watts
        elif watts > extreme_w:
            top_at, extreme_w = reading, watts
        elif watts < extreme_w - threshold_w:
            peaks.append(top_at)
            top_at, extreme_w = None, watts
    return peaks
