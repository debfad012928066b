"""Is that a lot, and why is the bill higher than before?"""

import streamlit as st

from due.ui import compare_view
from due.ui.guards import require_breakdown
from due.ui.navigation import begin, link
from due.ui.pricing import tariffs_of

visit = begin("compare", "Compare")
household, breakdown = require_breakdown(visit)

st.subheader("With similar homes", anchor=False)
compare_view.show_similar_homes(breakdown, household)
st.subheader("Why has my bill changed?", anchor=False)
compare_view.show_two_periods(breakdown, tariffs_of(visit, household)[0])
link("advice", "Back to Advice")
