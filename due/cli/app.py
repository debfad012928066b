"""`due app`: serve the dashboard."""

import argparse
import os
import runpy
import socket
import sys
import tomllib

from due.assets import APP_FOLDER
from due.cli.options import AddParser
from due.errors import DueError

_USUAL_PORTS = range(8501, 8600)


def add_to(add_parser: AddParser) -> None:
    parser = add_parser("app", help="open the dashboard")
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser window")
    parser.set_defaults(execute=execute)


def execute(options: argparse.Namespace) -> None:
    settings = _shipped_settings()
    settings["server.port"] = _free_port(str(settings["server.address"]), options.port)
    if options.no_browser:
        settings["server.headless"] = True
    flags = [f"--{name}={str(value).lower()}" for name, value in settings.items()]
    sys.argv = ["streamlit", "run", os.fspath(APP_FOLDER / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")


def _shipped_settings() -> dict[str, object]:
    """The privacy settings. As flags they outrank any Streamlit settings the machine has."""
    config = tomllib.loads((APP_FOLDER / ".streamlit" / "config.toml").read_text("utf-8"))
    return {
        f"{section}.{name}": value
        for section in ("server", "browser", "client")
        for name, value in config[section].items()
    }


def _free_port(address: str, wanted: int | None) -> int:
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            socket.create_server((address, port)).close()
        except (OSError, OverflowError) as error:
            problem = error
        else:
            return port
    raise DueError(
        f"The dashboard cannot listen on {address}, port {port}: {problem}.",
        "Close the program that uses the port, or choose another with --port.",
    )
