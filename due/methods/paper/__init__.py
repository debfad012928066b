"""Device usage estimation, after Holweger, Dorokhova, Bloch, Ballif and Wyrsch (docs/method.md)."""

from due.methods.paper.pipeline import DayRecord, estimate, explain_day

__all__ = ["DayRecord", "estimate", "explain_day"]
