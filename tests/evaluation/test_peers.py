from functools import reduce

import numpy as np
import pandas as pd
import pytest

from due.evaluation.metrics import estimation_accuracy
from due.evaluation.peers import PEERS, gsp, viterbi
from due.evaluation.peers.levels import find_levels, share_out_levels
from due.evaluation.peers.sparse_coding import encode

DAYS = 30
HOUR = np.tile(np.arange(24), DAYS)


def sources(step=60, start="2025-01-06", **columns):
    frame = pd.DataFrame(columns, dtype=float)
    starts = pd.date_range(start, periods=len(frame), freq=f"{step}min", tz="Europe/Zurich")
    return frame.set_axis(starts)


def accuracy_of(name, sources_w, **options):
    cut = 2 * len(sources_w) // 3
    test_w = sources_w[cut:]
    estimate_w = PEERS[name].fit(sources_w[:cut], **options).predict(test_w.sum(axis=1))
    return estimation_accuracy(estimate_w.to_numpy(), test_w.to_numpy())


def daily(rng, first_hour, last_hour, power_w):
    """A load in the same hours of every day, with a size of its own each day."""
    size = np.repeat(rng.uniform(0.2, 1.8, DAYS), 24)
    return power_w * size * np.isin(HOUR, range(first_hour, last_hour))


@pytest.mark.parametrize("name", ["co", "fhmm", "gsp"])
def test_loads_of_distinct_power_are_recovered(name):
    rng = np.random.default_rng(0)
    mixture = sources(
        fridge=100 * (rng.random(2000) < 0.5),
        oven=rng.choice([0, 400, 1000], 2000),
        rest=rng.normal(80, 3, 2000),
    )
    assert accuracy_of(name, mixture) > 0.95


def test_the_fhmm_tells_equal_powers_apart_by_how_long_they_last_and_co_cannot():
    steps = np.arange(1800)
    mixture = sources(slow=500 * (steps // 40 % 2), brief=500 * (steps % 3 == 0))
    assert accuracy_of("fhmm", mixture) > 0.97
    assert accuracy_of("co", mixture) < 0.9


def test_co_breaks_a_tie_for_the_commoner_load():
    steps = np.arange(100)
    mixture = sources(rare=501 * (steps == 0), common=499 * (steps % 2))
    estimate = PEERS["co"].fit(mixture).predict(sources(meter=[501, 0])["meter"])
    assert estimate.to_dict("list") == {"rare": [0, 0], "common": [499, 0]}


@pytest.mark.parametrize("name", ["ddsc", "gsp"])
def test_loads_of_any_size_are_recovered_from_their_hours(name):
    rng = np.random.default_rng(0)
    mixture = sources(tank=daily(rng, 0, 6, 800), light=daily(rng, 17, 23, 800))
    assert accuracy_of(name, mixture) > 0.9


def test_the_discriminative_step_helps_on_unseen_days_where_shapes_overlap():
    rng = np.random.default_rng(0)
    # One atom of the pump explains what is really two loads, and plain coding prefers one atom.
    mixture = sources(
        pump=daily(rng, 6, 20, 50), morning=daily(rng, 6, 13, 500), evening=daily(rng, 13, 20, 500)
    )
    plain = accuracy_of("ddsc", mixture, discriminative=False)
    assert accuracy_of("ddsc", mixture) > max(plain + 0.2, 0.85)


def test_sparse_coding_shrinks_each_activation_and_ignores_gaps():
    atoms = np.array([[0.6, 0], [0.8, 0], [0, 1]])
    signals = np.array([[6, 6], [8, np.nan], [0.5, 4]])
    by_hand = [[10 - 1, (3.6 - 1) / 0.36], [0, 4 - 1]]
    np.testing.assert_allclose(encode(signals, atoms, sparsity=1), by_hand, atol=1e-6)


def test_the_smoothest_signal_is_the_weighted_mean_of_the_neighbours():
    near, far = np.exp(-1 / 9), np.exp(-1)  # distances 1 and 3, under a kernel 3 wide
    value = gsp.smoothest_signal(np.array([[0.0], [4]]), np.array([100, 0]), np.array([[1.0]]))
    assert value == pytest.approx([100 * near / (near + far)])


@pytest.mark.parametrize("sizes", [(3,), (2, 1, 4, 3)])
def test_factorised_viterbi_finds_the_path_of_the_full_joint_model(sizes, monkeypatch):
    monkeypatch.setattr(viterbi, "_BLOCK_STEPS", 7)
    rng = np.random.default_rng(0)
    chains = [rng.dirichlet(np.ones(size), size) for size in sizes]
    joint = np.log(reduce(np.kron, chains))
    start, *emissions = rng.normal(size=(41, len(joint)))
    score, came_from = start + emissions[0], []
    for emission in emissions[1:]:
        came_from.append((score[:, None] + joint).argmax(axis=0))
        score = (score[:, None] + joint).max(axis=0) + emission
    backwards = [score.argmax()]
    for origins in reversed(came_from):
        backwards.append(origins[backwards[-1]])
    path = viterbi.likeliest_path(start, [np.log(c) for c in chains], emissions.__getitem__, 40)
    assert list(path) == backwards[::-1]


def test_levels_keep_off_apart_and_find_a_rare_high_power():
    power_w = np.array([0.0] * 50 + [40, 60] * 24 + [2000] * 2)
    assert list(find_levels(power_w, 3).mean_w) == [0, 50, 2000]


def test_levels_go_to_the_source_that_needs_them():
    ramp = np.linspace(0, 1, 200)
    found = share_out_levels(np.column_stack([3000 * ramp, 30 * ramp, 0 * ramp]), 8, 12)
    assert [len(levels) for levels in found] == [6, 2, 1]


@pytest.mark.parametrize("name", PEERS)
class TestEveryPeer:
    @pytest.mark.parametrize("step", [15, 30, 60])
    def test_answers_each_reading_through_gaps_and_a_clock_change(self, name, step):
        rng, day = np.random.default_rng(0), 24 * 60 // step
        mixture = sources(
            step,
            "2025-10-21 07:00",
            a=rng.exponential(200, 6 * day),
            b=900 * (rng.random(6 * day) < 0.1),
            unused=np.zeros(6 * day),
        )
        mixture.iloc[[3, *range(day // 2, 2 * day + 9), 4 * day, -9, -7, -1]] = np.nan
        meter_w = mixture[4 * day :].sum(axis=1, skipna=False)
        first, again = (PEERS[name].fit(mixture[: 4 * day]).predict(meter_w) for _ in range(2))
        assert first.equals(again)
        assert first.isna().equals(mixture[4 * day :].isna())
        assert first.min(axis=None) >= 0
        assert first["unused"].mean() < 1

    def test_copes_with_a_training_period_in_which_nothing_ran(self, name):
        peer = PEERS[name].fit(sources(a=np.zeros(48), b=np.zeros(48)))
        estimate = peer.predict(sources(meter=[0, 300, 0])["meter"])
        assert estimate.notna().all(axis=None)
        assert not estimate.iloc[0].any()
