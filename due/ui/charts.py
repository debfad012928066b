"""Plotly figures, and the one way a page shows them: with a reading and a table."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from due import Share
from due.categories import Category
from due.palette import COLOURS, EASE_COLOURS, OTHER_COLOURS
from due.wording.categories import EASE_LABELS, LABELS
from due.wording.numbers import rough
from due.wording.results import EMPTY_BELOW_PERCENT

_NAMES: dict[Any, str] = {**LABELS, **EASE_LABELS}
_COLOURS: dict[Any, str] = {**COLOURS, **EASE_COLOURS, **OTHER_COLOURS}
# The steady loads lie at the bottom of a stack, where the others do not shake them.
_BOTTOM_FIRST = ("standby", "fridge", "fixed", "hard")
_SMALLEST_LABELLED_PERCENT = 4
_HOUR_TICKS = list(range(0, 24, 4))


class Chart(NamedTuple):
    figure: go.Figure
    table: pd.DataFrame
    legend: Mapping[str, str] | None = None


def show(chart: Chart, reading: str) -> None:
    """Draw a chart under the one line that it tells, with its figures folded beneath."""
    st.markdown(reading)
    st.plotly_chart(chart.figure, config={"displayModeBar": False}, alt=reading)
    if chart.legend:
        # Plotly's own legend would take half of a phone's chart.
        keys = (
            f'<span><i style="background: {colour}"></i>{escape(name)}</span>'
            for name, colour in chart.legend.items()
        )
        st.html(f'<div class="legend">{"".join(keys)}</div>')
    with st.expander("The figures", type="compact"):
        st.dataframe(chart.table)


def _figure(traces: list[Any], *, height: int = 360, **layout: Any) -> go.Figure:
    figure = go.Figure(traces, layout={"template": "none"})
    figure.update_layout(
        height=height,
        margin={"l": 0, "r": 8, "t": 8, "b": 0},
        showlegend=False,
        dragmode=False,  # so that a finger scrolls the page
        xaxis={"automargin": True, "fixedrange": True},
        yaxis={"automargin": True, "fixedrange": True},
    )
    return figure.update_layout(**layout)


def _stack_order(table: pd.DataFrame) -> pd.DataFrame:
    """The columns that hold anything, steady loads first."""
    sums = table.abs().sum()
    used = sums.index[sums > sums.sum() * EMPTY_BELOW_PERCENT / 100]
    return table[sorted(used, key=lambda name: [*_BOTTOM_FIRST, name].index(name))]


def _legend(names: Iterable[Any]) -> dict[str, str]:
    return {_NAMES.get(name, name): _COLOURS[name] for name in names}


def _named(table: pd.DataFrame, unit: str, decimals: int) -> pd.DataFrame:
    return table.round(decimals).rename(columns=lambda name: f"{_NAMES.get(name, name)} ({unit})")


def share_pie(shares: Mapping[Category, Share]) -> Chart:
    percents = [share.percent for share in shares.values()]
    labels = [LABELS[name] for name in shares]
    pie = go.Pie(
        labels=labels,
        values=percents,
        text=[f"{part:.0f} %" if part >= _SMALLEST_LABELLED_PERCENT else "" for part in percents],
        textinfo="text",
        textposition="inside",
        insidetextorientation="horizontal",
        marker={
            "colors": [COLOURS[name] for name in shares],
            "line": {"color": "#fff", "width": 1},
        },
        hovertemplate="%{label}: %{value:.0f} %<extra></extra>",
        hole=0.45,
        sort=False,
        direction="clockwise",
    )
    table = pd.DataFrame({"Share (%)": percents}, pd.Index(labels, name="Category"))
    return Chart(_figure([pie], height=320), table.round(), _legend(shares))


def kwh_bars(shares: Mapping[Category, Share]) -> Chart:
    """Energy by category, with a whisker for the likely range where the method has one."""
    labels = [LABELS[name] for name in shares]
    table = pd.DataFrame(
        {"kWh": [s.kwh for s in shares.values()]}, pd.Index(labels, name="Category")
    )
    bars = go.Bar(
        x=table["kWh"],
        y=labels,
        orientation="h",
        marker_color=[COLOURS[name] for name in shares],
        customdata=[rough(kwh) for kwh in table["kWh"]],
        hovertemplate="%{y}: about %{customdata} kWh<extra></extra>",
    )
    if all(share.low is not None for share in shares.values()):
        kwh_per_point = table["kWh"].sum() / 100
        table["Likely from"] = [(share.low or 0) * kwh_per_point for share in shares.values()]
        table["Likely up to"] = [(share.high or 0) * kwh_per_point for share in shares.values()]
        bars.error_x = {
            "array": table["Likely up to"] - table["kWh"],
            "arrayminus": table["kWh"] - table["Likely from"],
            "color": "#808080",
        }
    figure = _figure([bars], height=380, xaxis_title="kWh", yaxis_autorange="reversed")
    return Chart(figure, table.map(rough))


def stacked_bars(table: pd.DataFrame, unit: str, *, decimals: int = 0, **layout: Any) -> Chart:
    """A bar for each row, stacked from its columns."""
    table = _stack_order(table)
    bars = [
        go.Bar(
            x=table.index.astype(str),
            y=table[name].to_numpy(np.float32),
            name=_NAMES.get(name, name),
            marker={"color": _COLOURS[name], "line_width": 0},
            hovertemplate=f"%{{x}}: %{{y:,.{decimals}f}} {unit}",
        )
        for name in table
    ]
    figure = _figure(bars, height=330, barmode="relative", yaxis_title=unit, **layout)
    return Chart(figure, _named(table, unit, decimals), _legend(table))


def day_profile(watts_by_hour: pd.DataFrame, *, top_w: float | None = None) -> Chart:
    """A typical day, hour by hour. Days drawn with one `top_w` can be compared by eye."""
    hours = pd.Index([f"{hour:02}:00" for hour in watts_by_hour.index], name="From")
    return stacked_bars(
        watts_by_hour.set_axis(hours),
        "watts",
        bargap=0.08,
        xaxis={"type": "category", "tickvals": _HOUR_TICKS, "tickangle": 0},
        yaxis_range=None if top_w is None else [0, top_w * 1.05],
    )


def detail(local_w: pd.DataFrame) -> Chart:
    """Every reading of a few days. The axis counts readings, so a repeated hour shows twice."""
    times = pd.DatetimeIndex(local_w.index)
    stamps = pd.Index(times.strftime("%a %d %b %H:%M"), name="From")
    stamps = stamps.where(~stamps.duplicated(), stamps + " (again)")
    several_days = times[0].date() != times[-1].date()
    first_of_hour = np.diff(times.hour, prepend=-1) != 0
    ticks = np.flatnonzero(
        first_of_hour & np.isin(times.hour, [12] if several_days else _HOUR_TICKS)
    )
    axis = {
        "type": "category",
        "tickvals": ticks,
        "ticktext": list(times[ticks].strftime("%a<br>%d" if several_days else "%H:%M")),
        "tickangle": 0,
        "range": [-0.5, len(times) - 0.5],
    }
    return stacked_bars(local_w.set_axis(stamps), "watts", bargap=0, xaxis=axis)


def heat_map(watts: pd.DataFrame) -> Chart:
    """Power by hour (rows) and day (columns)."""
    days = pd.Index(watts.columns.astype(str), name="Day")
    cells = go.Heatmap(
        z=watts.to_numpy(np.float32),
        x=days,
        y=watts.index,
        zmin=0,
        zmax=float(np.nanpercentile(watts, 99)) or None,  # one spike must not darken the rest
        colorscale="Viridis",
        colorbar={"title": "watts", "thickness": 10},
        hoverongaps=False,
        hovertemplate="%{x|%a %d %b %Y}, %{y}:00: %{z:,.0f} watts<extra></extra>",
    )
    hours = {"tickvals": _HOUR_TICKS, "ticktext": [f"{hour:02}:00" for hour in _HOUR_TICKS]}
    figure = _figure([cells], yaxis={**hours, "autorange": "reversed", "showgrid": False})
    table = watts.T.set_axis(days).rename(columns=lambda hour: f"{hour:02}:00 (watts)")
    return Chart(figure, table.round().astype(np.float32))
