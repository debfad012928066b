"""A source as a few levels of power: the states of the two state-based peers."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from due.evaluation.metrics import ON_THRESHOLD_W
from due.evaluation.peers.contract import Floats, Indices

_LEAST_TIME_OFF = 0.05  # for "off" to be worth a level of its own
_NEGLIGIBLE_VARIANCE_W2 = 1.0
_MOST_ROUNDS = 50


@dataclass(frozen=True, eq=False)
class Levels:
    """Each level's mean and variance, and the level of each reading that they were found in."""

    mean_w: Floats
    variance_w2: Floats
    labels: Indices

    def __len__(self) -> int:
        return len(self.mean_w)

    @property
    def unexplained_w2(self) -> float:
        """The mean square distance of a reading from its level."""
        return float(self.variance_w2[self.labels].mean())


def find_levels(power_w: Floats, count: int) -> Levels:
    """At most `count` levels by k-means. As in NILMTK, "off" is kept out of the clustering."""
    is_on = power_w > ON_THRESHOLD_W
    if count == 1 or not is_on.any() or (~is_on).mean() < _LEAST_TIME_OFF:
        return _k_means(power_w, count)
    labels = np.zeros(len(power_w), np.intp)
    labels[is_on] = 1 + _k_means(power_w[is_on], count - 1).labels
    return _levels_of(power_w, labels)


def share_out_levels(sources_w: Floats, most_each: int, most_joint: int) -> list[Levels]:
    """Levels for each column, with at most `most_joint` combinations if two each allow that.

    A source that varies gets two. Each further level goes where it explains most for its cost.
    """
    ladders = [_ladder(power_w, most_each) for power_w in sources_w.T]
    chosen = [ladder.pop(0) for ladder in ladders]
    while True:
        joint = math.prod(map(len, chosen))
        gains = {
            source: (now.unexplained_w2 - ladder[0].unexplained_w2)
            / math.log(len(ladder[0]) / len(now))
            for source, (now, ladder) in enumerate(zip(chosen, ladders, strict=True))
            if ladder and joint // len(now) * len(ladder[0]) <= most_joint
        }
        if not gains:
            return chosen
        best = max(gains, key=gains.__getitem__)
        chosen[best] = ladders[best].pop(0)


def joint_sum(per_source: Iterable[NDArray[Any]]) -> NDArray[Any]:
    """The sum for every combination of one value from each source, the last varying fastest."""
    return reduce(lambda sums, values: np.add.outer(sums, values).ravel(), per_source)


def per_source(values: Sequence[Floats], joint_states: Indices) -> Floats:
    """The terms of `joint_sum(values)` at these states, a column for each source."""
    states = np.unravel_index(joint_states, [len(each) for each in values])
    return np.column_stack([each[state] for each, state in zip(values, states, strict=True)])


def _ladder(power_w: Floats, most: int) -> list[Levels]:
    """Ever finer sets of levels, for as long as there is something left to explain."""
    if power_w.var() < _NEGLIGIBLE_VARIANCE_W2:
        return [find_levels(power_w, 1)]
    ladder = [find_levels(power_w, 2)]
    for count in range(3, most + 1):
        if ladder[-1].unexplained_w2 < _NEGLIGIBLE_VARIANCE_W2:
            break
        if len(finer := find_levels(power_w, count)) > len(ladder[-1]):
            ladder.append(finer)
    return ladder


def _k_means(power_w: Floats, count: int) -> Levels:
    # Two fixed starts in place of random ones: quantiles find common levels, and even spacing
    # finds rare high ones.
    middles = (np.arange(count) + 0.5) / count
    starts = (np.quantile(power_w, middles), power_w.min() + np.ptp(power_w) * middles)
    return min((_lloyd(power_w, start) for start in starts), key=lambda fit: fit.unexplained_w2)


def _lloyd(power_w: Floats, centres_w: Floats) -> Levels:
    for _ in range(_MOST_ROUNDS):
        levels = _levels_of(power_w, np.searchsorted((centres_w[1:] + centres_w[:-1]) / 2, power_w))
        if np.array_equal(levels.mean_w, centres_w):
            break
        centres_w = levels.mean_w
    return levels


def _levels_of(power_w: Floats, labels: Indices) -> Levels:
    labels = (np.cumsum(np.bincount(labels) > 0) - 1)[labels]  # renumbered without empty levels
    counts = np.bincount(labels)
    mean_w = np.bincount(labels, power_w) / counts
    return Levels(mean_w, np.bincount(labels, (power_w - mean_w[labels]) ** 2) / counts, labels)
