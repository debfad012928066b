"""Each recogniser, with the footnotes of the appliance table. A slot is five minutes."""

import numpy as np
import pytest

from due.methods.paper.recognisers import recognise
from due.survey.activities import Activity

BREAKFAST, LUNCH, DINNER = 7 * 12, 12 * 12, 19 * 12


def runs_of(turn):
    """Name, start and end minute of the runs that a turn adds."""
    recognise(turn)
    return sorted(
        (run.appliance.name, run.start_minute, run.end_minute)
        for run in turn.ledger.runs
        if run.person == turn.person
    )


def names_of(turn):
    return [name for name, _, _ in runs_of(turn)]


@pytest.mark.parametrize(
    ("chance", "load_w", "runs"),
    [(0.19, 200, [("hairdryer", 0, 5)]), (0.21, 200, []), (0.19, 199, [])],
)
def test_hairdryer(turn_of, chance, load_w, runs):
    turn = turn_of((Activity.SHOWERING, 0, 1), hairdryer=1, dice=[chance], load_w=load_w)
    assert runs_of(turn) == runs


def test_lights_burn_after_dark_and_a_second_person_adds_a_quarter(turn_of):
    first = turn_of((Activity.OTHER_AT_HOME, LUNCH, DINNER + 3), lighting=1)
    recognise(first)
    recognise(turn_of((Activity.EATING, DINNER, DINNER + 6), lighting=1, after=first))
    assert first.ledger.light_w[[48, 75, 76, 77, 78]] == pytest.approx([0, 137, 171.25, 137, 0])


@pytest.mark.parametrize("activity", [Activity.SLEEPING, Activity.OUTDOOR, Activity.WORKING])
def test_activities_without_light(turn_of, activity):
    turn = turn_of((activity, 0, 288), lighting=1)
    recognise(turn)
    assert not turn.ledger.light_w.any()


def test_light_is_served_before_the_stove(turn_of):
    turn = turn_of((Activity.COOKING, DINNER, DINNER + 6), lighting=1, stove=1, load_w=600)
    assert runs_of(turn) == []
    assert turn.ledger.left_w[76] == 600 - 137


@pytest.mark.parametrize(
    ("start", "used"),
    [
        (BREAKFAST, ["coffee_maker"]),
        (LUNCH, ["coffee_maker", "kettle", "microwave"]),
        (DINNER, ["coffee_maker", "kettle"]),
    ],
)
def test_each_meal_has_its_chances(turn_of, start, used):
    kitchen = {"coffee_maker": 1, "kettle": 1, "microwave": 1, "stove": 1}
    assert names_of(turn_of((Activity.EATING, start, start + 12), dice=[0.45], **kitchen)) == used


def test_a_run_is_placed_where_the_load_holds_it(turn_of):
    load_w = np.zeros(96)
    load_w[50:52] = 500
    turn = turn_of((Activity.COOKING, LUNCH, LUNCH + 24), stove=1, load_w=load_w)
    assert runs_of(turn) == [("stove", 750, 780)]


@pytest.mark.parametrize(
    ("slots", "meals", "stoves", "runs"),
    [(6, ["lunch"], 1, 1), (6, ["lunch"], 2, 2), (5, ["lunch"], 1, 0), (6, ["dinner"], 1, 0)],
)
def test_cooking_needs_the_time_and_a_meal_at_home(turn_of, slots, meals, stoves, runs):
    turn = turn_of((Activity.COOKING, LUNCH, LUNCH + slots), stove=stoves, meals=meals)
    assert len(runs_of(turn)) == runs


@pytest.mark.parametrize(("chance", "minutes"), [(0.0, 15), (0.5, 30), (0.999, 45)])
def test_durations_spread_around_the_mean(turn_of, chance, minutes):
    turn = turn_of(dice=[chance])
    assert turn.draw_minutes(turn.setting.home.table["stove"]) == minutes


