"""Turn the cones by hand, or follow QDR as it does so."""

from nmf2app import narration
from nmf2app.scenes import scene_data
from nmf2app.ui import blocks, controls, shell
from nmf2app.ui.dial import dial
from nmf2app.ui.scene_host import show_scene_alone

VIEWS = {"hand": "By hand", "steps": "QDR, step by step"}

analysis = shell.open_page("Dial")
blocks.require_rank_two(analysis)
with shell.beside_title():
    view = controls.segments("dial", "View", VIEWS, label_visibility="collapsed")
if view == "hand":
    dial(analysis)
    keys = "Tab to a handle, then use the arrow keys, with Shift for fine steps."
else:
    data = analysis.memo("steps scene", lambda: scene_data.qdr_steps(analysis))
    show_scene_alone("qdr_steps.js", data, {"step": 0}, limits={"step": (0, 7)})
    blocks.notes(blocks.thinning(data))
    keys = "Tab to a step, then use the left and right arrow keys."
blocks.notes(
    [
        f"Point at a cell or an arrow to see how they belong together. By keyboard: {keys}",
        *narration.caveats(analysis),
    ]
)
blocks.formula("dial")
shell.next_page("Objective", "How QDR finds the best angles exactly.")
