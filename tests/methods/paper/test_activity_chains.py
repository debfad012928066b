"""Chains, and the check of an adult's against the load."""

import numpy as np
import pytest

from due.methods.paper.chains import accept_any, budget_check, draw_chain
from due.methods.paper.home import describe_home
from due.methods.paper.ledger import Ledger
from due.survey.activities import ACTIVITY_COUNT, SLOTS_PER_DAY, Activity
from due.survey.chains import START_BANDS, ChainTables, Episode


@pytest.fixture
def tables():
    """A day of whole hours, each as likely to be cooking as sleep, but TV from 20:00."""
    chances = np.zeros((SLOTS_PER_DAY, ACTIVITY_COUNT, ACTIVITY_COUNT))
    chances[:240, :, [Activity.COOKING, Activity.SLEEPING]] = 0.5
    chances[240:, :, Activity.TV] = 1
    duration = np.zeros((START_BANDS, ACTIVITY_COUNT, SLOTS_PER_DAY))
    duration[..., 11] = 1
    return ChainTables(chances[0, 0], chances, duration)


@pytest.mark.parametrize(("step", "mean_w"), [(15, (240 + 500 * 2) / 3), (60, (60 + 250 * 2) / 3)])
def test_a_high_load_is_the_inventorys_mean_at_the_meters_step(home_with, step, mean_w):
    assert describe_home(home_with(kettle=1, stove=2), step).high_load_w == pytest.approx(mean_w)


@pytest.mark.parametrize(
    ("activity", "start", "end", "agrees"),
    [
        (Activity.COOKING, 0, 3, False),
        (Activity.COOKING, 0, 6, True),
        (Activity.SLEEPING, 0, 6, True),
        (Activity.SLEEPING, 3, 6, False),
        (Activity.DISHES, 0, 3, True),  # by hand: there is no dishwasher
    ],
)
def test_an_adults_activity_must_agree_with_the_load(home_with, activity, start, end, agrees):
    check = budget_check(describe_home(home_with(stove=1), 15), Ledger(np.array([100.0, 800]), 15))
    assert check(Episode(activity, start, end)) is agrees


def test_a_refused_episode_is_drawn_again(tables, days_of, dice):
    (day,) = days_of(np.ones(96))
    cooking_then_sleep = dice(0.1, 0.5, 0.9)
    chain = draw_chain(tables, day, lambda e: e.activity != Activity.COOKING, cooking_then_sleep)
    assert chain[0] == Episode(Activity.SLEEPING, 0, 12)


def test_the_first_draw_stands_when_all_are_refused(tables, days_of, dice):
    (day,) = days_of(np.ones(96))
    chain = draw_chain(tables, day, lambda episode: False, dice(0.1, 0.5, 0.9))
    assert chain[0] == Episode(Activity.COOKING, 0, 12)


@pytest.mark.parametrize(
    ("start", "hours"), [("2023-01-09", 24), ("2023-03-26", 23), ("2023-10-29", 25)]
)
def test_a_chain_fills_the_day_and_follows_the_clock(tables, days_of, dice, start, hours):
    day = days_of(np.ones(96), start=start)[0]
    chain = draw_chain(tables, day, accept_any, dice(0.9))
    assert [(episode.start, episode.end) for episode in chain] == [
        (12 * hour, 12 * hour + 12) for hour in range(hours)
    ]
    assert [episode.activity for episode in chain[-5:]] == [Activity.SLEEPING, *[Activity.TV] * 4]
