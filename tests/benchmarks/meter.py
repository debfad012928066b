"""CPU time of reading a meter file: `python -m tests.benchmarks.meter`.

Each case is a 15-minute curve on the local clock, and its time the least of three readings.
"""

import time

from due import read_meter
from tests.meter.writing import ZONE, curve, kwh, workbook


def files(years):
    watts = curve("2015-01-01", days=365 * years)
    local = kwh(watts).tz_localize(None)
    utc = watts.tz_convert("UTC").rename("power_w")
    portal = local.rename("Verbrauch (kWh)").to_frame().assign(Status="Gemessen")
    return {
        "plain CSV": utc.to_csv(index_label="start", date_format="%Y-%m-%dT%H:%M:%SZ").encode(),
        "portal CSV": portal.to_csv(
            sep=";", decimal=",", index_label="Beginn", date_format="%d.%m.%Y %H:%M"
        ).encode(),
        "xlsx": workbook(Data=[("Start", "kWh"), *local.items()]),
    }


def seconds(data):
    began = time.process_time()
    read_meter(data, timezone=ZONE)
    return time.process_time() - began


if __name__ == "__main__":
    for years in (1, 10):
        for name, data in files(years).items():
            print(f"{name:<12}{years:>3} years {min(seconds(data) for _ in range(3)):6.2f} s")
