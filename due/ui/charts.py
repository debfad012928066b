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
from due.palette import ACTIVITY_COLOURS, COLOURS, EASE_COLOURS, OTHER_COLOURS, in_stack_order
from due.ui.text import literal
from due.wording.categories import EASE_LABELS, LABELS
from due.wording.numbers import rough
from due.wording.results import EMPTY_BELOW_PERCENT

_NAMES: dict[Any, str] = {**LABELS, **EASE_LABELS}
_COLOURS: dict[Any, str] = {**COLOURS, **EASE_COLOURS, **ACTIVITY_COLOURS, **OTHER_COLOURS}
_SMALLEST_LABELLED_PERCENT = 4
_SHORTEST_DRAWN_MINUTES = 5
_HOUR_TICKS = list(range(0, 24, 4))
_HOUR_AXIS = {"type": "category", "tickvals": _HOUR_TICKS, "tickangle": 0}


class Chart(NamedTuple):
    figure: go.Figure
    table: pd.DataFrame
    legend: Mapping[str, str] | None = None


class Span(NamedTuple):
    """Something that goes on in one row of a timeline, in minutes from the day's start."""

    row: str
    name: str
    colour: str
    start_minute: int
    end_minute: int


def show(chart: Chart, reading: str) -> None:
    """Draw a chart under the one line that it tells, with its figures folded beneath."""
    st.markdown(literal(reading))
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
    return table[in_stack_order(used)]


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


def category_bars(
    amounts: Mapping[Category, float],
    unit: str,
    ranges: Mapping[Category, tuple[float, float]] | None = None,
) -> Chart:
    """An estimated amount for each category, with a whisker for its likely range if it has one."""
    labels = pd.Index([LABELS[name] for name in amounts], name="Category")
    values = pd.Series(list(amounts.values()), labels)
    table = values.to_frame(unit)
    unit = escape(unit)  # it may be the user's currency, and Plotly reads tags
    bars = go.Bar(
        x=values,
        y=labels,
        orientation="h",
        marker_color=[COLOURS[name] for name in amounts],
        hovertext=[f"About {rough(value)} {unit}" for value in values],
        hoverinfo="text",
    )
    if ranges:
        low, high = np.transpose([ranges[name] for name in amounts])
        table["Likely from"], table["Likely up to"] = low, high
        bars.error_x = {"array": high - values, "arrayminus": values - low, "color": "#808080"}
    figure = _figure(
        [bars], height=90 + 28 * len(labels), xaxis_title=unit, yaxis_autorange="reversed"
    )
    return Chart(figure, table.map(rough))


def kwh_bars(shares: Mapping[Category, Share]) -> Chart:
    ranges = {
        name: (share.kwh * share.low / share.percent, share.kwh * share.high / share.percent)
        for name, share in shares.items()
        if share.low is not None and share.high is not None
    }
    return category_bars({name: share.kwh for name, share in shares.items()}, "kWh", ranges)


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


def stacked_rows(table: pd.DataFrame, unit: str, *, side_by_side: bool = False) -> Chart:
    """A lying bar for each row, which leaves room for long names on a phone."""
    bars = [
        go.Bar(
            x=table[name],
            y=table.index,
            orientation="h",
            name=name,
            marker_color=_COLOURS[name],
            customdata=table[name].map(rough),
            hovertemplate=f"%{{y}}: about %{{customdata}} {unit}",
        )
        for name in table
    ]
    figure = _figure(
        bars,
        height=70 + (44 if side_by_side else 30) * len(table),
        barmode="group" if side_by_side else "relative",
        xaxis_title=unit,
        yaxis_autorange="reversed",
    )
    return Chart(figure, _named(table, unit, 0).map(rough), _legend(table))


def day_profile(by_hour: pd.DataFrame, *, unit: str = "watts", top: float | None = None) -> Chart:
    """A typical day, hour by hour. Days drawn with one `top` can be compared by eye."""
    return stacked_bars(
        _by_clock_hour(by_hour),
        unit,
        decimals=1 if unit == "kW" else 0,
        bargap=0.08,
        xaxis=_HOUR_AXIS,
        yaxis_range=None if top is None else [0, top * 1.05],
    )


def day_lines(watts_by_hour: pd.DataFrame, unit: str) -> Chart:
    """Two versions of a typical day: the first as an area, the second as a line over it."""
    table = _by_clock_hour(watts_by_hour)
    first, second = table.columns
    shown = {"x": table.index, "hovertemplate": "%{x}: %{y:,.0f} watts"}
    area = go.Bar(y=table[first], name=first, marker_color=_COLOURS[first], opacity=0.6, **shown)
    line = {"color": _COLOURS[second], "shape": "hvh", "width": 3}
    steps = go.Scatter(y=table[second], name=second, mode="lines", line=line, **shown)
    figure = _figure([area, steps], height=330, bargap=0, xaxis=_HOUR_AXIS, yaxis_title=unit)
    return Chart(figure, _named(table, unit, 0), _legend(table))


def _by_clock_hour(table: pd.DataFrame) -> pd.DataFrame:
    return table.rename(index=lambda hour: f"{hour:02}:00").rename_axis("From")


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
    table = _stack_order(local_w.set_axis(stamps))
    # Areas, because a week of bars is thousands of shapes for the browser to draw.
    areas = [
        go.Scatter(
            x=stamps,
            y=table[name].to_numpy(np.float32),
            name=_NAMES.get(name, name),
            stackgroup="all",
            mode="none",
            line_shape="hvh",
            fillcolor=_COLOURS[name],
            hovertemplate="%{y:,.0f} watts",
        )
        for name in table
    ]
    figure = _figure(areas, height=330, xaxis=axis, yaxis_title="watts", hovermode="x unified")
    return Chart(figure, _named(table, "watts", 0), _legend(table))


def timeline(spans: list[Span], day_start: pd.Timestamp) -> Chart:
    """Who or what is busy when, over one day."""

    def clock(minutes: Iterable[int]) -> list[str]:
        return [f"{day_start + pd.Timedelta(minutes=minute):%H:%M}" for minute in minutes]

    rows, names, colours, starts, ends = map(list, zip(*spans, strict=True))
    table = pd.DataFrame({"What": names, "From": clock(starts), "Until": clock(ends)}, rows)
    bars = go.Bar(
        base=starts,
        x=np.maximum(np.subtract(ends, starts), _SHORTEST_DRAWN_MINUTES),
        y=rows,
        orientation="h",
        marker={"color": colours, "line_width": 0},
        hovertext=table["What"] + ", " + table["From"] + " to " + table["Until"],
        hoverinfo="text",
    )
    ticks = [60 * hour for hour in _HOUR_TICKS]
    axis = {
        "tickvals": ticks,
        "ticktext": clock(ticks),
        "range": [0, max(24 * 60, *ends)],
        "showgrid": True,
    }
    height = 50 + 40 * len(set(rows))
    figure = _figure(
        [bars], height=height, barmode="overlay", xaxis=axis, yaxis_autorange="reversed"
    )
    return Chart(figure, table, dict(zip(names, colours, strict=True)))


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
