"""Which channels are the home's import and export, and in what unit."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from due.errors import DueError
from due.meter import refusals
from due.meter.arrays import Floats
from due.meter.channel import IMPORT_ROLES, Channel
from due.meter.choices import Choices, UndecidedError
from due.meter.meters import of_one_meter, pick, run_together
from due.meter.placing import ENERGY_WH, POWER_W
from due.meter.registers import is_register
from due.meter.remarks import Remarks


def select(
    channels: list[Channel], choices: Choices, remarks: Remarks
) -> tuple[list[Channel], list[Channel]]:
    """The channels to read as import and as export, each with its unit and kind settled."""
    names = names_of(channels)
    named_in, named_out = (
        {pick("column", name, names) for name in wanted}
        for wanted in (choices.import_columns, choices.export_columns)
    )
    if both := named_in & named_out:
        raise DueError(
            f"{min(both)!r} is chosen as both bought and sold.", "Keep it as one of them."
        )
    channels = of_one_meter(channels, choices)
    chosen_in, chosen_out = ([c for c in channels if c.name in n] for n in (named_in, named_out))
    bought: list[Channel] = []
    sold: list[Channel] = []
    for table in by_table(channels):
        table = [replace(c, cumulative=_is_cumulative(c, table, choices)) for c in table]
        own_in, own_out = ([c for c in table if c.name in n] for n in (named_in, named_out))
        free = [channel for channel in table if channel not in own_in + own_out]
        # A choice holds for its own period. A file from another time may have other headings.
        if not own_in and not run_together(table, chosen_in):
            own_in = _imports(free)
        if not own_out and not run_together(table, chosen_out):
            own_out = _exports([c for c in free if c not in own_in], own_in, remarks)
        bought += own_in
        sold += own_out
    if not bought:
        unsure = [c for c in channels if c.role == "aside" and c.name not in named_out]
        if unsure and not sold:
            raise _which(unsure)
        if not sold:
            raise refusals.other_quantities()
    return _with_units(bought, sold, choices)


def names_of(channels: Iterable[Channel]) -> list[str]:
    return list(dict.fromkeys(channel.name for channel in channels))


def by_table(channels: Iterable[Channel]) -> list[list[Channel]]:
    tables: dict[tuple[int, str], list[Channel]] = {}
    for channel in channels:
        tables.setdefault((channel.table, channel.meter), []).append(channel)
    return list(tables.values())


def _is_cumulative(channel: Channel, table: list[Channel], choices: Choices) -> bool:
    if choices.cumulative is not None:
        if choices.cumulative and choices.unit in POWER_W:
            raise DueError(
                f"A running total cannot be in {choices.unit}.", "Choose Wh or kWh as its unit."
            )
        return choices.cumulative and (choices.unit or channel.unit) not in POWER_W
    return choices.unit not in POWER_W and is_register(channel, table)


def _imports(table: list[Channel]) -> list[Channel]:
    rivals = [channel for channel in table if channel.role in IMPORT_ROLES]
    if any(c.role in ("export", "generation") and c.clarity for c in table):
        rivals = [channel for channel in rivals if channel.clarity or channel.role != "unsaid"]
    rivals = _best(rivals, lambda c: np.nansum(np.abs(c.values)) > 0 or c.role == "import")
    rivals = _best(rivals, lambda c: c.clarity > 0)
    rivals = _best(rivals, lambda c: c.unit is not None)
    main = _best(rivals, lambda c: -IMPORT_ROLES.index(c.role) - 9 * c.is_extra)
    whole = _whole(main, "import")
    # Rows under another label that fill the times left open, such as a tariff with an odd name.
    return whole + [c for c in rivals if c not in main and (c.is_extra or _fills_in(c, whole))]


def _fills_in(channel: Channel, others: list[Channel]) -> bool:
    return not any(np.isin(channel.times.written_s, c.times.written_s).any() for c in others)


def _exports(table: list[Channel], bought: list[Channel], remarks: Remarks) -> list[Channel]:
    rivals = [channel for channel in table if channel.role == "export"]
    if not rivals:
        made = [c for c in table if c.role == "generation" or (c.role == "supply" and bought)]
        rivals = [channel for channel in made if _is_surplus(channel, bought)]
        if made and not rivals and all(channel.role != "net" for channel in bought):
            remarks.add("generation_left_out")
    return _whole(_best(rivals, lambda c: c.clarity), "export")


def _is_surplus(made: Channel, bought: list[Channel]) -> bool:
    """Whether "generation" is what went to the grid: then little is bought while it is highest."""
    if not bought:
        return True
    use = bought[0]
    _, own, theirs = np.intersect1d(made.times.written_s, use.times.written_s, return_indices=True)
    out, into = (np.nan_to_num(values) for values in (made.values[own], use.values[theirs]))
    if made.cumulative or use.cumulative:
        out, into = np.diff(out), np.diff(into)
    out = np.abs(out)
    if not out.any() or (into < 0).mean() > 0.01:
        return not (into < 0).any()
    sunniest = out >= np.percentile(out[out > 0], 75)
    return bool(np.median(into[sunniest]) <= 0.3 * np.median(into[out <= np.percentile(out, 25)]))


def _best(rivals: list[Channel], merit: Callable[[Channel], float]) -> list[Channel]:
    merits = [merit(channel) for channel in rivals]
    highest = max(merits, default=0)
    return [channel for channel, own in zip(rivals, merits, strict=True) if own == highest]


def _whole(rivals: list[Channel], direction: str) -> list[Channel]:
    """Among channels of one direction, those that add up to it, with nothing counted twice."""
    rivals = _best(rivals, lambda c: c.unit not in POWER_W)
    rivals = _best(rivals, lambda c: not c.cumulative)
    if len(rivals) < 2:
        return rivals
    if total := next((c for c in rivals[:20] if _is_sum_of_others(c, rivals)), None):
        return [total]
    wholes = [channel for channel in rivals if not channel.part]
    parts = [channel for channel in rivals if channel.part and not channel.is_extra]
    extras = [channel for channel in rivals if channel.is_extra]
    if _take_turns(rivals):
        return rivals
    if not parts and len(finest := _best(wholes, lambda c: -c.times.usual_step_s)) == 1:
        return finest + extras
    if len(wholes) == 1 and all(
        _amounts(c).sum() <= 1.02 * _amounts(wholes[0]).sum() for c in parts
    ):
        return wholes + extras
    parts = _best(parts, lambda c: bool(c.tariff))
    if not wholes and len({channel.part for channel in parts}) == len(parts):
        return parts + extras
    if len(wholes) > 1 and all(
        _is_sum_of_others(channel, [channel, wholes[0]]) for channel in wholes[1:]
    ):
        return wholes[:1]
    if direction == "export":
        raise UndecidedError("export_columns", _answers(rivals))
    raise _which(rivals)


def _amounts(channel: Channel) -> Floats:
    return np.nan_to_num(channel.values) * (ENERGY_WH | POWER_W).get(channel.unit or "", 1)


def _is_sum_of_others(total: Channel, rivals: list[Channel]) -> bool:
    others = [channel for channel in rivals if channel is not total]
    if any(len(channel.values) != len(total.values) for channel in others) or total.part:
        return False
    return np.allclose(_amounts(total), sum(map(_amounts, others)), rtol=0.02, atol=1e-9)


def _take_turns(rivals: list[Channel]) -> bool:
    """Whether no two are ever in use at once, as with tariffs."""
    in_use = [np.unique(c.times.written_s[np.nan_to_num(c.values) != 0]) for c in rivals]
    together = np.concatenate(in_use)
    return len(np.unique(together)) >= 0.98 * len(together)


def _answers(rivals: Sequence[Channel]) -> dict[tuple[str, ...], str]:
    names = names_of(rivals)
    together = {tuple(names): ""} if 1 < len(names) <= 6 else {}
    return {(name,): name for name in names} | together


def _which(rivals: Sequence[Channel]) -> UndecidedError:
    return UndecidedError("import_columns", _answers(rivals))


def _with_units(
    bought: list[Channel], sold: list[Channel], choices: Choices
) -> tuple[list[Channel], list[Channel]]:
    """A chosen unit goes to the channels that name none, or to all if each names one."""

    def unit_of(channel: Channel) -> str | None:
        beside = {c.unit for c in bought + sold if c.table == channel.table and c.unit}
        return channel.unit or (beside.pop() if len(beside) == 1 else None)

    units = {channel: channel.unit or unit_of(channel) for channel in bought + sold}
    unknown = [channel for channel, unit in units.items() if unit is None]
    if unknown and choices.unit is None:
        offered = ["kWh", "Wh"] if any(c.cumulative for c in unknown) else ["kWh", "Wh", "kW", "W"]
        raise UndecidedError("unit", dict.fromkeys(offered, ""))
    if choices.unit:
        units |= dict.fromkeys(unknown or units, choices.unit)
    return [replace(c, unit=units[c]) for c in bought], [replace(c, unit=units[c]) for c in sold]
