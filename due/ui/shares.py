"""The categories as a list that explains each one."""

from collections.abc import Mapping
from html import escape

import streamlit as st

from due import Share
from due.categories import Category
from due.palette import COLOURS
from due.wording.categories import EXPLANATIONS, LABELS
from due.wording.numbers import percent, rough_kwh, share_range


def show_share_list(shares: Mapping[Category, Share]) -> None:
    rows = []
    for name, share in shares.items():
        likely = f"likely {share_range(share)}" if share_range(share) else ""
        rows.append(
            f'<li style="border-color: {COLOURS[name]}">'
            f"<div><b>{escape(LABELS[name])}</b><small>{escape(EXPLANATIONS[name])}</small></div>"
            f"<div><b>{percent(share.percent)}</b>"
            f"<small>{likely}</small><small>{rough_kwh(share.kwh)}</small></div></li>"
        )
    st.html(f'<ul class="shares">{"".join(rows)}</ul>')
