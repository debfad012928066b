"""Any curve, written in a random layout across a clock change, reads back the same."""

import contextlib

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from due import DueError
from tests.meter.writing import FILES, assert_same, curve, inspect, kwh, read, step_of

CHANGES = {
    "Europe/Zurich": ["2025-03-29", "2025-10-25"],
    "Europe/Dublin": ["2025-03-29", "2025-10-25"],
    "America/Chicago": ["2025-03-08", "2025-11-01"],
    "America/Santiago": ["2025-04-04", "2025-09-06"],
    "Australia/Adelaide": ["2025-04-05", "2025-10-04"],
}
DATES = ["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%y", "%d %b %Y", "%Y/%m/%d"]
CLOCKS = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%H:%M:%S%z"]


@st.composite
def curves(draw):
    zone = draw(st.sampled_from(list(CHANGES)))
    first, step = draw(st.sampled_from(CHANGES[zone])), draw(st.sampled_from([5, 10, 15, 30, 60]))
    return curve(first, 3, step, zone, seed=draw(st.integers(0, 99)))


@st.composite
def files(draw, watts):
    def one_of(*options):
        return draw(st.sampled_from(options))

    energy, step = kwh(watts), step_of(watts)
    unit = one_of("W", "kW", "Wh", "kWh", "register")
    values = {"W": watts, "kW": watts / 1000, "Wh": energy * 1000, "kWh": energy}.get(unit)
    stamps = {"Start": watts.index, "End": watts.index + step}
    names = one_of(["Start"], ["End"], ["Start", "End"])
    if values is None:
        values, unit, names = 4321 + np.cumsum([0, *energy]), "kWh", ["Read"]
        stamps = {"Read": watts.index.append(stamps["End"][-1:])}
    date, clock, apart = one_of(*DATES), one_of(*CLOCKS), one_of(True, False)
    table = {}
    for name in names:
        if apart:
            table[f"{name} date"] = stamps[name].strftime(date)
        table[f"{name} time"] = stamps[name].strftime(clock if apart else f"{date} {clock}")
    table[f"{one_of('Consumption', 'Bezug', 'Valeur', 'Afname')} ({unit})"] = np.round(
        values, 6
    ).tolist()
    table = pd.DataFrame(table)
    if one_of(True, False):
        table.insert(one_of(0, table.shape[1]), "Meter", "001234567")
    if one_of(True, False):
        table = table[::-1]
    separator, decimal = one_of((",", "."), (";", ","), ("\t", ","), (";", "."))
    body = table.to_csv(sep=separator, decimal=decimal, index=False, quoting=one_of(0, 1))
    written = (
        one_of("", "My readings\n\n", "Period;01.01.2025\n") + body + one_of("", "\nTotal;12\n")
    )
    written = one_of(str, str.upper, str.lower)(written).replace("\n", one_of("\n", "\r\n"))
    return written.encode(one_of("utf-8", "utf-8-sig", "utf-16"))


@settings(max_examples=50)
@given(st.data())
def test_a_curve_reads_back_the_same(data):
    watts = data.draw(curves())
    seen = inspect(data.draw(files(watts)), str(watts.index.tz))
    step = max(step_of(watts), pd.Timedelta(minutes=15))
    by_five_minutes = np.repeat(watts.to_numpy(), step_of(watts) // pd.Timedelta(minutes=5))
    means = by_five_minutes.reshape(-1, step // pd.Timedelta(minutes=5)).mean(axis=1)
    starts = pd.date_range(watts.index[0], periods=len(means), freq=step)
    assert_same(seen.readings.import_w, pd.Series(means, starts))
    assert seen.import_kwh == pytest.approx(kwh(watts).sum())
    assert not seen.findings


@given(st.integers(0, 2**32), st.floats(0.01, 0.3))
def test_lost_rows_are_gaps_and_change_no_other_reading(seed, share):
    watts = curve("2025-10-25")
    kept = watts[np.random.default_rng(seed).random(len(watts)) > share].tz_convert("UTC")
    found = read(kept.rename("power_w").to_csv(index_label="start").encode()).import_w
    assert found.dropna().to_dict() == kept.to_dict()


@settings(max_examples=50)
@given(st.sampled_from(sorted(FILES.iterdir())), st.integers(0, 2**32))
def test_a_damaged_file_is_read_or_refused_in_words(path, seed):
    rng, data = np.random.default_rng(seed), bytearray(path.read_bytes())
    for place in rng.integers(0, rng.choice([300, len(data)]), rng.integers(1, 12)):
        data[place : place + rng.integers(0, 30)] = rng.choice([b"", b"9", b'"', b"\n", b";", b"-"])
    with contextlib.suppress(DueError):
        readings = read(bytes(data[: rng.choice([len(data), rng.integers(len(data))])]))
        assert not (readings.import_w < 0).any()
        assert readings.step_minutes in (15, 30, 60)
