"""How much could move to another time of day, and when is it used now?"""

import streamlit as st

from due.advice.flexibility import EASES, assumed_ease, watts_by_ease
from due.profiles import on_local_clock, typical_day_w
from due.ui import charts
from due.ui.guards import require_breakdown
from due.ui.navigation import begin, link
from due.wording import numbers
from due.wording.categories import EASE_LABELS, LABELS, listed
from due.wording.results import TIMING_CAUTION, ranked_shares
from due.wording.time import hour_span

visit = begin("flexibility", "What you could move")
household, breakdown = require_breakdown(visit)
ease, shares = assumed_ease(household), ranked_shares(breakdown)
local_w = on_local_clock(breakdown.watts, household.location.timezone)

for column, level in zip(st.columns(3, border=True), EASES, strict=True):
    members = [name for name in shares if ease[name] == level]
    column.metric(EASE_LABELS[level], numbers.percent(sum(shares[n].percent for n in members)))
    energy = numbers.rough_kwh(sum(shares[name].kwh for name in members))
    column.caption(f"About {energy}: {listed(members)}." if members else "Nothing in this home.")
st.caption(f"What counts as easy to move is our assumption. {TIMING_CAUTION}")

day = typical_day_w(local_w)
by_ease = watts_by_ease(day, ease)
busiest = hour_span(int(by_ease["easy"].argmax()))
reading = f"What is easy to move runs most between {busiest}."
charts.show(charts.day_profile(by_ease), reading if by_ease["easy"].any() else "Little can move.")

st.subheader("First hints", anchor=False)
for name in [name for name in shares if ease[name] == "easy"]:
    st.markdown(
        f"- **{LABELS[name]}** runs most between {hour_span(int(day[name].argmax()))}. If your "
        "price is lower at other hours, a timer can move it there."
    )
st.markdown(
    f"- About **{numbers.rough(day['standby'].mean())} watts** are on day and night. Every watt "
    "that you switch off for good saves 9 kWh a year."
)
link("results", "Back to Results")
