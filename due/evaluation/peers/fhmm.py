"""The factorial hidden Markov model.

H. Kim et al., "Unsupervised disaggregation of low frequency power measurements" (2011), trained on
sub-meters as in NILMTK (Batra et al., 2014).
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from due.evaluation.peers.contract import Floats, Indices, on_grid
from due.evaluation.peers.levels import Levels, joint_sum, per_source, share_out_levels
from due.evaluation.peers.viterbi import LogOdds, likeliest_path

_MOST_LEVELS = 8
_MOST_JOINT_STATES = 2**13  # two levels for each of twelve categories and the remainder
_LEAST_VARIANCE_W2 = 4.0
_PRIOR_TRANSITIONS = 0.1  # a change that training never saw is rare, not impossible


@dataclass(frozen=True, eq=False)
class _Chain:
    mean_w: Floats
    variance_w2: Floats
    log_start: LogOdds
    log_transition: LogOdds


@dataclass(frozen=True, eq=False)
class FactorialHmm:
    """Each source is a Markov chain of Gaussian levels, and the meter shows their sum."""

    sources: pd.Index
    chains: list[_Chain]

    @classmethod
    def fit(cls, sources_w: pd.DataFrame) -> Self:
        known = sources_w.notna().all(axis=1).to_numpy()
        found = share_out_levels(sources_w.to_numpy()[known], _MOST_LEVELS, _MOST_JOINT_STATES)
        return cls(sources_w.columns, [_chain(levels, _has_next(known)) for levels in found])

    def predict(self, meter_w: pd.Series) -> pd.DataFrame:
        read_w = meter_w.dropna().to_numpy()
        after_gaps = np.flatnonzero(~_has_next(meter_w.notna().to_numpy())) + 1
        path = np.concatenate([self._decode(run_w) for run_w in np.split(read_w, after_gaps)])
        mean_w = per_source([chain.mean_w for chain in self.chains], path)
        variance_w2 = per_source([chain.variance_w2 for chain in self.chains], path)
        # The model's expectation given the reading: each source takes its variance's share of
        # what the levels leave unexplained.
        unexplained_w = read_w - mean_w.sum(axis=1)
        watts = mean_w + variance_w2 * (unexplained_w / variance_w2.sum(axis=1))[:, None]
        return on_grid(watts.clip(0, read_w[:, None]), meter_w, self.sources)

    def _decode(self, run_w: Floats) -> Indices:
        mean_w = joint_sum(chain.mean_w for chain in self.chains).astype(np.float32)
        variance_w2 = joint_sum(chain.variance_w2 for chain in self.chains).astype(np.float32)
        log_peak = -np.log(variance_w2) / 2

        def log_emission(step: int) -> LogOdds:
            return log_peak - np.square(mean_w - float(run_w[step])) / (2 * variance_w2)

        return likeliest_path(
            joint_sum(chain.log_start for chain in self.chains),
            [chain.log_transition for chain in self.chains],
            log_emission,
            len(run_w),
        )


def _has_next(known: np.ndarray) -> np.ndarray:
    """For each known step but the last, whether the next one follows without a gap."""
    return np.diff(np.flatnonzero(known)) == 1


def _chain(levels: Levels, has_next: np.ndarray) -> _Chain:
    counts = np.full((len(levels), len(levels)), _PRIOR_TRANSITIONS)
    np.add.at(counts, (levels.labels[:-1][has_next], levels.labels[1:][has_next]), 1)
    return _Chain(
        levels.mean_w,
        np.maximum(levels.variance_w2, _LEAST_VARIANCE_W2),
        np.log(np.bincount(levels.labels) / len(levels.labels)).astype(np.float32),
        np.log(counts / counts.sum(axis=1, keepdims=True)).astype(np.float32),
    )
