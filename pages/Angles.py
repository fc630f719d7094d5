"""The rows and columns as arrows, before and after QDR's clipping."""

from nmf2app import narration
from nmf2app.figures import arrows
from nmf2app.scenes import scene_data
from nmf2app.ui import blocks, controls, shell
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.scene_host import show_scene


def show_figures(lengths: bool) -> None:
    blocks.charts(
        {
            "angles": arrows.angles(analysis, true_lengths=lengths),
            "angles-after-clipping": arrows.angles(analysis, clipped=True, true_lengths=lengths),
        }
    )


@reruns_alone
def show_pictures() -> None:
    state = show_scene("angles.js", data, {"layer": 0, "lengths": False}, limits={"layer": (0, 3)})
    blocks.notes([*blocks.thinning(data), *narration.caveats(analysis)])
    blocks.formula("angles")
    shell.next_page("Staircase", "Where do the negative entries sit?")
    blocks.folded_figures(lambda: show_figures(state["lengths"]))


analysis = shell.open_page("Angles")
blocks.require_rank_two(analysis)
colour = ""
if names := [*analysis.matrix.row_annotations, *analysis.matrix.column_annotations]:
    options = {"": "Colour by side"} | {name: f"Colour by {name}" for name in names}
    with shell.beside_title():
        colour = controls.select("colour", "Colour", options, label_visibility="collapsed")
data = analysis.memo(f"angles scene {colour}", lambda: scene_data.angles(analysis, colour))
show_pictures()
