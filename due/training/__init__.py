"""Rebuilding the refined method's weights from simulated homes: `python -m due.training`."""
