"""The meter reader's findings as sentences, by id."""

from collections.abc import Callable, Mapping
from typing import Any

from due.wording.numbers import duration

SENTENCES: dict[str, Callable[[Mapping[str, Any]], str]] = {
    "gaps": lambda seen: (
        f"The file has no readings for {duration(seen['missing_hours'])}. That time is left out, "
        "not counted as zero."
    ),
}
