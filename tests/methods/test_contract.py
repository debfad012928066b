"""What every method promises."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from due import CATEGORIES, DueError, break_down
from due.methods import METHODS
from tests.homes import household, readings_of, simulated

pytestmark = pytest.mark.parametrize("method", METHODS)

APPLIANCES_OF = {
    "cooking": ["coffee_maker", "microwave", "kettle", "oven", "stove"],
    "entertainment": [
        *["tv", "tv_box", "dvd_player", "pc", "laptop", "tablet", "stereo", "gaming_console"]
    ],
    "fridge": ["fridge_freezer", "fridge", "freezer"],
    "heating": ["hairdryer"],
    "housekeeping": ["washing_machine", "tumble_dryer", "dishwasher", "vacuum"],
    "ict": ["printer"],
    "light": ["lighting"],
}
PLACES = [
    {"timezone": "Europe/Zurich", "latitude": 47.4, "longitude": 8.5},
    {"timezone": "Arctic/Longyearbyen", "latitude": 78.2, "longitude": 15.6},
    {"timezone": "Australia/Lord_Howe", "latitude": -31.6, "longitude": 159.1},
    {"timezone": "Asia/Kathmandu", "latitude": 27.7, "longitude": 85.3},
]


@settings(max_examples=20)
@given(
    step=st.sampled_from([15, 30, 60]),
    start=st.sampled_from(["2025-03-29 13:00", "2025-10-25", "2025-06-20", "2025-12-20 05:00"]),
    place=st.sampled_from(PLACES),
    size_w=st.sampled_from([0.5, 300, 40_000]),
    seed=st.integers(0, 1000),
)
def test_any_curve_adds_up_is_never_negative_and_keeps_its_gaps(
    method, step, start, place, size_w, seed
):
    rng = np.random.default_rng(seed)
    count = 4 * 24 * 60 // step
    watts = size_w * rng.lognormal(0, 1, count) * (rng.random(count) > 0.1)
    watts[rng.integers(count) :][: count // 3] = np.nan
    readings = readings_of(watts, start, step)
    result = break_down(readings, household(location=place), method=method).watts

    assert tuple(result) == CATEGORIES
    assert result.index.equals(readings.starts)
    assert result[np.isnan(watts)].isna().all(axis=None)
    assert (result[~np.isnan(watts)] >= 0).all(axis=None)
    assert np.allclose(result.sum(axis=1, skipna=False), watts, atol=1e-6, equal_nan=True)


def test_the_same_input_gives_the_same_answer(method):
    first, second = (break_down(simulated().readings(), household(), method=method) for _ in "12")
    pd.testing.assert_frame_equal(first.watts, second.watts, check_exact=True)


@pytest.mark.parametrize("category", APPLIANCES_OF)
def test_nothing_for_a_category_whose_appliances_are_absent(method, category):
    lacking = household(appliances=dict.fromkeys(APPLIANCES_OF[category], 0))
    shares = break_down(simulated(days=7).readings(), lacking, method=method).shares
    assert [shares[name].kwh for name in (category, "hot_water", "cooling", "ev")] == [0] * 4
    assert not shares[category].high


def test_progress_rises_to_one(method):
    seen = []
    break_down(simulated(days=3).readings(), household(), method=method, progress=seen.append)
    assert seen == sorted(seen)
    assert seen[-1] == 1


@pytest.mark.parametrize(
    ("watts", "message"),
    [([200] * 95, "less than a whole day"), ([0] * 200, "Every reading is zero")],
)
def test_unusable_readings_are_refused(method, watts, message):
    with pytest.raises(DueError, match=message):
        break_down(readings_of(watts), household(), method=method)


def test_the_day_on_which_the_clocks_go_forward_is_a_whole_day(method):
    readings = readings_of([1000] * 92, "2025-03-30")
    assert break_down(readings, household(), method=method).kwh == pytest.approx(23)
