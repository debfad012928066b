"""One colour for each category, wherever it is drawn.

They started from the Okabe-Ito and Tol palettes, and were moved apart until each pair differs
under all three kinds of colour blindness (tests/test_palette.py).
"""

from due.advice.flexibility import Ease
from due.categories import Category

COLOURS: dict[Category, str] = {
    "cooking": "#DD9600",
    "entertainment": "#AD4792",
    "fridge": "#94DAFD",
    "heating": "#CF3F0E",
    "housekeeping": "#00916C",
    "ict": "#AC894D",
    "light": "#F3E33A",
    "standby": "#554EAE",
    "hot_water": "#FF5D86",
    "cooling": "#5493FF",
    "ev": "#0E6230",
    "other": "#B5B5B5",
}
EASE_COLOURS: dict[Ease, str] = {"easy": "#2EC4B6", "hard": "#F4A261", "fixed": "#66707C"}
OTHER_COLOURS = {"Bought": "#4A7396", "Sold": "#F2C14E"}
