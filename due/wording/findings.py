"""Findings as sentences."""

from due.findings import Finding
from due.wording import meter


def describe(finding: Finding) -> str:
    return meter.SENTENCES[finding.id](finding.evidence)
