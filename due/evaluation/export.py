"""A comparison as JSON, in the form of docs/evaluation.md."""

import json
from dataclasses import asdict

from due.evaluation.comparison import Comparison


def comparison_json(comparison: Comparison) -> str:
    """An object with a member for each method. An undefined metric is null."""
    methods = {
        name: {
            "seconds": result.seconds,
            "supervised": result.supervised,
            "test_start_utc": comparison.test.start.isoformat(),
            "test_end_utc": comparison.test.end.isoformat(),
            **asdict(result.score),
        }
        for name, result in comparison.results.items()
    }
    return json.dumps(methods, indent=2, allow_nan=False)
