"""Everyone's chains and appliances on a day at home (the paper's fig:WF_infer)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from due.methods.paper.chains import accept_any, budget_check, draw_chain
from due.methods.paper.ledger import Ledger
from due.methods.paper.recognisers import recognise
from due.methods.paper.turn import Setting, Turn
from due.survey.activities import day_type
from due.survey.chains import Episode
from due.survey.model import SurveyModel

TOLERANCE = 0.1
"""The part of a day's metered energy that may stay unexplained."""

MOST_ATTEMPTS = 10


class Inference(NamedTuple):
    """The attempt that was kept, with its chains by person, and the number of attempts made."""

    ledger: Ledger
    chains: dict[int, list[Episode]]
    attempts: int


def infer_people(setting: Setting, survey: SurveyModel, ledger: Ledger) -> Inference:
    """Draw the teenagers once, then all adults until the load is explained; keep the best try."""
    people = setting.home.household.people
    teenagers = [index for index, person in enumerate(people) if person.age_group == "teenager"]
    adults = [index for index in range(len(people)) if index not in teenagers]
    chains = _take_turns(setting, survey, ledger, teenagers)

    tolerated_w = TOLERANCE * np.nansum(setting.day.load_w)
    attempts = []
    for _ in range(MOST_ATTEMPTS if adults else 1):
        trial = ledger.copy()
        attempts.append((trial, _take_turns(setting, survey, trial, adults)))
        if trial.left_w.sum() <= tolerated_w:
            break
    best, adult_chains = min(attempts, key=lambda attempt: attempt[0].left_w.sum())
    return Inference(best, chains | adult_chains, len(attempts))


def _take_turns(
    setting: Setting, survey: SurveyModel, ledger: Ledger, people: Sequence[int]
) -> dict[int, list[Episode]]:
    """Each person in turn draws a chain, and books its appliances from what the others left."""
    kind_of_day = day_type(setting.day.date.weekday())
    chains = {}
    for index in people:
        person = setting.home.household.people[index]
        tables = survey.tables(person.employment, person.age_group, kind_of_day)
        check = accept_any if person.age_group == "teenager" else budget_check(setting.home, ledger)
        chains[index] = draw_chain(tables, setting.day, check, setting.rng)
        recognise(Turn(setting, ledger, index, chains[index]))
    return chains
