"""The measured accuracy in plain words."""

from collections.abc import Mapping
from typing import Any

METHOD_LABELS = {
    "refined": "DUE, as you use it",
    "paper": "The paper's method",
    "fixed": "A guess that ignores the curve",
    "zero": "Always answering zero",
    "fhmm": "With sub-meters: hidden Markov model",
    "gsp": "With sub-meters: graph method",
    "ddsc": "With sub-meters: sparse coding",
    "co": "With sub-meters: combinations",
}
TABLE_KEY = (
    "A timing score of 1 is perfect, and always answering zero scores 0.5. The methods with "
    "sub-meters first learn from each home's own measured appliances, which few households have."
)
WEAK_SPOTS = """**Where we are weak**
- The shares are better than the timing. We often cannot say which peak was the dishwasher.
- A single week can be far off, and says little about the year.
- Washing beside a heat pump, and anything in hourly readings, is harder to see.
- Lamps, screens and small unknown devices look alike, so energy slips between them.
- A big load that the answers do not mention ends up in the wrong categories."""
FLATTERY = (
    "This flatters us: DUE learned from the same simulator that made this home, and the home is a "
    "middling one. Real homes hold surprises."
)
UPLOAD_HELP = (
    "If you have measured some appliances, compare them with our estimate. Use a CSV with "
    "`interval_start`, the whole home as `power_w`, and mean watts for any of `cooking`, "
    "`entertainment`, `fridge`, `heating`, `housekeeping`, `ict`, `light`, `standby`, `hot_water`, "
    "`cooling` and `ev`. We use your answers from the Household page."
)


def measured_summary(measured: Mapping[str, Any]) -> str:
    error = measured["methods"]["refined"]["share_error"]
    return (
        f"We tested DUE on {measured['homes']} real homes whose appliances were also measured one "
        f"by one. A share was off by **about {error:.0f} points** on average: where DUE says 15 %, "
        f"expect {15 - error:.0f} to {15 + error:.0f} %. We looked at those homes while building "
        "DUE, so expect somewhat larger errors in yours."
    )
