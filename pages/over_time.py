"""When is the electricity used?"""

import streamlit as st

from due.profiles import on_local_clock
from due.ui import time_views
from due.ui.guards import require_breakdown
from due.ui.navigation import begin, link_to_next
from due.wording.results import TIMING_CAUTION

visit = begin("over_time", "When you use it")
household, breakdown = require_breakdown(visit)
local_w = on_local_clock(breakdown.watts, household.location.timezone)
st.caption(TIMING_CAUTION)

views = {
    "Months": time_views.show_months,
    "Days": time_views.show_days,
    "Typical day": time_views.show_typical_days,
    "One day or week": time_views.show_detail,
    "Heat map": time_views.show_heat_map,
}
first = "Months" if breakdown.readings.days_read > 60 else "Days"
view = st.pills("Show", list(views), default=first, required=True, label_visibility="collapsed")
views[view or first](local_w)
link_to_next("over_time")
