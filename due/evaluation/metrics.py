"""The metrics of the paper's section "Metrics". Each is None where it would divide by zero.

Arguments are mean watts over equally long steps, without gaps.
"""

import numpy as np
from numpy.typing import NDArray

Watts = NDArray[np.float64]

ON_THRESHOLD_W = 10.0
"""A load counts as on above this power. The paper gives no value; this is NILMTK's default."""


def share_percent(part_w: Watts, whole_w: Watts) -> float | None:
    """The energy of a part, in percent of the whole's."""
    return _ratio(100 * part_w.sum(), whole_w.sum())


def energy_share_error(estimate_w: Watts, truth_w: Watts, whole_w: Watts) -> float | None:
    """The estimated share less the true one, in percentage points of the whole.

    This is the paper's definition where the categories add up to the whole, and it keeps its
    meaning where only some were metered.
    """
    return share_percent(estimate_w - truth_w, whole_w)


def estimation_accuracy(estimate_w: Watts, truth_w: Watts) -> float | None:
    """1 is perfect, always answering zero scores 0.5, and there is no floor (Makonin 2015).

    Given a column for each category, this is the overall estimation accuracy.
    """
    error = neea(estimate_w, truth_w)
    return None if error is None else 1 - error / 2


def rmse_w(estimate_w: Watts, truth_w: Watts) -> float | None:
    """The root mean square error."""
    mean_square = _ratio(np.square(estimate_w - truth_w).sum(), truth_w.size)
    return None if mean_square is None else mean_square**0.5


def nde(estimate_w: Watts, truth_w: Watts) -> float | None:
    """The normalised disaggregation error (Kolter 2012), without a root, as the paper has it."""
    return _ratio(np.square(estimate_w - truth_w).sum(), np.square(truth_w).sum())


def neea(estimate_w: Watts, truth_w: Watts) -> float | None:
    """The normalised error in the energy assigned (Parson 2012)."""
    return _ratio(np.abs(estimate_w - truth_w).sum(), truth_w.sum())


def accuracy(estimate_w: Watts, truth_w: Watts) -> float | None:
    """The part of the steps in which estimate and truth agree on whether the load is on."""
    agree = (estimate_w > ON_THRESHOLD_W) == (truth_w > ON_THRESHOLD_W)
    return _ratio(agree.sum(), agree.size)


def f_measure(estimate_w: Watts, truth_w: Watts) -> float | None:
    """The harmonic mean of precision and recall in finding the steps in which the load is on.

    Written as 2 TP / (2 TP + FP + FN), so that never finding a load that did run scores 0.
    """
    said_on, was_on = estimate_w > ON_THRESHOLD_W, truth_w > ON_THRESHOLD_W
    return _ratio(2 * (said_on & was_on).sum(), said_on.sum() + was_on.sum())


def _ratio(numerator: float, denominator: float) -> float | None:
    return float(numerator / denominator) if denominator else None
