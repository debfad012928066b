"""What wrong answers and poorer data cost: `python -m tests.benchmarks.sensitivity HOMES`."""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from due import Household, break_down
from due.evaluation.scoring import score_estimate, scored_steps
from tests.benchmarks.accuracy import cells_of, labelled_homes
from tests.homes import NOTHING_BIG

WEEKS = 6


def people(**changes):
    return lambda answers: {"people": [person | changes for person in answers["people"]]}


def section(name, **changes):
    return lambda answers: {name: answers[name] | changes}


ANSWERS = {
    "as given": lambda answers: {},
    "appliances left unknown": lambda answers: {"appliances": {}},
    "big loads left unknown": lambda answers: {"electric": {}},
    "big loads denied": lambda answers: {"electric": NOTHING_BIG},
    "electric heating claimed": section("electric", space_heating="direct"),
    "a water tank claimed": section("electric", hot_water="tank"),
    "a car claimed": section("electric", ev=True),
    "air conditioning claimed": section("electric", air_conditioning=True),
    "one wash and one dishwasher run a week claimed": section(
        "habits", washing_machine_per_week=1, dishwasher_per_week=1
    ),
    "twice as many people": lambda answers: {"people": answers["people"] * 2},
    "two more small children": lambda a: {"children_under_10": a["children_under_10"] + 2},
    "nobody in paid work": people(employment="unemployed"),
    "everyone 50 to 64": people(age_group="senior_active"),
    "the other hemisphere": lambda a: {
        "location": a["location"] | {"latitude": -a["location"]["latitude"]}
    },
}


def scored(home, household=None):
    """The estimate's shares, and its cells."""
    result = break_down(home.readings, household or home.household)
    shares = pd.Series({name: share.percent for name, share in result.shares.items()})
    return shares, score_estimate(result.watts, home.truth_w, home.readings.import_w)


def figures(scores):
    cells = pd.DataFrame([cell for score in scores for cell in cells_of(score)])
    errors = cells["share_error"]
    return f"{errors.mean():.1f} | {errors.max():.1f} | {cells['est_acc'].mean():.2f}"


def coarsened(home, minutes):
    def means(watts):
        groups = watts.resample(f"{minutes}min")
        return groups.mean().where(groups.count() == minutes // 15)

    readings = replace(home.readings, import_w=means(home.readings.import_w))
    return replace(home, readings=readings, truth_w=means(home.truth_w))


def weeks_of(home):
    steps = scored_steps(home.truth_w, home.readings.import_w)
    for first in steps[np.linspace(0, 0.97 * len(steps), WEEKS).astype(int)]:
        week_w = home.readings.import_w[first : first + pd.Timedelta(days=7)][:-1]
        if week_w.count() > len(week_w) / 2:
            yield replace(home, readings=replace(home.readings, import_w=week_w))


def main(folder):
    homes = list(labelled_homes(folder).values())
    given = [scored(home) for home in homes]
    for label, change in ANSWERS.items():
        answers = [home.household.model_dump(mode="json") for home in homes]
        changed = [
            scored(h, Household.model_validate(a | change(a)))
            for h, a in zip(homes, answers, strict=True)
        ]
        moved = np.mean(
            [(a[0] - b[0]).abs().sum() / 2 for a, b in zip(given, changed, strict=True)]
        )
        print(f"| {label} | {figures(score for _, score in changed)} | {moved:.1f} |")

    fine = [home for home in homes if home.readings.step_minutes == 15]
    for minutes in (15, 30, 60):
        scores = (scored(coarsened(home, minutes))[1] for home in fine)
        print(f"| {len(fine)} homes at {minutes} minutes | {figures(scores)} |")

    long = [(h, s) for h, (_, s) in zip(homes, given, strict=True) if h.readings.days_read > 300]
    weeks = [(scored(week)[1], year) for home, year in long for week in weeks_of(home)]
    print(f"| {len(long)} homes, the whole year | {figures(year for _, year in long)} |")
    print(f"| {len(weeks)} single weeks of them | {figures(week for week, _ in weeks)} |")
    errors = [
        abs(cell.estimated_share - year.categories[name].true_share)
        for week, year in weeks
        for name, cell in week.categories.items()
    ]
    print(f"| those weeks, taken for the year | {np.mean(errors):.1f} | {max(errors):.1f} | |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
