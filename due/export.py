"""A breakdown as files: the result CSV and the summary JSON (docs/files.md)."""

from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from due.advice.plan import Advice
from due.breakdown import Breakdown

SUMMARY_VERSION = 1


def result_csv(breakdown: Breakdown) -> str:
    """Mean watts by category, a row for each reading, stamped in local time with its offset."""
    watts = breakdown.watts.dropna().round(2)
    stamps = _iso_stamps(pd.DatetimeIndex(watts.index), breakdown.readings.timezone)
    rows = (
        f"{stamp},{','.join(map(str, row))}"
        for stamp, row in zip(stamps, watts.to_numpy().tolist(), strict=True)
    )
    return "\n".join([",".join(["interval_start", *watts.columns]), *rows, ""])


def summary(breakdown: Breakdown, advice: Advice | None = None) -> dict[str, Any]:
    """The totals, the shares with their ranges, and the findings, ready for `json.dumps`."""
    findings = (*breakdown.findings, *(advice.findings if advice else ()))
    digest = {
        "version": SUMMARY_VERSION,
        "method": breakdown.method,
        "kwh": breakdown.kwh,
        "bought_kwh": breakdown.readings.import_kwh,
        "self_supplied_kwh": breakdown.self_supplied_kwh,
        "shares": {name: asdict(share) for name, share in breakdown.shares.items()},
        "findings": [asdict(finding) for finding in findings],
    }
    return _rounded(digest | _money(advice) if advice else digest)


def _money(advice: Advice) -> dict[str, Any]:
    cost, flexibility = advice.cost, advice.flexibility
    amounts = {"currency": advice.tariff.currency, "total": cost.total, "energy": cost.energy}
    return {
        "cost": amounts | asdict(cost) | {"total_after_shifting": cost.total - advice.shift.saving},
        "flexibility": asdict(flexibility)
        | {"likely_kwh": flexibility.likely_kwh, "worth_moving_kwh": advice.shift.kwh},
        "hints": [asdict(hint) for hint in advice.hints],
    }


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_rounded(item) for item in value]
    return round(value, 3) if isinstance(value, float) else value


def _iso_stamps(times: pd.DatetimeIndex, timezone: str) -> list[str]:
    # Formatting the few distinct offsets once is ten times quicker than strftime on every row.
    local = times.tz_convert(timezone).tz_localize(None).to_numpy()
    offsets = ((local - times.tz_localize(None).to_numpy()) // np.timedelta64(1, "m")).tolist()
    suffixes = {
        minutes: f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}"
        for minutes in set(offsets)
    }
    clock_times = np.datetime_as_string(local, unit="s").tolist()
    return [time + suffixes[offset] for time, offset in zip(clock_times, offsets, strict=True)]
