"""What several commands share."""

import argparse
from collections.abc import Callable, Iterable
from pathlib import Path

from due.errors import DueError
from due.methods import DEFAULT_METHOD, METHODS

AddParser = Callable[..., argparse.ArgumentParser]


def add_method_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--method", choices=list(METHODS), default=DEFAULT_METHOD, help="default: %(default)s"
    )
    parser.add_argument("--seed", type=int, default=0, help="for the paper's random draws")
    add_survey_option(parser)


def add_survey_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--survey", type=Path, metavar="FILE", help="a model made by `due survey build`"
    )


def refuse_overwriting(outputs: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Stop before an output replaces an input, or another output."""
    taken = {path.resolve() for path in inputs if path}
    for path in filter(None, outputs):
        if path.resolve() in taken:
            raise DueError(
                f"{path} is named twice, so writing it would destroy the other file.",
                "Give each output a name of its own.",
            )
        taken.add(path.resolve())
