"""What the reader asks, and what it reports."""

import json
import pickle

import numpy as np
import pytest

from due.cli import main
from due.wording.findings import describe
from tests.homes import ROOT, household
from tests.meter.writing import (
    FILES,
    assert_same,
    curve,
    evidence,
    kwh,
    plain,
    question,
    read,
    refusal,
    rows,
    text,
)

WATTS = curve()
ISO = "{start:%Y-%m-%d %H:%M}"


def test_a_missing_unit_is_asked_with_what_each_would_mean():
    asked = question(plain(WATTS * 0 + 400, "time,value"))
    assert {answer.value: answer.kwh_per_year for answer in asked.answers} == pytest.approx(
        {"kWh": 3506.4, "Wh": 3.5064, "kW": 876.6, "W": 0.8766}
    )
    assert "--unit kWh   Kilowatt-hours (kWh): that is 3,500 kWh a year" in asked.remedy
    assert pickle.loads(pickle.dumps(asked)).answers == asked.answers


def test_day_or_month_first_is_asked_only_if_the_dates_cannot_tell():
    watts = curve("2025-02-03", days=2)
    lines = rows("{start:%d/%m/%Y %H:%M},{w}", watts)
    assert_same(read(text("time,W", lines)).import_w, watts)
    asked = question(text("time,W", lines[:96]))
    assert "--date-order mdy   The month first: that is 2 Mar 2025" in asked.remedy
    assert_same(read(text("time,W", lines[:96]), date_order="dmy").import_w, watts[:96])


def test_columns_that_nothing_tells_apart_are_asked_about():
    other = curve(seed=1)
    data = text("time,Flat 1 kWh,Flat 2 kWh", rows(ISO + ",{kwh},{more[0]}", WATTS, kwh(other)))
    assert "--import-column 'Flat 2 kWh'" in question(data).remedy
    assert_same(read(data, import_columns="flat 2 kwh").import_w, other)
    assert_same(read(data, import_columns=["1", "2"]).import_w, WATTS + other)
    assert_same(read(data, export_columns=["1"]).export_w, WATTS)
    assert "1: Flat 1 kWh; 2: Flat 2 kWh" in refusal(data, import_columns=["Flat 3"])
    assert "both bought and sold" in refusal(data, import_columns=["1"], export_columns=["1"])


def test_a_choice_overrules_the_file():
    assert_same(read(plain(WATTS), unit="kW").import_w, WATTS / 4)
    data = plain(WATTS, "time,Export kWh")
    assert_same(read(data, import_columns=["Export kWh"]).import_w, WATTS)


def with_values(start, stop, value):
    watts = WATTS.copy()
    watts.iloc[start:stop] = value
    return plain(watts)


def with_line(line):
    lines = rows(ISO + ",{kwh}", WATTS)
    return text("time,kWh", lines[:4], line, lines[4:])


ONE_STRETCH = {"stretches": 1, "longest_start_utc": "2025-01-13T00:00:00Z"}
FINDINGS = {
    "gaps": (with_values(4, 12, np.nan), {"missing_hours": 2, "longest_hours": 2, **ONE_STRETCH}),
    "zeros": (with_values(4, 36, 0), {"hours": 8, "longest_hours": 8, **ONE_STRETCH}),
    "stuck": (with_values(4, 56, 404), {"hours": 13, "longest_hours": 13, **ONE_STRETCH}),
    "spikes": (
        with_values(4, 5, 40_000),
        {"readings": 1, "highest_w": 40_000, "highest_start_utc": "2025-01-13T00:00:00Z"},
    ),
    "impossible_readings": (
        with_values(4, 5, 4e9),
        {"readings": 1, "first_utc": "2025-01-13T00:00:00Z"},
    ),
    "negatives": (with_values(4, 6, -4000), {"readings": 2, "taken_as": "gaps"}),
    "implausible_total": (plain(WATTS * 0 + 400, "time,Wh"), {"kwh_per_year": 3.5}),
    "estimated": (
        text(
            "time,kWh,Quality",
            rows(ISO + ",{kwh},A", WATTS[:4]),
            rows(ISO + ",{kwh},E", WATTS[4:12]),
        ),
        {"hours": 2, "first_utc": "2025-01-13T00:00:00Z"},
    ),
    "unreadable_values": (with_line("2025-01-13 01:00,#REF!"), {"rows": 1, "first_line": 6}),
    "unreadable_times": (with_line("2025-13-45 01:00,0.1"), {"rows": 1, "first_line": 6}),
    "conflicting_rows": (
        with_line("2025-01-13 01:00,9"),
        {"rows": 1, "first_utc": "2025-01-13T00:00:00Z"},
    ),
    "stray_dates": (
        with_line("1970-01-01 00:00,1\n9999-12-31 23:45,1\n2019-01-01 00:00,1"),
        {"rows": 3},
    ),
}