@pytest.mark.parametrize(
    ("chance", "allowed", "washes"), [(0.39, 9, 2), (0.45, 9, 1), (0.39, 1, 1), (0.39, 0, 0)]
)
def test_a_second_wash_is_less_likely_and_the_week_has_a_limit(turn_of, chance, allowed, washes):
    laundry = [(Activity.LAUNDRY, 0, 24), (Activity.LAUNDRY, 100, 124)]
    turn = turn_of(*laundry, washing_machine=1, dice=[chance], allowed={"washing_machine": allowed})
    assert len(runs_of(turn)) == washes


def test_the_dryer_follows_a_wash_once_a_day(turn_of):
    laundry = [(Activity.LAUNDRY, 0, 6), (Activity.LAUNDRY, 100, 106)]
    assert runs_of(turn_of(*laundry, washing_machine=1, tumble_dryer=1, dice=[0])) == [
        ("tumble_dryer", 30, 60),
        ("washing_machine", 0, 30),
        ("washing_machine", 500, 530),
    ]
    assert runs_of(turn_of(*laundry, tumble_dryer=1, dice=[0])) == []


def test_the_dishwasher_runs_once_a_day_and_the_vacuum_again(turn_of):
    chores = [(Activity.DISHES, 0, 12), (Activity.CLEANING, 12, 24)]
    again = [(activity, start + 100, end + 100) for activity, start, end in chores]
    turn = turn_of(*chores, *again, dishwasher=1, vacuum=1, dice=[0.1])
    assert names_of(turn) == ["dishwasher", "vacuum", "vacuum"]


def test_the_tv_and_its_box_stay_on_while_the_load_holds_them(turn_of):
    load_w = np.full(96, 150)
    load_w[[4, 6]] = 0  # leaves 15 minutes between them, too short for a run of 20
    turn = turn_of((Activity.TV, 0, 21), tv=1, tv_box=1, dvd_player=1, load_w=load_w)
    assert runs_of(turn) == [("tv", 0, 60), ("tv_box", 0, 60)]


@pytest.mark.parametrize(("tvs", "chance", "start"), [(1, 0.4, 60), (2, 0.6, 60), (2, 0.4, 30)])
def test_a_second_viewer_shares_the_tv_or_switches_on_another(turn_of, tvs, chance, start):
    first = turn_of((Activity.TV, 0, 12), tv=tvs)
    recognise(first)
    second = turn_of((Activity.TV, 6, 24), tv=tvs, dice=[chance], after=first)
    assert runs_of(second) == [("tv", start, 120)]


@pytest.mark.parametrize(
    ("activity", "chance", "used"),
    [
        (Activity.CLEANING, 0.05, ["stereo", "tv"]),
        (Activity.CLEANING, 0.15, ["stereo"]),
        (Activity.GAME, 0.25, ["gaming_console"]),
        (Activity.MUSIC, 0.85, ["stereo"]),
        (Activity.OTHER_AT_HOME, 0.0, []),
    ],
)
def test_main_and_background_use(turn_of, activity, chance, used):
    turn = turn_of((activity, 0, 24), tv=1, stereo=1, gaming_console=1, dice=[chance])
    assert names_of(turn) == used


@pytest.mark.parametrize(("tvs", "used"), [(1, ["tv"]), (0, ["laptop", "tablet"])])
def test_computers_stand_in_for_a_missing_tv(turn_of, tvs, used):
    turn = turn_of((Activity.TV, 0, 12), tv=tvs, pc=1, laptop=1, tablet=1, dice=[0.3])
    assert names_of(turn) == used


@pytest.mark.parametrize(
    ("activity", "chance", "computers", "used"),
    [
        (Activity.COMPUTER, 0.45, 1, ["laptop", "pc"]),
        (Activity.WORKING, 0.15, 1, ["laptop"]),
        (Activity.COMPUTER, 0.05, 1, ["laptop", "pc", "printer"]),
        (Activity.COMPUTER, 0.05, 0, []),
        (Activity.HOMEWORK, 0.05, 0, ["printer"]),
    ],
)
def test_computers_and_the_printer(turn_of, activity, chance, computers, used):
    turn = turn_of((activity, 0, 12), pc=computers, laptop=computers, printer=1, dice=[chance])
    assert names_of(turn) == used
