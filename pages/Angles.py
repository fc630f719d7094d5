"""The rows and columns as arrows, before and after QDR's clipping."""

from nmf2app import figures, narration
from nmf2app.scenes import scene_data
from nmf2app.ui import blocks, shell
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.scene_host import show_scene


@reruns_alone
def show_pictures() -> None:
    state = show_scene("angles.js", data, {"layer": 0, "lengths": False}, limits={"layer": (0, 3)})
    blocks.notes([*blocks.thinning(data), *narration.caveats(analysis)])
    blocks.formula("angles")
    shell.next_page("Staircase", "Where do the negative entries sit?")

    blocks.figures_heading()
    lengths = state["lengths"]
    blocks.charts(
        {
            "angles": figures.angles(analysis, true_lengths=lengths),
            "angles-after-clipping": figures.angles(analysis, clipped=True, true_lengths=lengths),
        }
    )
    blocks.sentence(narration.widest_pair(analysis), narration.clipping(analysis))


analysis = shell.open_page("Angles")
blocks.require_rank_two(analysis)
data = analysis.memo("angles scene", lambda: scene_data.angles(analysis))
show_pictures()
