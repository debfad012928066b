"""What a visitor's session holds. Nothing here is shared, cached across visitors or logged."""

import streamlit as st

from due.samples import sample_home
from due.ui.visit import Visit


def own_visit() -> Visit:
    visit: Visit = st.session_state.setdefault("own_visit", Visit())
    return visit


def shown_visit() -> Visit:
    """The visitor's own home, unless they are looking at another. Their own is kept meanwhile."""
    other: Visit | None = st.session_state.get("other_visit")
    return other or own_visit()


def show_visit(visit: Visit | None) -> None:
    st.session_state["other_visit"] = visit
    renew_widgets()


def show_own_visit() -> None:
    show_visit(None)


def show_sample(key: str) -> None:
    home = sample_home(key)
    visit = Visit(meter=home.readings(), simulated=True)
    visit.set_household(home.household)
    show_visit(visit)


def widget_key(name: str) -> str:
    return f"{name}-{st.session_state.get('widget_generation', 0)}"


def renew_widgets() -> None:
    """Make every widget start again from the visit, after the visit changed beneath them."""
    st.session_state["widget_generation"] = st.session_state.get("widget_generation", 0) + 1
