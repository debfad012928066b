"""The likeliest path of independent Markov chains that are observed together.

The joint transition matrix is never built. Maximising over one chain at a time is exact, and a
step costs S times the sum of the chains' sizes for S joint states, in place of S squared
(Ghahramani and Jordan, "Factorial hidden Markov models", 1997).
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from due.evaluation.peers.contract import Indices
from due.evaluation.peers.levels import joint_sum

LogOdds = NDArray[np.float32]

_BLOCK_STEPS = 512


def likeliest_path(
    log_start: LogOdds,
    log_transitions: Sequence[LogOdds],
    log_emission: Callable[[int], LogOdds],
    steps: int,
) -> Indices:
    """The joint state at each step, numbered as by `joint_sum`.

    `log_transitions` has a matrix [from, to] for each chain. `log_start` and `log_emission(step)`
    have a value for each joint state.
    """

    def run_block(first: int, arriving: LogOdds) -> tuple[list[LogOdds], LogOdds]:
        scores = []
        for step in range(first, min(first + _BLOCK_STEPS, steps)):
            score = arriving + log_emission(step)
            scores.append(score - score.max())  # keeps single precision exact enough
            arriving = _advance(scores[-1], log_transitions)
        return scores, arriving

    # Only the way into each block is kept, and the block is run again on the way back: twice the
    # work, for a memory that hardly grows with the steps.
    firsts = range(0, steps, _BLOCK_STEPS)
    entries = [log_start]
    for first in firsts[:-1]:
        entries.append(run_block(first, entries[-1])[1])

    path = np.empty(steps, np.intp)
    onward = np.zeros_like(log_start)
    for first, entry in zip(reversed(firsts), reversed(entries), strict=True):
        for step, score in reversed(list(enumerate(run_block(first, entry)[0], first))):
            path[step] = (score + onward).argmax()
            onward = _log_odds_into(path[step], log_transitions)
    return path


def _advance(score: LogOdds, log_transitions: Sequence[LogOdds]) -> LogOdds:
    """The best score with which each joint state can be reached, one step later."""
    for matrix in log_transitions:
        # The leading chain moves, then goes to the back: a full turn restores the order.
        moved = (score.reshape(len(matrix), 1, -1) + matrix[:, :, None]).max(axis=0)
        score = np.stack(list(moved), axis=1)
    return score.ravel()


def _log_odds_into(joint_state: int, log_transitions: Sequence[LogOdds]) -> LogOdds:
    states = np.unravel_index(joint_state, [len(matrix) for matrix in log_transitions])
    columns = [matrix[:, state] for matrix, state in zip(log_transitions, states, strict=True)]
    half = len(columns) // 2
    if not half:
        return columns[0]
    return joint_sum([joint_sum(columns[:half]), joint_sum(columns[half:])])  # long rows are faster
