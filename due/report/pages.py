"""What the report says: where the electricity goes, then what to do about it."""

import tempfile
from pathlib import Path

import pandas as pd

from due import profiles
from due.advice.flexibility import categories_of
from due.advice.plan import Advice
from due.breakdown import Breakdown
from due.household import Household
from due.report import drawings
from due.report.sheet import BODY, BOTTOM, HEADING, LEAD, SMALL, STRONG, TITLE, Sheet
from due.wording import advice as advice_words
from due.wording import numbers, results
from due.wording import time as time_words
from due.wording.categories import listed
from due.wording.findings import describe

_TOP_HINTS = 3
_DAYS_FOR_MONTHS = 62
_MOVABLE_CHART_MM = 48
_METHOD_LINES = {
    "refined": (
        "Method: a small neural network, trained only on simulated homes, splits each reading, "
        "guided by your answers and a time-use survey."
    ),
    "paper": (
        "Method: device usage estimation (Holweger and others), which fits simulated daily "
        "routines to your readings."
    ),
}


def report_pdf(
    breakdown: Breakdown, household: Household, advice: Advice, *, simulated: bool = False
) -> bytes:
    """The two-page report. The same input gives the same bytes."""
    name = household.name or household.location.name or "Your home"
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as font_folder:
        sheet = Sheet(Path(font_folder), name + advice.tariff.currency)
        sheet.set_title("Where does my electricity go?")
        sheet.set_creation_date(breakdown.readings.end.to_pydatetime())
        sheet.add_page()
        sheet.paragraph("Where does my electricity go?", TITLE)
        sheet.write_name(f"Simulated sample: {name}" if simulated else name, HEADING)
        _where_it_goes(sheet, breakdown, advice)
        _when(sheet, breakdown)
        sheet.add_page()
        _what_to_do(sheet, advice)
        _what_could_move(sheet, breakdown, advice)
        _how_sure(sheet, breakdown)
        return bytes(sheet.output())


def _where_it_goes(sheet: Sheet, breakdown: Breakdown, advice: Advice) -> None:
    readings, tariff = breakdown.readings, advice.tariff
    first, last = readings.starts[[0, -1]].tz_convert(readings.timezone)
    sheet.paragraph(
        f"{numbers.day(first)} to {numbers.day(last)}: {results.energy_used(breakdown)} used, and "
        f"a bill of {numbers.money(advice.cost.total, tariff.currency)}"
        f"{' at example prices' if tariff.example else ''}. "
        f"{advice_words.bill_parts(advice.cost, tariff.currency)}",
        after=3,
    )
    sheet.paragraph(results.main_finding(breakdown), LEAD)
    shares = results.ranked_shares(breakdown)
    drawings.share_table(sheet, shares, advice.cost.by_category, tariff.currency)
    caution = results.PAPER_CAUTION if breakdown.method == "paper" else ""
    sheet.paragraph(f"{results.how_sure(breakdown)} {caution}", SMALL)
    if own_kwh := breakdown.self_supplied_kwh:
        sheet.paragraph(
            f"You bought {numbers.kwh(readings.import_kwh)} and sold "
            f"{numbers.kwh(readings.export_kwh or 0)}. We estimate that you used another "
            f"{numbers.rough_kwh(own_kwh)} from your panels, if you have no battery."
        )


def _when(sheet: Sheet, breakdown: Breakdown) -> None:
    local_w = profiles.on_local_clock(breakdown.watts, breakdown.readings.timezone)
    sheet.heading("When you use it")
    height = min((BOTTOM - sheet.get_y() - 24) / 2, 70)
    day_w = profiles.typical_day_w(local_w)
    sheet.paragraph(time_words.profile_reading(day_w, "an average day"))
    _draw_day(sheet, day_w, height)
    sheet.ln(2)
    if len(local_w) * breakdown.readings.step_minutes / 60 / 24 > _DAYS_FOR_MONTHS:
        kwh, days_read = profiles.kwh_by_month(local_w)
        sheet.paragraph(time_words.months_reading(kwh, days_read))
        per_day = kwh.div(days_read, axis=0).set_axis(pd.PeriodIndex(kwh.index).strftime("%b %y"))
    else:
        kwh = profiles.kwh_by_day(local_w)
        sheet.paragraph(time_words.days_reading(kwh))
        per_day = kwh.set_axis(pd.DatetimeIndex(kwh.index).strftime("%d %b"))
    drawings.stacked_bars(sheet, per_day, "kWh/day", height)
    sheet.paragraph(results.TIMING_CAUTION, SMALL)


