"""Hints, and what the visitor takes home."""

from collections.abc import Sequence

import streamlit as st

from due import Advice, Breakdown, Household
from due.advice.hints import Hint
from due.case import case_bytes
from due.ui.text import literal
from due.ui.visit import Visit
from due.wording.advice import hint_text, hint_worth
from due.wording.numbers import rough_kwh

TOP_HINTS = 3


def show_hints(hints: Sequence[Hint], currency: str, first_rank: int = 1) -> None:
    for rank, hint in enumerate(hints, start=first_rank):
        text = hint_text(hint)
        energy = (
            f"{rough_kwh(hint.kwh_per_year)} {'less' if hint.kind == 'cut' else 'moved'} a year"
        )
        with st.container(border=True):
            st.subheader(f"{rank}\\. {text.title}", anchor=False)
            st.markdown(f"**{literal(hint_worth(hint, currency))}**, from {energy}.")
            st.markdown(f"**Why:** {text.why}\n\n**What to do:** {text.action}")


def show_top_hints_briefly(advice: Advice) -> None:
    if not advice.hints:
        return
    st.subheader("Most worth doing", anchor=False)
    st.markdown(
        "\n".join(
            f"1. **{hint_text(hint).title}.** {literal(hint_worth(hint, advice.tariff.currency))}."
            for hint in advice.hints[:TOP_HINTS]
        )
    )
    prices = "At example prices; enter your own under Costs. " if advice.tariff.example else ""
    st.caption(f"{prices}The Advice page says why, and how.")


def offer_downloads(
    visit: Visit, household: Household, breakdown: Breakdown, advice: Advice
) -> None:
    def report() -> bytes:
        from due.report.pages import report_pdf  # its fonts are only loaded when asked for

        return report_pdf(breakdown, household, advice, simulated=visit.simulated)

    case = visit.as_case(household)
    with st.container(horizontal=True):
        st.download_button(
            "Download the report (PDF)",
            report,
            "due-report.pdf",
            "application/pdf",
            type="primary",
            icon=":material/picture_as_pdf:",
            on_click="ignore",
        )
        st.download_button(
            "Save this case",
            lambda: case_bytes(case),
            "my-home.due",
            "application/octet-stream",
            icon=":material/save:",
            on_click="ignore",
        )
    st.caption(
        "A case holds your answers, readings and tariffs, and opens again on the Welcome page. "
        "It shows when you are home, so pass it on only to people you trust."
    )