@pytest.mark.parametrize("name", FINDINGS)
def test_a_finding_has_its_evidence_a_sentence_and_a_place_in_the_docs(name):
    data, expected = FINDINGS[name]
    readings = read(data)
    assert evidence(readings)[name] == expected
    assert len(readings.import_w) <= len(WATTS)
    assert all(describe(finding).endswith(".") for finding in readings.findings)
    assert f"`{name}`" in (ROOT / "docs/meter-files.md").read_text("utf-8")


def test_use_written_with_a_minus_sign_is_turned_round():
    readings = read(plain(-WATTS))
    assert_same(readings.import_w, WATTS)
    assert evidence(readings)["negatives"]["taken_as"] == "import"


def test_a_zero_that_is_flagged_as_missing_is_a_gap():
    lines = rows(ISO + ",{kwh},OK", WATTS)
    lines[4] = "2025-01-13 01:00,0,MISSING"
    assert read(text("time,kWh,Status", lines)).import_w.isna().sum() == 1


def test_nem12_s_quality_rows():
    lines = (FILES / "nem12.csv").read_text().splitlines()
    lines[-1:-1] = ["400,1,4,S53,,", "400,5,6,N,,", "400,7,48,A,,"]
    seen = evidence(read(text(lines), "Australia/Brisbane"))
    assert (seen["estimated"]["hours"], seen["gaps"]["missing_hours"]) == (2, 1)


@pytest.mark.parametrize(
    "name", ["sdge.csv", "wienernetze.csv", "tinetz.csv", "nem12.csv", "sdat.xml"]
)
def test_names_addresses_and_numbers_are_not_kept(name, capsys):
    main(["inspect", str(FILES / name), "--timezone", "Europe/Vienna", "--json"])
    kept = pickle.dumps(read(FILES / name)) + capsys.readouterr().out.encode()
    assert not any(
        word in kept for word in (b"EXAMPLE", b"INVENTED", b"Wohnung", b"Gasse", b"000001")
    )


def test_the_commands_take_several_files_and_the_same_flags(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, watts in {"a": WATTS[:96], "b": WATTS[96:]}.items():
        (tmp_path / name).write_bytes(plain(watts, "time,value"))
    (tmp_path / "home").write_text(household().to_json())
    inspect = ["inspect", "a", "b", "--timezone", "Europe/Zurich"]
    run = [
        "run",
        "a",
        "b",
        "--household",
        "home",
        "--out",
        "out",
        "--summary",
        "summary",
        "--method",
        "paper",
    ]
    for command in (inspect, run):
        assert main(command) == 1
        assert "--unit kWh" in capsys.readouterr().err
        assert main([*command, "--unit", "kWh"]) == 0
        assert f"{kwh(WATTS).sum():.1f} kWh" in capsys.readouterr().out
    assert json.loads((tmp_path / "summary").read_text())["kwh"] == pytest.approx(kwh(WATTS).sum())
