"""Each scene as an object that Jupyter shows in a cell. It needs no server and no network."""

import html
import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from nmf2app import narration
from nmf2app.comparison.runs import compare, start_choices
from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import views_of
from nmf2app.model.patterns import Axes, patterns_of
from nmf2app.scenes import (
    dial_data,
    landscape_data,
    patterns_data,
    playback_data,
    scene_data,
    three_way_data,
)
from nmf2app.scenes.arrow_data import Data
from nmf2app.scenes.bundling import FOLDER, bundle, script_json
from nmf2core import InputError
from nmf2core.toolkit import check_choice

FONT = "font: 15px system-ui, sans-serif"
STYLE = f"{FONT}; width: 100%; --scene-background: var(--jp-layout-color0)"


@dataclass(frozen=True)
class Scene:
    """A module in nmf2app/scenes, or at a full path, with its data and its first state."""

    module: str | Path
    data: Data = field(repr=False)
    state: Mapping[str, Any] = field(default_factory=dict)

    def html(self) -> str:
        """The scene as a piece of HTML that holds all it needs."""
        name = f"nmf2-{uuid.uuid4().hex}"
        note = ""
        if words := self.data.get("note"):
            note = f'<p style="{FONT}">{html.escape(words)}.</p>'
        # The attribute keeps Jupyter from taking the arrow keys that are meant for a handle.
        return f"""<div id="{name}" style="{STYLE}"></div>{note}
<script>{{
const element = document.getElementById("{name}");
const options = {{ state: {script_json(self.state)} }};
{bundle(FOLDER / self.module)}.mount(element, {script_json(self.data)}, options);
element.lastChild.setAttribute("data-lm-suppress-shortcuts", "true");
}}</script>"""

    def _repr_html_(self) -> str:
        return self.html()


def patterns(
    matrix: Any,
    *,
    axes: str | Axes | None = None,
    row_view: str | None = None,
    column_view: str | None = None,
) -> Scene:
    """The two patterns, their amounts and their bands, with two axes to drag.

    `axes` is "suggested", "best", "purest", "distinct", or two angles in degrees. A view is
    "curves", "bars" or "images". By default all three are chosen to suit the matrix.
    """
    analysis = matrix if isinstance(matrix, Analysis) else Analysis(matrix)
    chosen = patterns_of(analysis, axes)
    views = views_of(analysis, row_view, column_view)
    return Scene("patterns.js", patterns_data.payload(analysis, views), patterns_data.state(chosen))


def angles(matrix: Any, *, layer: int = 0, lengths: bool = False) -> Scene:
    """The rows and columns as arrows, with up to three layers on top."""
    return _scene("angles.js", scene_data.angles, matrix, layer=layer, lengths=lengths)


def staircase(matrix: Any, *, stage: int = 0) -> Scene:
    """The sort by angle, and the zeros after QDR and ANLS, in stages 0 to 4."""
    return _scene("staircase.js", scene_data.staircase, matrix, stage=stage)


def intervals(matrix: Any, *, repaired: bool = False) -> Scene:
    """The axes on which L and R are read off, over M₂ or over QDR's repair of it."""
    return _scene("intervals.js", scene_data.intervals, matrix, repaired=repaired)


def dial(matrix: Any, *, sandbox: bool = False) -> Scene:
    """The two cones to turn, with the run of ANLS from them, or in the sandbox the arrows."""
    return _scene("dial.js", dial_data.overview, matrix, sandbox=sandbox)


def objective(matrix: Any, *, whole: bool = False) -> Scene:
    """The costs f₁ and f₂, term by term."""
    return _scene("objective.js", scene_data.objective, matrix, whole=whole)


def qdr_steps(matrix: Any, *, step: int = 0) -> Scene:
    """Algorithm 1, from N at step 0 to L and R at step 7."""
    return _scene("qdr_steps.js", scene_data.qdr_steps, matrix, step=step)


def playback(matrix: Any, *, starts: Sequence[str] = ("qdr", "random")) -> Scene:
    """ANLS from one or two starts, half a sweep at a time."""
    choices = {choice.method: choice for choice in start_choices(range(1))}
    if isinstance(starts, str) or len(starts) not in (1, 2):
        raise InputError('Give a list of one or two starts, such as ["qdr", "spa"].')
    for start in starts:
        check_choice("start", start, choices)

    def data(analysis: Analysis) -> Data:
        result = compare(analysis, [choices[start] for start in starts])
        return playback_data.payload(analysis, result, result.runs)

    return _scene("playback.js", data, matrix)


def landscape(matrix: Any) -> Scene:
    """The valleys of the error, with every start's run. The rank must be 3 or more."""
    return _scene("landscape.js", landscape_data.payload, matrix)


def three_way(matrix: Any) -> Scene:
    """The four edges to turn, and the factors L, M and R of the best nonnegative fit."""
    return _scene("three_way.js", three_way_data.payload, matrix)


def _scene(module: str, data: Callable[[Analysis], Data], matrix: Any, **state: Any) -> Scene:
    analysis = matrix if isinstance(matrix, Analysis) else Analysis(matrix)
    if analysis.geometry.rank < 2:
        raise InputError(f"{narration.verdict(analysis)} A scene needs rank 2 or more.")
    return Scene(module, data(analysis), state)
