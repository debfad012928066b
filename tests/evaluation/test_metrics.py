import numpy as np
import pandas as pd
import pytest

from due import CATEGORIES, DueError
from due.evaluation import metrics
from due.evaluation.baselines import always_zero, fixed_shares
from due.evaluation.scoring import score_estimate
from tests.homes import household, readings_of

TRUTH = np.array([100.0, 200, 0, 0, 100])
ESTIMATE = np.array([100.0, 100, 50, 0, 0])  # errors 0, -100, 50, 0, -100
METER = np.full(5, 200.0)
ZERO = np.zeros(5)


@pytest.mark.parametrize(
    ("metric", "by_hand"),
    [
        (metrics.estimation_accuracy, 1 - 250 / (2 * 400)),
        (metrics.rmse_w, (22_500 / 5) ** 0.5),
        (metrics.nde, 22_500 / 60_000),
        (metrics.neea, 250 / 400),
        (metrics.accuracy, 3 / 5),
        (metrics.f_measure, 2 / 3),  # precision and recall are both 2 of 3
    ],
)
def test_a_metric_matches_the_case_worked_by_hand(metric, by_hand):
    assert metric(ESTIMATE, TRUTH) == pytest.approx(by_hand)


def test_the_f_measure_is_the_harmonic_mean_of_unequal_precision_and_recall():
    assert metrics.f_measure(METER, TRUTH) == pytest.approx(2 * 0.6 * 1 / (0.6 + 1))


def test_the_share_error_is_signed_and_in_points_of_the_whole():
    assert metrics.energy_share_error(ESTIMATE, TRUTH, METER) == pytest.approx(25 - 40)


def test_always_zero_scores_a_half_and_finds_nothing():
    assert metrics.estimation_accuracy(ZERO, TRUTH) == 0.5
    assert metrics.f_measure(ZERO, TRUTH) == 0


def test_an_idle_load_is_off():
    assert metrics.accuracy(np.array([10.0, 10.1]), np.zeros(2)) == 0.5


def test_what_would_divide_by_zero_is_undefined():
    for metric in (metrics.estimation_accuracy, metrics.nde, metrics.neea):
        assert metric(ESTIMATE, ZERO) is None
    assert metrics.f_measure(ZERO, ZERO) is None
    assert metrics.energy_share_error(ESTIMATE, TRUTH, ZERO) is None


def frame(**columns):
    return pd.DataFrame(columns, readings_of([0] * 3).starts, dtype=float)


def estimate_of(**columns):
    return frame(**columns).reindex(columns=CATEGORIES, fill_value=0.0)


def test_a_score_sums_joined_columns_and_skips_steps_without_truth():
    truth = frame(**{"heating+hot_water": [300, 100, 900], "fridge": [50, 50, None]})
    estimate = estimate_of(heating=[100, 0, 0], hot_water=[100, 100, 0], fridge=[70, 70, 0])
    score = score_estimate(estimate, truth, readings_of([500, 500, 1000]).import_w)
    joined = score.categories["heating+hot_water"]
    assert (joined.true_share, joined.estimated_share, joined.share_error) == (40, 30, -10)
    assert score.est_acc == pytest.approx(1 - (100 + 40) / (2 * 500))
    assert (score.share_error, score.steps) == ((10 + 4) / 2, 2)


def test_consumption_is_compared_with_all_categories_and_is_its_own_whole():
    estimate = estimate_of(fridge=[100] * 3, other=[80] * 3)
    score = score_estimate(estimate, frame(consumption=[200] * 3), readings_of([50] * 3).import_w)
    assert score.categories["consumption"].share_error == pytest.approx(-10)


def test_an_estimate_with_holes_or_without_common_steps_is_not_scored():
    truth, meter_w = frame(fridge=[1, 1, 1]), readings_of([5, 5, 5]).import_w
    with pytest.raises(ValueError, match="no value"):
        score_estimate(estimate_of(fridge=[1, None, 1]), truth, meter_w)
    with pytest.raises(DueError, match="same time"):
        score_estimate(truth, truth, readings_of([5, 5], "2020-01-01").import_w)


def test_the_baselines_follow_the_answers_alone():
    meter_w = readings_of([500, 1000]).import_w
    estimate = fixed_shares(meter_w, household({"hot_water": "tank", "space_heating": None}))
    assert list(estimate["hot_water"]) == pytest.approx([180, 360])  # 1800 of 5000 kWh
    assert list(estimate.sum(axis=1)) == pytest.approx([500, 1000])
    assert not always_zero(meter_w, household()).any(axis=None)
