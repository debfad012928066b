"""Where does the electricity go?"""

import streamlit as st

from due.export import result_csv
from due.ui import charts
from due.ui.guards import require_breakdown
from due.ui.navigation import begin, link_to_next
from due.ui.shares import show_share_list
from due.ui.text import show_findings
from due.wording import numbers
from due.wording.results import HOW_SURE, main_finding, ranked_shares

visit = begin("results", "Where your electricity goes")
household, breakdown = require_breakdown(visit)
shares = ranked_shares(breakdown)

st.subheader(main_finding(breakdown), anchor=False)
st.caption(HOW_SURE[breakdown.method])
show_findings(breakdown.findings)

left, right = st.columns(2, gap="large")
days = numbers.count(breakdown.readings.days_read, "day")
with left:
    charts.show(
        charts.share_pie(shares), f"How the {numbers.kwh(breakdown.kwh)} you used divide up."
    )
with right:
    charts.show(charts.kwh_bars(shares), f"The energy of each category over the {days} read.")

st.subheader("What each category means", anchor=False)
show_share_list(shares)
st.download_button(
    "Download the results (CSV)",
    lambda: result_csv(breakdown),
    "due-results-simulated.csv" if visit.simulated else "due-results.csv",
    "text/csv",
    icon=":material/download:",
    on_click="ignore",
)
link_to_next("results")
