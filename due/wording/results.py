"""A breakdown in a sentence or two."""

from due.breakdown import Breakdown, Share
from due.categories import Category
from due.methods import MethodName
from due.wording.categories import in_sentence
from due.wording.numbers import kwh, percent, rough_kwh, share_range

EMPTY_BELOW_PERCENT = 0.05

METHOD_NAMES: dict[MethodName, str] = {
    "refined": "Refined (recommended)",
    "paper": "The paper's original method",
}
HOW_SURE = {
    "refined": (
        "The meter gives the total; the split is an estimate. The true share lies in the "
        '"likely" range about four times in five.'
    ),
    "paper": (
        "The total is measured; the split is an estimate. This method gives no range, and a share "
        "is often 5 to 10 points off, sometimes far more. It knows nothing of electric heating, "
        "hot water, cooling or cars, which end up in the other categories."
    ),
}
TIMING_CAUTION = (
    "The meter gives the total. Which category used it, and when, is an estimate: trust the "
    "pattern over weeks more than any single hour."
)


def ranked_shares(breakdown: Breakdown) -> dict[Category, Share]:
    """The categories that used anything, largest first, with the remainder last."""
    used = [
        (name, share)
        for name, share in breakdown.shares.items()
        if share.percent > EMPTY_BELOW_PERCENT
    ]
    return dict(sorted(used, key=lambda item: (item[0] == "other", -item[1].kwh)))


def energy_used(breakdown: Breakdown) -> str:
    """The total: exact where it was all metered, rounded where the sun's part is an estimate."""
    if breakdown.self_supplied_w is None:
        return kwh(breakdown.kwh)
    return f"roughly {rough_kwh(breakdown.kwh)}"


def main_finding(breakdown: Breakdown) -> str:
    named = [item for item in ranked_shares(breakdown).items() if item[0] != "other"]
    if not named:
        return "We could not trace your electricity to any category."
    name, share = named[0]
    of_what = "your electricity"
    if breakdown.shares["other"].kwh > share.kwh:
        of_what = "what we could trace"
    likely = f" (likely {share_range(share)})" if share_range(share) else ""
    sentence = (
        f"The largest part of {of_what} goes to {in_sentence(name)}: "
        f"about {percent(share.percent)} of the total{likely}."
    )
    if len(named) > 1:
        name, share = named[1]
        sentence += f" About {percent(share.percent)} goes to {in_sentence(name)}."
    return sentence
