"""Starting Streamlit on the app, from a checkout or from an installed package."""

import gc
import importlib
import os
import runpy
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from threadpoolctl import threadpool_limits

from nmf2app.cli.reading import add_reading_flags, reading_options
from nmf2app.comparison.methods import add_own
from nmf2app.readers.pipeline import file_bytes
from nmf2app.sharing import startup_file

HELP = "open the explorer in a browser, on FILE if given"
# These are imported before the server starts, so that the first visitor does not wait for them.
PRELOADED = (
    "pandas",
    "nmf2app.figures",
    "nmf2app.ui.blocks",
    "nmf2app.ui.dial",
    "nmf2app.ui.shell",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", metavar="FILE")
    parser.add_argument("--address", help="where to listen (localhost); 0.0.0.0 serves a class")
    parser.add_argument("--port", type=int, help="the port (8501, or the next that is free)")
    parser.add_argument(
        "--start",
        action="append",
        metavar="FILE.py:FUNCTION",
        help="add your own start, FUNCTION(N, rng) -> (left, right); repeatable",
    )
    add_reading_flags(parser)


def run(arguments: Namespace) -> None:
    for source in arguments.start or []:
        add_own(source)  # The app runs in this process, and so finds it.
    if arguments.file:
        path = Path(arguments.file)
        if not path.exists():
            raise ValueError(f"There is no file {path}. `nmf2 --help` lists the commands.")
        name = path.resolve().name if path.is_dir() else path.name
        startup_file.FILES.append(
            startup_file.File(name, file_bytes(path), reading_options(arguments))
        )
    # The defaults are in .streamlit/config.toml. Streamlit's variables and these flags outrank it.
    given = {"address": arguments.address, "port": arguments.port}
    flags = [f"--server.{name}={value}" for name, value in given.items() if value is not None]
    address = arguments.address or os.environ.get("STREAMLIT_SERVER_ADDRESS")
    if address in ("0.0.0.0", "::"):
        # Streamlit's own welcome would ask a web service for this machine's public address.
        flags.append("--logger.hideWelcomeMessage=true")
        port = arguments.port or os.environ.get("STREAMLIT_SERVER_PORT", 8501)
        flags.append(f"--server.port={port}")
        print(
            f"Serving at http://localhost:{port}, and on that port of every address of "
            "this machine.",
            flush=True,
        )

    for module in PRELOADED:
        importlib.import_module(module)
    if not any(name.endswith("_NUM_THREADS") for name in os.environ):
        # BLAS's threads spin while they wait for a core, and a class keeps the cores busy.
        threadpool_limits(1, "blas")
    # Each full garbage collection stops every user, so it skips the libraries and comes less often.
    gc.freeze()
    gc.set_threshold(10_000)
    run_streamlit(["run", str(app_script()), *flags])


def run_streamlit(arguments: list[str]) -> None:
    """Do what `python -m streamlit` does, but in this process."""
    sys.argv = ["streamlit", *arguments]
    runpy.run_module("streamlit", run_name="__main__")


def app_script() -> Path:
    package = Path(startup_file.__file__).parent.parent
    installed = package / "site" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"
