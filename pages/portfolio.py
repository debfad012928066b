"""Where is the flexibility in a pool of customers, and who should we talk to?"""

import streamlit as st

from due.ui import portfolio_view
from due.ui.navigation import begin

begin("portfolio", "Many households")
st.markdown("For a utility's staff: the whole pool first, then one customer.")
if pool := portfolio_view.ask_pool():
    portfolio_view.show_totals(pool)
    st.subheader("The households", anchor=False)
    portfolio_view.show_list(pool)
