"""The ways to start ANLS that the app compares: the core's, and those of the command line.

`add_own` runs a file, so only `nmf2app.cli` and the study's worker call it. Everything else picks
a method by its key, and so no link, upload or workspace can name code.
"""

import importlib.util
import sys
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

from nmf2app.text import shorten
from nmf2core import InputError, Prepared, initialize
from nmf2core.toolkit import STARTS, Factors, StartFunction

MAX_REASON = 300

# No start is green, purple or pink, which mean pattern 1, pattern 2 and a negative entry.
# Both lists start with the core's starts. The rest have coprime lengths, so that pairs stay apart.
COLOURS = (
    *("#3560e8", "#bd330e", "#ab9200", "#12a2c4", "#858a94"),
    *("#985048", "#3060a8", "#a89058", "#6890f8", "#e07000", "#6b6b6b", "#7d7200"),
)
MARKERS = (
    *("circle", "square", "triangle-up", "triangle-down", "star"),
    *("cross", "pentagon", "hourglass", "triangle-left", "bowtie", "triangle-right", "hexagon"),
    "diamond-tall",
)


class Look(NamedTuple):
    colour: str
    marker: str  # Plotly's name for it


@dataclass(frozen=True, eq=False)
class Method:
    key: str  # its name in links, in `--starts` and in the CSV
    title: str
    look: Look
    seeded: bool = False
    function: StartFunction | None = None  # only a user's own start has this
    source: str = ""  # FILE.py:FUNCTION, with the file's full path, if a command named it

    @property
    def file(self) -> str:
        return self.source.rpartition(":")[0]

    @property
    def dash(self) -> str:
        """Few colours are left for users' own starts, so their lines are dotted too."""
        return "dot" if self.function else "solid"


class StartError(ValueError):
    """A user's own start gave no factors. The message goes on from the start's name."""


def _look(position: int) -> Look:
    def pick(options: tuple[str, ...]) -> str:
        own = options[len(STARTS) :]
        beyond = position - len(STARTS)
        return options[position] if beyond < 0 else own[beyond % len(own)]

    return Look(pick(COLOURS), pick(MARKERS))


METHODS = {
    key: Method(key, start.title, _look(position), start.seeded)
    for position, (key, start) in enumerate(STARTS.items())
}


def add_own(source: str) -> Method:
    """Load FILE.py:FUNCTION, and add it to `METHODS` unless it is there already."""
    file, _, name = source.rpartition(":")
    if not file.endswith(".py") or not name.isidentifier():
        raise InputError(f"Give your own start as FILE.py:FUNCTION, not as {source!r}.")
    path = Path(file).expanduser().resolve()
    source = f"{path}:{name}"
    if known := [method for method in METHODS.values() if method.source == source]:
        return known[0]
    function = getattr(_module(path), name, None)
    if not callable(function):
        raise InputError(f"{path.name} has no function {name}. It must define {name}(N, rng).")
    method = _own_method(function, name, METHODS, source)
    METHODS[method.key] = method
    return method


def methods_of(functions: Sequence[StartFunction]) -> list[Method]:
    """Starts that a caller gives in Python. They stay out of `METHODS`, and of later calls."""
    if not isinstance(functions, Sequence) or not all(map(callable, functions)):
        raise InputError("own_starts must be a list of functions, each called as function(N, rng).")
    known = dict(METHODS)
    for function in functions:
        name = getattr(function, "__name__", "")
        method = _own_method(function, name if name.isidentifier() else "start", known)
        known[method.key] = method
    return list(known.values())[len(METHODS) :]


def _own_method(
    function: StartFunction, name: str, known: Mapping[str, Method], source: str = ""
) -> Method:
    # The brackets mark the title as a function's name, so that it reads well in a sentence.
    key, title, number = name, f"{name}()", 1
    while key in known:
        number += 1
        key, title = f"{name}.{number}", f"{name}() no. {number}"
    return Method(key, title, _look(len(known)), function=function, source=source)


def own_sources() -> list[str]:
    return [method.source for method in METHODS.values() if method.source]


def own_factors(method: Method, prepared: Prepared, seed: int) -> tuple[Factors, float]:
    """What a user's own start gives, and the seconds that it took; or a StartError."""
    function, seconds = method.function, []
    assert function is not None

    def call(matrix: Any, generator: Any) -> Any:
        began = perf_counter()
        try:
            found = function(matrix, generator)
        except (Exception, SystemExit) as error:
            raise StartError(_raised(error, method.file)) from error
        seconds.append(perf_counter() - began)
        return found

    call.__name__ = method.title
    try:
        return initialize(prepared, call, seed=seed), seconds[0]
    except InputError as error:
        raise StartError(str(error).removeprefix(f"The start {method.title} ")) from None


def _module(path: Path) -> Any:
    if not path.is_file():
        raise InputError(f"There is no file {path}.")
    # Named by its path, so that it runs once and replaces no module that has the same name.
    name = f"nmf2 start {path}".replace(".", "_")
    if name not in sys.modules:
        spec = importlib.util.spec_from_file_location(name, path)
        assert spec is not None and spec.loader is not None
        sys.modules[name] = module = importlib.util.module_from_spec(spec)
        sys.path.append(str(path.parent))  # The file may import its neighbours.
        try:
            spec.loader.exec_module(module)
        except (Exception, SystemExit) as error:
            del sys.modules[name]
            raise InputError(f"Loading {path.name} {_raised(error, str(path))}") from error
    return sys.modules[name]


def _raised(error: BaseException, file: str) -> str:
    """The error, with the last line of the user's file that it passed through."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == file]
    place = f" at line {lines[-1]} of {Path(file).name}" if lines else ""
    message = shorten(" ".join(str(error).split()), MAX_REASON).rstrip(".")
    raised = f"raised {type(error).__name__}{place}"
    return f"{raised}: {message}." if message else f"{raised}."
