"""Read a plain CSV: a time column, then a value column, and perhaps one for export."""

import io
import re
from typing import Literal

import numpy as np
import pandas as pd

from due.clock import known_timezones
from due.errors import DueError
from due.files import FileSource, decode_text, read_bytes
from due.findings import Finding
from due.meter.readings import Readings

Unit = Literal["W", "kW", "Wh", "kWh"]
Stamp = Literal["start", "end"]

_UNITS: dict[str, Unit] = {"w": "W", "kw": "kW", "wh": "Wh", "kwh": "kWh"}
_LONGEST_SPAN = pd.Timedelta(days=3660)
_PLAIN_FORM = "Use a CSV with a time column such as 2025-01-31 18:15 and a column of readings."


def read_meter(
    source: FileSource, *, timezone: str, unit: Unit | None = None, stamp: Stamp | None = None
) -> Readings:
    """Read a meter file, from its path or its bytes. Times without an offset are in `timezone`."""
    if timezone not in known_timezones():
        raise DueError(f"{timezone!r} is not a time zone.", "Use one such as Europe/Zurich.")
    table = _read_table(decode_text(read_bytes(source, limit_mb=50)))
    times = _read_times(table.iloc[:, 0], timezone)
    step = times.unique().sort_values().to_series().diff().mode()[0]
    if step not in [pd.Timedelta(minutes=minutes) for minutes in (15, 30, 60)]:
        raise DueError(f"The readings are {step} apart.", "Use 15, 30 or 60 minute readings.")
    if (stamp or ("end" if "end" in table.columns[0].lower() else "start")) == "end":
        times -= step
    if times.max() - times.min() > _LONGEST_SPAN:
        raise DueError("The file spans more than ten years.", "Check it for a wrong date.")
    grid = pd.date_range(times.min(), times.max(), freq=step)
    if not times.isin(grid).all():
        raise DueError("The readings are not evenly spaced.", _PLAIN_FORM)
    bought, *sold = (_read_power(table[name], times, grid, unit) for name in table.columns[1:])
    missing_hours = float(bought.isna().sum() * step / pd.Timedelta(hours=1))
    findings = (Finding("gaps", {"missing_hours": missing_hours}),) if missing_hours else ()
    return Readings(bought, timezone, sold[0] if sold else None, findings)


def _read_table(text: str) -> pd.DataFrame:
    separator = max(";\t,", key=lambda mark: mark in text.partition("\n")[0])
    try:
        table = pd.read_csv(io.StringIO(text), sep=separator, dtype=str).dropna(how="all")
    except ValueError as error:
        raise DueError("The file cannot be read as a table.", _PLAIN_FORM) from error
    has_export = table.shape[1] == 3 and "export" in table.columns[2].lower()
    if len(table) < 2 or not (table.shape[1] == 2 or has_export):
        raise DueError("The file does not hold a column of times and one of readings.", _PLAIN_FORM)
    return table


def _read_times(cells: pd.Series, timezone: str) -> pd.DatetimeIndex:
    has_offset = bool(cells.str.contains(r"(?:Z|:\d\d[+-]\d\d:?\d\d)$").all())
    try:
        times = pd.DatetimeIndex(pd.to_datetime(cells, format="ISO8601", utc=has_offset))
        if not has_offset:
            times = times.tz_localize(timezone, ambiguous=~times.duplicated())
    except (ValueError, TypeError) as error:
        raise DueError("The first column does not hold valid times.", _PLAIN_FORM) from error
    if times.hasnans or times.has_duplicates:
        raise DueError("A time is missing or appears twice.", _PLAIN_FORM)
    return times.tz_convert("UTC")


def _read_power(
    cells: pd.Series, times: pd.DatetimeIndex, grid: pd.DatetimeIndex, unit: Unit | None
) -> pd.Series:
    words = re.findall("[a-z]+", str(cells.name).lower())
    unit = unit or next((_UNITS[word] for word in words if word in _UNITS), None)
    if unit is None:
        raise DueError("The file does not name its unit.", "Choose W, kW, Wh or kWh (--unit).")
    values = pd.to_numeric(cells.str.replace(",", "."), errors="coerce").to_numpy(float)
    if (bad := cells.notna().to_numpy() & ~(np.isfinite(values) & (values >= 0))).any():
        raise DueError(f"{cells[bad].iloc[0]!r} is not a reading of zero or more.", _PLAIN_FORM)
    per_hour = pd.Timedelta(hours=1) / (grid[1] - grid[0])
    factor = {"W": 1, "kW": 1000, "Wh": per_hour, "kWh": 1000 * per_hour}[unit]
    return pd.Series(values * factor, times).reindex(grid)
