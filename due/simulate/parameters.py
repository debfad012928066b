"""One home's draw from the table in parameters.toml."""

import math
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np


class Parameters:
    """A section's values, by attribute or by key. Yes and no are 1 and 0."""

    def __init__(self, values: dict[str, float]) -> None:
        self._values = values

    def __getitem__(self, name: str) -> float:
        return self._values[name]

    def __getattr__(self, name: str) -> float:
        try:
            return self._values[name]
        except KeyError:
            raise AttributeError(name) from None


@cache
def parameter_table() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_name("parameters.toml").read_text("utf-8"))


def draw_parameters(section: str, rng: np.random.Generator | None) -> Parameters:
    """Draw each value of a section; without a generator, take the middle of each."""
    entries = parameter_table()[section]
    return Parameters({name: _draw(entries[name], rng) for name in entries if name != "source"})


def _draw(entry: Any, rng: np.random.Generator | None) -> float:
    part = 0.5 if rng is None else rng.random()
    match entry:
        case [low, high]:
            return float(low + part * (high - low))
        case {"log": [low, high]}:
            return float(low * (high / low) ** part)
        case {"median": median, "sigma": sigma}:
            return float(median * math.exp(0 if rng is None else sigma * rng.standard_normal()))
        case {"chance": chance}:
            return float(part < chance)
        case {"one_of": choices}:
            return float(choices[int(part * len(choices))])
    return float(entry)
