"""What does the meter file hold, as we understood it?"""

import streamlit as st

from due import DueError
from due.ui import meter_view, upload
from due.ui.guards import require_household
from due.ui.navigation import begin, link_to_next
from due.ui.session import own_visit
from due.ui.text import show_error

visit = begin("meter", "Add your meter file")
household = require_household(visit)
if visit is own_visit():
    upload.ask_file(visit)
if visit.meter is None:
    st.stop()

try:
    readings = visit.readings(household)
except DueError as error:
    show_error(error)
    upload.ask_corrections(visit, unfolded=True)
    st.stop()

meter_view.show_understood(readings)
upload.ask_corrections(visit, unfolded=False)
link_to_next("meter")
