"""The survey's equations, on three diaries worked out by hand."""

import io
import json
import zipfile

import numpy as np
import pytest

from due import DueError, load_survey
from due.survey.activities import Activity
from due.survey.build import build_model
from due.survey.check import check_model
from due.survey.diaries import read_diaries
from due.survey.model import GROUP_SHAPE, TABLE_SHAPES, pooled
from due.survey.rhythm import Rhythm
from due.survey.storage import SHIPPED_MODEL, shipped_survey, survey_bytes
from tests.homes import ROOT, SHARED, needs_shared

# Minutes from 04:00. All three get up at 07:00; b is still watching TV at midnight.
EPISODES = b"""id,start,end,activity,location
a,0,180,bed,
a,180,200,meal,1
a,200,240,meal,1
a,240,1140,job,2
a,1140,1440,bed,
b,0,180,bed,
b,180,1260,tv,1
b,1260,1440,bed,
c,0,180,bed,
c,180,1140,meal,4
c,1140,1440,bed,
"""
RESPONDENTS = b"""id,age,day_of_week,employment,weight
a,30,1,full-time,200
b,35,2,full-time,100
c,40,3,full-time,100
"""
MAPPING = b"code,activity\nbed,sleeping\nmeal,eating\ntv,tv\njob,working\n"
WORKDAY = ("full_time", "adult_active", "weekday")


@pytest.fixture(scope="module")
def model():
    return build_model(read_diaries(EPISODES, RESPONDENTS, MAPPING), "Three diaries")


def counted(model, table):
    return model.counts[table].total(np.ones(GROUP_SHAPE, dtype=bool), TABLE_SHAPES[table])


def test_initial_distribution_is_the_weighted_share_at_midnight(model):
    initial = model.tables(*WORKDAY).initial
    assert initial[Activity.SLEEPING] == pytest.approx(300 / 400)
    assert initial[Activity.TV] == pytest.approx(100 / 400)


def test_transitions_are_weighted_shares_and_a_meal_elsewhere_is_outdoor(model):
    at_seven = model.tables(*WORKDAY).transition[7 * 12, Activity.SLEEPING]
    assert at_seven[[Activity.EATING, Activity.TV, Activity.OUTDOOR]] == pytest.approx(
        [0.5, 0.25, 0.25], abs=1e-5
    )


def test_neighbouring_episodes_of_one_activity_are_merged(model):
    assert counted(model, "transition")[:, Activity.EATING, Activity.EATING].sum() == 0
    assert np.flatnonzero(counted(model, "duration")[:, Activity.EATING].sum(axis=0)) == [11]


def test_sleep_is_joined_across_four_o_clock_and_midnight(model):
    sleep = counted(model, "duration")[:, Activity.SLEEPING]
    assert np.flatnonzero(sleep[1 + 23]) + 1 == [8 * 12]  # 23:00 to 07:00
    assert np.flatnonzero(sleep[1 + 1]) + 1 == [6 * 12]  # 01:00 to 07:00
    assert counted(model, "transition")[4 * 12].sum() == 0


def test_pooling_counts_the_wider_group_as_three_diaries():
    assert pooled(np.array([1.0, 0.0]), np.array([0.2, 0.8])) == pytest.approx([0.4, 0.6])


def test_a_group_without_diaries_borrows_a_whole_model(model):
    tables = model.tables("retired", "teenager", "sunday")
    for chances in (tables.initial, tables.transition, tables.duration):
        assert chances.sum(axis=-1) == pytest.approx(1)


def test_chains_fill_the_day_and_average_to_the_expected_day():
    tables = shipped_survey().tables(*WORKDAY)
    rng = np.random.default_rng(0)
    chain = tables.draw_chain(rng)
    assert [episode.start for episode in chain] + [288] == [0] + [episode.end for episode in chain]
    asleep = (tables.draw_days(1500, rng) == Activity.SLEEPING).mean(axis=0)
    assert np.abs(asleep - tables.expected_day[:, Activity.SLEEPING]).mean() < 0.01


def test_a_later_dinner_shows_the_survey_s_dinner_later():
    slots = Rhythm(dinner_delay_min=110).survey_slots()
    assert slots[20 * 12] == 18 * 12 + 2
    assert slots[8 * 12] == 8 * 12


@needs_shared
def test_shipped_model_is_the_diaries_and_its_chains_reproduce_them():
    diaries = read_diaries(SHARED / "survey/episodes.csv.gz", SHARED / "survey/respondents.csv.gz")
    shipped = shipped_survey()
    for table, counts in build_model(diaries, shipped.source).counts.items():
        assert np.array_equal(counts.cell, shipped.counts[table].cell)
        assert np.allclose(counts.weight, shipped.counts[table].weight)
    fits = check_model(shipped, diaries, chains=500)
    assert len(fits) == 16
    assert max(error for fit in fits for error in fit.error_points.values()) < 3


def test_shipped_model_is_small():
    assert SHIPPED_MODEL.stat().st_size < 2_000_000


def test_a_version_1_file_opens_whole(model):
    saved = load_survey(ROOT / "tests/saved/three_diaries_v1.survey")
    assert (saved.source, saved.diary_count) == ("Three diaries", 3)
    assert np.allclose(saved.tables(*WORKDAY).expected_day, model.tables(*WORKDAY).expected_day)


def test_damaged_and_newer_files_are_refused(model):
    with pytest.raises(DueError, match="damaged"):
        load_survey(survey_bytes(model)[:-40])
    newer = io.BytesIO()
    with zipfile.ZipFile(newer, "w") as archive:
        archive.writestr("about.json", json.dumps({"version": 2}))
    with pytest.raises(DueError, match="newer DUE"):
        load_survey(newer.getvalue())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"a,200,240", b"a,210,240", "Line 4 of the episodes file.*gap or an overlap"),
        (b"1260,tv", b"1260,radio", "'radio' is not in the mapping"),
        (b"b,35,2,full-time", b"b,35,2,pirate", "Line 3 of the respondents file"),
        (b"c,40,3", b"c,40,9", "from 1 to 7"),
        (b"job,working", b"job,toiling", "'toiling' is not one of"),
        (b"bed,sleeping", b"bed,music", "nobody ever sleeps"),
        (b"id,age", b"id,years", "no column age"),
    ],
)
def test_bad_diaries_name_the_fault(old, new, message):
    with pytest.raises(DueError, match=message):
        read_diaries(*(file.replace(old, new) for file in (EPISODES, RESPONDENTS, MAPPING)))
