"""Findings as sentences."""

from collections.abc import Callable, Mapping
from typing import Any

from due.findings import Finding
from due.wording.numbers import duration

_SENTENCES: dict[str, Callable[[Mapping[str, Any]], str]] = {
    "gaps": lambda seen: (
        f"The file has no readings for {duration(seen['missing_hours'])}. That time is left out, "
        "not counted as zero."
    ),
}


def describe(finding: Finding) -> str:
    return _SENTENCES[finding.id](finding.evidence)
