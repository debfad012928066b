"""How far can I trust this?"""

import streamlit as st

from due.ui import accuracy_view
from due.ui.navigation import begin, link

visit = begin("accuracy", "How far can I trust this?")
accuracy_view.show_measured()

st.subheader("Truth beside estimate, in a simulated home", anchor=False)
accuracy_view.show_simulated(visit)

st.subheader("Try it on a home with sub-meters", anchor=False)
accuracy_view.show_uploaded(visit)
link("results", "Back to Results")
