import gzip
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from due import DueError
from due.evaluation.truth import read_submetered, read_truth
from tests.homes import readings_of, simulated

ZONE = "Europe/Zurich"
METER = readings_of([2000] * 4, "2025-03-13")
TIMES = [f"2025-03-12T23:{minute:02}:00Z" for minute in (0, 15, 30, 45)]
PLAIN = ("fridge", ["50.5", "60", "1070.25", "80"])


def table(header, cells, times=TIMES, separator=","):
    rows = zip(["interval_start", *times], [header, *cells], strict=True)
    return "\r\n".join(separator.join(row) for row in rows).encode()


def local(form):
    return list(METER.starts.tz_convert(ZONE).strftime(form))


def csv_of(frame):
    return frame.to_csv(index_label="interval_start").encode()


@pytest.mark.parametrize(
    "data",
    [
        table(*PLAIN),
        gzip.compress(table(*PLAIN), mtime=0),
        table(*PLAIN, separator="\t").decode().encode("utf-16"),
        b"\xef\xbb\xbfsep=;\r\n"
        + table(" Fridge;", ["50,5;", "60;", "1070,25;", "80;"], local("%d.%m.%Y %H:%M"), ";")
        + b"\r\n;;\r\n",
        table("fridge", ['"50,5"', "60", '"1070,25"', "80"]),
        table(*PLAIN, local("%Y-%m-%d %H:%M")),
        table(*PLAIN, local("%Y-%m-%dT%H:%M%z")),
        table(*PLAIN, local("%m/%d/%Y %H:%M")),
        table("fridge", [*PLAIN[1][::-1], "80"], [*TIMES[::-1], TIMES[3]]),
    ],
    ids=["plain", "gzip", "utf16", "excel", "quoted", "local", "offset", "american", "unsorted"],
)
def test_the_same_truth_is_read_however_it_was_saved(data):
    truth = read_truth(data, METER)
    assert truth.index.equals(METER.starts)
    assert truth.to_dict("list") == {"fridge": [50.5, 60, 1070.25, 80]}


def test_missing_readings_are_gaps_and_rows_beyond_the_meter_are_left_out():
    times = ["2025-03-12T22:45:00Z", *TIMES[:2], TIMES[3]]
    truth = read_truth(table("Heating + hot water", ["1", "20", "NA", "40"], times), METER)
    np.testing.assert_array_equal(truth["heating+hot_water"], [20, np.nan, np.nan, 40])


def test_finer_readings_are_averaged_where_they_cover_the_step():
    times = pd.date_range(METER.start, periods=11, freq="5min")
    truth = read_truth(csv_of(pd.DataFrame({"ev": np.arange(11) * 30}, times)), METER)
    np.testing.assert_array_equal(truth["ev"], [30, 120, 210, np.nan])


@pytest.mark.parametrize("order", [1, -1])
def test_local_times_survive_the_hour_that_autumn_repeats(order):
    meter = readings_of([1000] * 24, "2025-10-26")
    wall_clock = meter.starts.tz_convert(ZONE).tz_localize(None)
    data = csv_of(pd.DataFrame({"light": range(24)}, wall_clock)[::order])
    assert list(read_truth(data, meter)["light"]) == list(range(24))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no column interval_start"),
        (b"interval_start,fridge\n", "fewer than two"),
        ("\n".join(["interval_start", *TIMES]).encode(), "no column for a category"),
        (gzip.compress(table(*PLAIN))[:-9], "damaged"),
        (table("fridge_kwh", PLAIN[1]), "'fridge_kwh' is not a category"),
        (table("ev,ev", ["1,1"] * 4), "Two columns"),
        (table("ev,ev+light", ["1,1"] * 4), "both count ev"),
        (table("consumption,ev", ["1,1"] * 4), "both count ev"),
        (table("fridge", ["50,5"] * 4), "has 3 cells"),
        (table("fridge", ["5", "off", "5", "5"]), "'off' in the column 'fridge'"),
        (table("fridge", ["5", "-1", "5", "5"]), "'-1'"),
        (table("fridge", ["5", "inf", "5", "5"]), "'inf'"),
        (table("ev", ["870", "1.250", "0", "0"], separator=";"), "decimals or thousands"),
        (table("ev", ["870,5", "1.250", "0", "0"], separator=";"), "both 1.250 and 870,5"),
        (table("fridge", [""] * 4), "no reading at the same time"),
        (table("fridge", ["0.05"] * 4), "kW or kWh"),
        (table("fridge", ["9000"] * 4), "more than the meter"),
        (table(*PLAIN, [*TIMES[:3], TIMES[0]]), "different readings"),
        (table(*PLAIN, [*TIMES[:3], "2025-03-13 00:45"]), "no offset"),
        (table(*PLAIN, [*TIMES[:3], "2205-03-12T23:45:00Z"]), "ten years"),
        (table(*PLAIN, [*local("%Y-%m-%d %H:%M")[:3], "Total"]), "'Total'"),
        (table(*PLAIN, local("03/04/2025 %H:%M")), "day or the month"),
        (table(*PLAIN, local("2025-03-30 02:%M")), "skipped"),
        (table(*PLAIN, local("%Y-%m-%d %H:%M:30")), "line up"),
        (table("ev", ["5", "5"], TIMES[::2]), "every 30 minutes"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_truth_that_could_be_misread_is_refused(data, cause):
    with pytest.raises(DueError) as refusal:
        read_truth(data, METER)
    assert cause in refusal.value.cause


@pytest.fixture(scope="module")
def home():
    return simulated(days=4)


@pytest.mark.parametrize(
    ("minutes", "cause"), [(15, "15 minutes later"), (-60, "60 minutes earlier")]
)
def test_a_wrong_clock_is_named(home, minutes, cause):
    categories = home.truth_w[["cooking", "housekeeping"]]
    for truth in (categories, home.readings().import_w.to_frame("consumption")):
        with pytest.raises(DueError, match=cause):
            read_truth(csv_of(truth.shift(freq=f"{minutes}min")), home.readings())


def test_categories_are_not_parts_of_a_meter_that_sells_power():
    with pytest.raises(DueError, match="sells power"):
        read_truth(table(*PLAIN), replace(METER, export_w=METER.import_w))


def test_one_file_gives_the_meter_as_the_sum_of_its_columns(home):
    given = home.truth_w.copy()
    given.iloc[5, 0] = np.nan
    readings, truth = read_submetered(csv_of(given), ZONE)
    np.testing.assert_allclose(readings.import_w, given.sum(axis=1, skipna=False), atol=1e-6)
    np.testing.assert_allclose(truth, given, atol=1e-6)


def test_one_file_gives_its_own_meter_in_quarter_hours_if_it_is_finer(home):
    given = home.truth_w[["fridge"]].assign(power_w=home.readings().import_w)
    fine = given.resample("5min").ffill()[1:]  # the first and last quarter-hours are incomplete
    readings, truth = read_submetered(csv_of(fine), ZONE)
    assert (readings.step_minutes, list(truth)) == (15, ["fridge"])
    np.testing.assert_allclose(readings.import_w, given["power_w"][1:-1])


def test_one_file_needs_a_meter_s_step_and_a_time_zone(home):
    with pytest.raises(DueError, match="120 minutes apart"):
        read_submetered(csv_of(home.truth_w[::8]), ZONE)
    with pytest.raises(DueError, match="not a time zone"):
        read_submetered(csv_of(home.truth_w), "Zurich")
