"""Combinatorial optimisation: G. W. Hart, "Nonintrusive appliance load monitoring" (1992)."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from due.evaluation.peers.contract import Floats, on_grid
from due.evaluation.peers.levels import joint_sum, per_source, share_out_levels

_MOST_LEVELS = 3  # NILMTK's default: off, and two levels on
_MOST_COMBINATIONS = 2**21  # three levels for each of twelve categories and the remainder
_SAME_SUM_W = 10.0  # closer sums than this are a tie


@dataclass(frozen=True, eq=False)
class CombinatorialOptimisation:
    """Explains each reading by the combination of levels whose sum is nearest.

    Many combinations have almost the same sum. Of those, the one whose levels were commonest in
    training is taken, where plain CO would let a fraction of a watt decide.
    """

    sources: pd.Index
    levels_w: list[Floats]
    log_frequencies: list[Floats]

    @classmethod
    def fit(cls, sources_w: pd.DataFrame) -> Self:
        found = share_out_levels(sources_w.dropna().to_numpy(), _MOST_LEVELS, _MOST_COMBINATIONS)
        return cls(
            sources_w.columns,
            [levels.mean_w for levels in found],
            [np.log(np.bincount(levels.labels)) for levels in found],
        )

    def predict(self, meter_w: pd.Series) -> pd.DataFrame:
        sums_w = joint_sum(self.levels_w)
        commonest_first = np.argsort(-joint_sum(self.log_frequencies), kind="stable")
        _, first = np.unique(np.round(sums_w[commonest_first] / _SAME_SUM_W), return_index=True)
        candidates = commonest_first[first]  # in order of their sums
        bounds_w = (sums_w[candidates[1:]] + sums_w[candidates[:-1]]) / 2
        nearest = candidates[np.searchsorted(bounds_w, meter_w.dropna().to_numpy())]
        return on_grid(per_source(self.levels_w, nearest), meter_w, self.sources)
