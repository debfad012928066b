"""`due run`: one household's breakdown."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

from due import Breakdown, break_down, load_household, load_survey, read_meter
from due.cli.options import (
    AddParser,
    add_meter_options,
    add_method_options,
    meter_choices,
    refuse_overwriting,
)
from due.export import result_csv, summary
from due.files import write_files
from due.wording.categories import LABELS
from due.wording.findings import describe
from due.wording.numbers import kwh, share_range
from due.wording.results import ranked_shares


def add_to(add_parser: AddParser) -> None:
    parser = add_parser("run", help="break a meter file down into categories")
    parser.add_argument("--household", type=Path, required=True, metavar="H.json")
    parser.add_argument("--out", type=Path, required=True, metavar="R.csv")
    parser.add_argument("--summary", type=Path, metavar="S.json", help="totals and findings")
    add_method_options(parser)
    add_meter_options(parser)
    parser.set_defaults(execute=execute)


def execute(options: argparse.Namespace) -> None:
    refuse_overwriting(
        [options.out, options.summary], [*options.meter_files, options.household, options.survey]
    )
    household = load_household(options.household)
    readings = read_meter(
        options.meter_files, timezone=household.location.timezone, **asdict(meter_choices(options))
    )
    survey = load_survey(options.survey) if options.survey else None
    breakdown = break_down(
        readings, household, method=options.method, seed=options.seed, survey=survey
    )
    files = {options.out: result_csv(breakdown).encode()}
    if options.summary:
        files[options.summary] = json.dumps(summary(breakdown), indent=2).encode()
    write_files(files)
    _print_shares(breakdown)


def _print_shares(breakdown: Breakdown) -> None:
    print(f"{kwh(breakdown.kwh)} in {breakdown.readings.days_read:.0f} days of readings")
    for name, share in ranked_shares(breakdown).items():
        likely = f"  likely {share_range(share)}" if share.low is not None else ""
        print(f"  {LABELS[name]:<24}{kwh(share.kwh):>12}{share.percent:5.0f} %{likely}")
    for finding in breakdown.findings:
        print(f"Note: {describe(finding)}")
