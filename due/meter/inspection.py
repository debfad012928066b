"""Channels -> what the files hold, on one grid, with how they were read."""

from dataclasses import dataclass, replace

import numpy as np

from due.findings import Finding
from due.meter import checks, refusals
from due.meter.arrays import MINUTE_S
from due.meter.channel import Channel, names_of
from due.meter.choices import Choices
from due.meter.contents import Contents
from due.meter.curve import Curve
from due.meter.grid import grid_for, on_grid, own_step_s
from due.meter.joining import join, with_registers_continued
from due.meter.placing import Placed, place
from due.meter.readings import Readings
from due.meter.refusals import NotReadingsError
from due.meter.remarks import Remarks, iso
from due.meter.selection import select


@dataclass(frozen=True)
class Layout:
    """How the files were read. Several units, stamps or clocks mean that the files differ."""

    import_columns: tuple[str, ...]
    export_columns: tuple[str, ...]
    unused_columns: tuple[str, ...]
    units: tuple[str, ...]
    stamps: tuple[str, ...]
    clocks: tuple[str, ...]
    cumulative: bool


@dataclass(frozen=True, eq=False)
class Inspection:
    """The files' own figures, before resampling. Times are those of the import, if there is one."""

    step_minutes: float
    first_start_utc: str
    last_end_utc: str
    peak_start_utc: str
    import_kwh: float | None
    export_kwh: float | None
    kwh_per_year: float
    layout: Layout
    findings: tuple[Finding, ...]
    _readings: Readings | None

    @property
    def readings(self) -> Readings:
        if self._readings is None:
            raise refusals.export_only()
        return self._readings


def inspect_contents(contents: Contents, timezone: str, choices: Choices) -> Inspection:
    """Raises `UndecidedError` where a choice is needed."""
    remarks = Remarks()
    bought, sold = (
        _placed(channels, timezone, choices, remarks)
        for channels in select(contents.channels, timezone, choices, remarks)
    )
    into, out = (
        curve and checks.without_impossible(curve, remarks)
        for curve in join(bought, sold, choices.overlap, timezone, remarks)
    )
    main = into or out
    if main is None:
        raise refusals.no_values()
    for finding in _once_a_table([*bought, *sold]):
        remarks.add(finding.id, **finding.evidence)
    readings = _readings(into, out, timezone, remarks) if into else None
    checked = checks.check(readings, main) if readings else [Finding("export_only")]
    findings = (*checked, *remarks.findings, *contents.findings)
    first_s, last_s = main.span_s
    minutes = round(own_step_s(main) / MINUTE_S, 2)
    return Inspection(
        int(minutes) if minutes.is_integer() else minutes,
        iso(first_s),
        iso(last_s),
        iso(main.edges_s[np.nanargmax(main.watts)]),
        into.kwh if into else None,
        out.kwh if out else None,
        main.kwh_per_year,
        _layout(bought, sold, contents.channels),
        findings,
        readings and replace(readings, findings=findings),
    )


def _placed(
    channels: list[Channel], timezone: str, choices: Choices, remarks: Remarks
) -> list[Placed]:
    placed = []
    for channel in with_registers_continued(channels):
        try:
            placed.append(place(channel, timezone, choices, remarks))
        except NotReadingsError:
            if len(channels) == 1:
                raise
            remarks.add("stray_dates", rows=int(np.isfinite(channel.values).sum()))
    return placed


def _once_a_table(placed: list[Placed]) -> list[Finding]:
    """The channels' findings, of which those about a row are shared by its columns."""
    found = {
        (one.channel.table, repr(finding)): finding
        for one in placed
        for finding in one.channel.findings
    }
    return list(found.values())


def _readings(into: Curve, out: Curve | None, timezone: str, remarks: Remarks) -> Readings:
    grid_s = grid_for(into)
    export_w = on_grid(out, grid_s, Remarks()) if out else None
    if export_w is not None and export_w.isna().all():
        remarks.add("export_other_period")
        export_w = None
    return Readings(on_grid(into, grid_s, remarks), timezone, export_w)


def _layout(bought: list[Placed], sold: list[Placed], channels: list[Channel]) -> Layout:
    used = names_of(one.channel for one in (*bought, *sold))
    placed = bought or sold
    return Layout(
        tuple(names_of(one.channel for one in bought)),
        tuple(names_of(one.channel for one in sold)),
        tuple(name for name in names_of(channels) if name not in used),
        tuple(dict.fromkeys(str(one.channel.unit) for one in placed)),
        tuple(dict.fromkeys(one.stamp for one in placed if one.stamp)),
        tuple(dict.fromkeys(one.clock for one in placed)),
        any(one.channel.cumulative for one in placed),
    )
