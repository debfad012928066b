"""Taking a meter file from the visitor."""

from dataclasses import replace

import streamlit as st

from due.meter.reader import Stamp, Unit
from due.ui import fields
from due.ui.session import renew_widgets, widget_key
from due.ui.visit import Upload, Visit

_UNITS: dict[Unit | None, str] = {
    None: "As the file says",
    "kWh": "kWh",
    "Wh": "Wh",
    "kW": "kW",
    "W": "W",
}
_STAMPS: dict[Stamp | None, str] = {
    None: "As the file says",
    "start": "Its start",
    "end": "Its end",
}


def ask_file(visit: Visit) -> None:
    st.markdown("A CSV file with two columns: the time, and what you used, such as `time,kWh`.")
    label = "Your meter file" if visit.meter is None else "Another file instead"
    if file := st.file_uploader(label, key=widget_key("meter")):
        visit.meter = Upload(file.getvalue())
        renew_widgets()
        st.rerun()


def ask_corrections(visit: Visit, *, unfolded: bool) -> None:
    upload = visit.meter
    if not isinstance(upload, Upload):
        return
    with st.expander("Correct how the file is read", expanded=unfolded):
        fields.choose(
            "The readings' unit",
            _UNITS,
            upload.unit,
            lambda unit: setattr(visit, "meter", replace(upload, unit=unit)),
        )
        fields.choose(
            "A reading's time marks",
            _STAMPS,
            upload.stamp,
            lambda stamp: setattr(visit, "meter", replace(upload, stamp=stamp)),
        )
