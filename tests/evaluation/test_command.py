import argparse
import json
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from due import DueError, break_down
from due.cli import evaluate as command
from due.evaluation import comparison
from due.evaluation.comparison import evaluate, split
from due.evaluation.home import SubmeteredHome, load_home
from due.evaluation.peers import PEERS
from due.methods import METHODS
from tests.homes import ROOT, SHARED, household, meter_csv, needs_shared, readings_of, simulated


@pytest.fixture(scope="module")
def home():
    return simulated(days=6)


@pytest.fixture
def folder(tmp_path, home):
    (tmp_path / "meter.csv").write_bytes(meter_csv(home.readings()))
    (tmp_path / "household.json").write_text(home.household.to_json())
    truth_w = home.truth_w[["fridge", "ev"]].copy()
    truth_w["cooking+light"] = home.truth_w["cooking"] + home.truth_w["light"]
    truth_w.to_csv(tmp_path / "truth.csv", index_label="interval_start")
    return tmp_path


def run(*arguments):
    parser = argparse.ArgumentParser()
    command.add_to(parser.add_subparsers().add_parser)
    options = parser.parse_args(["evaluate", *map(str, arguments)])
    options.execute(options)


def test_json_has_every_method_and_null_for_what_is_undefined(folder, capsys):
    run(folder, "--json")
    results = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
    assert list(results) == ["co", "fhmm", "ddsc", "gsp", *METHODS, "zero", "fixed"]
    assert results["zero"]["est_acc"] == 0.5
    for result in results.values():
        assert list(result["categories"]) == ["fridge", "ev", "cooking+light"]
        assert result["categories"]["ev"]["est_acc"] is None
        assert result["steps"] == 2 * 96
        assert result["seconds"] >= 0


def test_the_table_gives_the_periods_and_a_column_for_each_method(folder, capsys):
    run(folder, "--methods", "zero", "co", "zero")
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[1] == "Test: 7 Mar 2025 to 8 Mar 2025, with 2 days of readings"
    assert {"zero co", "ev - -", "sees sub-meters no yes"} <= set(lines)
    assert any(line.startswith("overall 0.50 ") for line in lines)


def test_a_home_with_only_its_consumption_is_scored_on_that(folder, home, capsys):
    consumption_w = (1.25 * home.readings().import_w).rename("consumption")
    consumption_w.to_csv(folder / "truth.csv", index_label="interval_start")
    run(folder, "--json")
    printed = capsys.readouterr()
    results = json.loads(printed.out)
    assert list(results) == [*METHODS, "zero", "fixed"]
    assert results["fixed"]["share_error"] == pytest.approx(20, abs=0.01)
    assert "no categories" in printed.err
    with pytest.raises(DueError, match="gsp has no categories"):
        run(folder, "--methods", "gsp")


def test_a_wrong_method_or_folder_is_refused(folder):
    with pytest.raises(DueError, match="no method called 'hmm'"):
        run(folder, "--methods", "hmm")
    with pytest.raises(DueError, match="not a folder"):
        run(folder / "meter.csv")
    (folder / "truth.csv.gz").touch()
    with pytest.raises(DueError, match="has both"):
        run(folder)
    for name in ("truth.csv", "truth.csv.gz"):
        (folder / name).unlink()
    with pytest.raises(DueError, match="has no truth"):
        run(folder)


def test_the_split_counts_only_steps_that_can_be_scored(home):
    truth_w = home.truth_w.copy()
    truth_w.iloc[3 * 96 :] = np.nan
    training, test = split(SubmeteredHome(home.household, home.readings(), truth_w))
    assert (training.days, test.days, training.end) == (2, 1, test.start)
    truth_w.iloc[:4] = np.nan
    with pytest.raises(DueError, match="only 71 hours"):
        split(SubmeteredHome(home.household, home.readings(), truth_w))


def test_our_methods_see_the_test_period_only(folder, monkeypatch):
    seen = []

    def watched(readings, *arguments, **options):
        seen.append((readings.start, readings.end))
        return break_down(readings, *arguments, **options)

    monkeypatch.setattr(comparison, "break_down", watched)
    test = evaluate(load_home(folder), ["paper"]).test
    assert seen == [(test.start, test.end)]


def test_the_peers_never_see_the_truth_of_the_test_period(home):
    truth_w = home.truth_w[["fridge", "cooking"]]
    changed_w = pd.concat([truth_w[: 4 * 96], truth_w[4 * 96 :] / 2])

    def estimated_shares(truth):
        found = evaluate(SubmeteredHome(home.household, home.readings(), truth), list(PEERS))
        return [each.score.categories["fridge"].estimated_share for each in found.results.values()]

    assert estimated_shares(truth_w) == estimated_shares(changed_w)


def test_the_peers_learn_the_unmetered_rest_despite_gaps_on_either_side():
    steps = np.arange(6 * 96)
    fridge_w = 100.0 * (steps % 2)
    readings = readings_of(np.where(steps % 50 == 0, np.nan, fridge_w + 900 * (steps // 7 % 2)))
    truth_w = pd.DataFrame({"fridge": np.where(steps % 70 == 1, np.nan, fridge_w)}, readings.starts)
    found = evaluate(SubmeteredHome(household(), readings, truth_w), ["co", "fhmm"])
    assert [each.score.est_acc for each in found.results.values()] == pytest.approx([1, 1])


def modules_loaded_by(code):
    script = f"{code}\nimport sys; print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True
    )
    return done.stdout.splitlines()[-1]


def test_a_household_s_breakdown_loads_nothing_of_the_evaluation(folder):
    meter, answers, out = (str(folder / name) for name in ("meter.csv", "household.json", "r.csv"))
    arguments = ["run", meter, "--household", answers, "--out", out]
    loaded = modules_loaded_by(f"import due.cli.evaluate; assert due.cli.main({arguments}) == 0")
    assert "due.cli.evaluate" in loaded
    assert "due.evaluation" not in loaded


def test_reading_and_scoring_a_home_load_no_peer():
    loaded = modules_loaded_by("import due.evaluation.home, due.evaluation.scoring")
    assert "due.evaluation.metrics" in loaded
    assert "due.evaluation.peers" not in loaded


@needs_shared
def test_the_fhmm_beats_both_baselines_on_a_real_home():
    found = evaluate(load_home(SHARED / "homes" / "ukdale_1"), ["fhmm", "zero", "fixed"])
    fhmm, *baselines = (each.score.est_acc for each in found.results.values())
    assert fhmm > max(baselines) + 0.1
