"""Measuring a breakdown against sub-meters (docs/evaluation.md).

A household's breakdown never imports this package, and only `comparison` imports the peers.
"""
