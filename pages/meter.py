"""What does the meter file hold, as we understood it?"""

import streamlit as st

from due import DueError
from due.meter.choices import QuestionError
from due.ui import corrections, meter_view, upload
from due.ui.guards import require_household
from due.ui.navigation import begin, link_to_next
from due.ui.session import own_visit
from due.ui.text import show_error

visit = begin("meter", "Add your meter file")
household = require_household(visit)
if visit is own_visit():
    upload.ask_files(visit, household.location.timezone)
    upload.show_refused_upload()
if visit.meter is None:
    upload.show_known_utilities()
    st.stop()

try:
    readings = visit.readings(household)
except QuestionError as question:
    corrections.ask_question(visit, question)
    corrections.ask_corrections(visit, unfolded=False)
except DueError as error:
    show_error(error)
    corrections.ask_corrections(visit, unfolded=True)
    upload.show_known_utilities()
else:
    meter_view.show_understood(readings, visit.meter_inspection(household))
    corrections.ask_corrections(visit, unfolded=False)
    link_to_next("meter")
