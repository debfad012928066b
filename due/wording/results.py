"""A breakdown in a sentence or two."""

from due.breakdown import Breakdown, Share
from due.categories import Category
from due.wording.categories import in_sentence
from due.wording.numbers import percent, share_range


def ranked_shares(breakdown: Breakdown) -> dict[Category, Share]:
    """The categories that used anything, largest first, with the remainder last."""
    used = [(name, share) for name, share in breakdown.shares.items() if share.kwh > 0]
    return dict(sorted(used, key=lambda item: (item[0] == "other", -item[1].kwh)))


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
