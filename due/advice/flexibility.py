"""Which energy could move to another time of day. The classes are our assumption."""

from collections.abc import Mapping
from typing import Literal, get_args

import pandas as pd

from due.categories import CATEGORIES, Category
from due.household import Household

Ease = Literal["easy", "hard", "fixed"]
EASES: tuple[Ease, ...] = get_args(Ease)


def assumed_ease(household: Household) -> dict[Category, Ease]:
    """Easy: a timer does it. Hard: it takes a change of habit or comfort. Fixed: the rest."""
    ease: dict[Category, Ease] = dict.fromkeys(CATEGORIES, "fixed")
    ease |= {"housekeeping": "easy", "ev": "easy", "cooking": "hard", "cooling": "hard"}
    # Without a tank the water is heated as it runs; without room heating, heating is a hairdryer.
    ease["hot_water"] = "hard" if household.electric.hot_water == "instant" else "easy"
    ease["heating"] = "fixed" if household.electric.space_heating == "none" else "hard"
    return ease


def watts_by_ease(watts: pd.DataFrame, ease: Mapping[Category, Ease]) -> pd.DataFrame:
    """The categories' columns summed into one for each class."""
    # Multiplying keeps a gap a gap, even for a class with no category.
    return pd.DataFrame(
        {level: watts @ [float(ease[name] == level) for name in CATEGORIES] for level in EASES}
    )
