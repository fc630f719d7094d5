"""The traces and the landscape on the Convergence page."""

from nmf2app import narration
from nmf2app.comparison.runs import Comparison
from nmf2app.comparison.valleys import survey
from nmf2app.figures.landscape_curves import valley_figure
from nmf2app.model.analysis import Analysis
from nmf2app.scenes import landscape_data
from nmf2app.scenes.bundling import as_json
from nmf2app.ui import blocks
from nmf2app.ui.scene_host import show_scene_alone

NOT_DROPPED = 180.0  # A turn beyond ±90° means that no start has been dropped.
WAITING = "Running ANLS from each point of the landscape…"


def show_landscape(analysis: Analysis, result: Comparison) -> None:
    """Under rank 3 it raises NoLandscapeError, and shows nothing."""
    with blocks.progress_bar() as report:
        found = survey(analysis, result, lambda share: report(share, WAITING))
    data = analysis.memo(
        ("landscape scene", found), lambda: as_json(landscape_data.payload(analysis, result))
    )
    show_scene_alone(
        "landscape.js",
        data,
        {"turn": NOT_DROPPED, "valley": 0, "follow": ""},
        limits={"turn": (-90, 90), "valley": (1, len(found.valleys))},
        show={"traces": True, "patterns": len(found.valleys) > 1},
    )
    if any(map(result.is_trapped, result.runs)):  # Otherwise the scene's own sentence says it all.
        blocks.sentence(narration.comparison(result))
    blocks.formula("landscape", "How the landscape is made")
    blocks.folded_figures(lambda: blocks.chart(valley_figure(found), "landscape"))