def _draw_day(sheet: Sheet, day_w: pd.DataFrame, height: float) -> None:
    drawings.stacked_bars(sheet, day_w.rename(index=lambda hour: f"{hour:02}:00"), "watts", height)


def _what_to_do(sheet: Sheet, advice: Advice) -> None:
    tariff = advice.tariff
    sheet.paragraph("What is most worth doing", TITLE, after=3)
    for rank, hint in enumerate(advice.hints[:_TOP_HINTS], start=1):
        text = advice_words.hint_text(hint)
        sheet.paragraph(f"{rank}. {text.title}", LEAD, after=0)
        sheet.paragraph(advice_words.hint_worth(hint, tariff.currency), STRONG, after=0.5)
        sheet.paragraph(f"{text.why} {text.action}", after=4)
    if more := advice.hints[_TOP_HINTS:]:
        worths = (
            f"{advice_words.hint_text(hint).title} "
            f"({numbers.rough_money(hint.saving_per_year, tariff.currency)})"
            for hint in more
        )
        sheet.paragraph(f"Also worth doing: {'; '.join(worths)}.")
    if not advice.hints:
        sheet.paragraph(advice_words.NO_HINTS)
    example = " These prices are examples, not yours." if tariff.example else ""
    sheet.paragraph(
        f"{advice_words.HINTS_CAUTION} {advice_words.tariff_summary(tariff)}.{example}", SMALL
    )


def _what_could_move(sheet: Sheet, breakdown: Breakdown, advice: Advice) -> None:
    flexibility = advice.flexibility
    sheet.heading("What you could move")
    sheet.paragraph(
        f"By our assumptions, {numbers.rough_kwh(flexibility.movable_kwh)} "
        f"({numbers.percent(100 * flexibility.movable_kwh / breakdown.kwh)}) could run at another "
        f"time of day. Going by a Swiss trial, about {numbers.rough_kwh(flexibility.likely_kwh)} "
        f"would really move. {advice_words.peak_reading(flexibility)}"
    )
    easy = categories_of("easy", advice.mobility)
    if flexibility.movable_kwh:
        local_w = profiles.on_local_clock(breakdown.watts[easy], breakdown.readings.timezone)
        _draw_day(sheet, profiles.typical_day_w(local_w), _MOVABLE_CHART_MM)
        used = [name for name in easy if local_w[name].any()]
        sheet.paragraph(f"When it runs on an average day: {listed(used)}.", SMALL)
    for finding in advice.findings:
        if finding.id != "example_prices":
            sheet.paragraph(describe(finding), SMALL)


def _how_sure(sheet: Sheet, breakdown: Breakdown) -> None:
    readings = breakdown.readings
    sheet.heading("Your data")
    sheet.paragraph(
        f"{numbers.count(readings.days_read, 'day')} of readings, one every "
        f"{readings.step_minutes} minutes.{'' if breakdown.findings else ' We found no faults.'}"
    )
    room_until = BOTTOM - 16
    for shown, finding in enumerate(breakdown.findings):
        if sheet.get_y() + sheet.height_of(describe(finding), BODY) > room_until:
            sheet.paragraph(f"The app shows {len(breakdown.findings) - shown} more.")
            break
        sheet.paragraph(describe(finding))
    sheet.set_y(BOTTOM - 8)
    sheet.paragraph(f"{_METHOD_LINES[breakdown.method]} Made with DUE.", SMALL)
