"""Who lives in the home, and what do they own?"""

import streamlit as st

from due.ui import questionnaire
from due.ui.navigation import begin, link_to_next

visit = begin("household", "Tell us about your home")
st.markdown("Only the town is required. Change whatever else does not fit.")

questionnaire.ask_place(visit.answers)
questionnaire.ask_people(visit.answers)
questionnaire.ask_big_loads(visit.answers["electric"])
questionnaire.ask_main_appliances(visit.answers["appliances"])

st.subheader("More detail, if you like", anchor=False)
with st.expander("Other appliances"):
    questionnaire.ask_other_appliances(visit.answers["appliances"])
with st.expander("Habits"):
    questionnaire.ask_habits(visit.answers["habits"])
with st.expander("Ages"):
    questionnaire.ask_ages(visit.answers["people"])
with st.expander("Save your answers, or open saved ones"):
    questionnaire.save_and_open(visit)
with st.expander("For advisors: another time-use survey"):
    questionnaire.ask_survey(visit)

link_to_next("household")
