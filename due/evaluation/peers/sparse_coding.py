"""Non-negative sparse coding with gaps: P. O. Hoyer, "Non-negative sparse coding" (2002).

Signals are columns, NaN where unknown. The aim is the least |X - BA|^2 / 2 + sparsity * |A| over
the known entries, for atoms B of length one and activations A, both non-negative.
"""

import numpy as np

from due.evaluation.peers.contract import Floats

_CODING_ROUNDS = 150
_LEARNING_ROUNDS = 150
_TINY = 1e-12


def encode(signals: Floats, atoms: Floats, sparsity: float) -> Floats:
    """The activations of fixed atoms, by accelerated projected gradient (FISTA)."""
    known, target = np.isfinite(signals), np.nan_to_num(signals)
    step = 1 / max(float(np.linalg.norm(atoms, 2)) ** 2, _TINY)
    activations = ahead = np.zeros((atoms.shape[1], signals.shape[1]))
    for done in range(_CODING_ROUNDS):
        gradient = atoms.T @ (known * (atoms @ ahead) - target) + sparsity
        moved = np.maximum(ahead - step * gradient, 0)
        ahead = moved + done / (done + 3) * (moved - activations)
        activations = moved
    return activations


def learn_atoms(signals: Floats, count: int, sparsity: float) -> Floats:
    """A dictionary for these signals, by multiplicative updates (Eggert and Koerner, 2004)."""
    known, target = np.isfinite(signals), np.nan_to_num(signals)
    # The start is signals spread over the period. An update cannot lift a zero, hence the offset.
    examples = target[:, np.linspace(0, target.shape[1] - 1, count).round().astype(int)]
    atoms = unit_length(examples + target.mean() / 10)
    activations = atoms.T @ target / count
    for _ in range(_LEARNING_ROUNDS):
        activations *= atoms.T @ target / (atoms.T @ (known * (atoms @ activations)) + sparsity)
        activations += _TINY  # numbers that decay for ever become denormal, and slow
        wanted, given = target @ activations.T, (known * (atoms @ activations)) @ activations.T
        pull = wanted + atoms * (atoms * given).sum(axis=0)
        push = given + atoms * (atoms * wanted).sum(axis=0)
        atoms = unit_length(atoms * pull / (push + _TINY) + _TINY * (atoms > 0))
    return atoms


def unit_length(atoms: Floats) -> Floats:
    """Columns scaled to length one. An empty one stays empty."""
    return atoms / np.maximum(np.linalg.norm(atoms, axis=0), _TINY)
