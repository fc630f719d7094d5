"""The sign pattern of M₂, and the zero blocks that replace its negative corners."""

from nmf2app import narration
from nmf2app.figures import sign_patterns
from nmf2app.scenes import scene_data
from nmf2app.ui import blocks, controls, session, shell
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.scene_host import show_scene_alone

QDR_STAGE = 3
VIEWS = {
    "sorting": ("Sort by angle", ("original", "sorted")),
    "repair": ("After QDR and ANLS", ("qdr", "anls")),
}


@reruns_alone
def show_figures() -> None:
    titles = {key: title for key, (title, _) in VIEWS.items()}
    view = controls.segments("signs", "View", titles, label_visibility="collapsed")
    stages = VIEWS[view][1]
    blocks.charts({f"signs-{stage}": sign_patterns.staircase(analysis, stage) for stage in stages})


analysis = shell.open_page("Staircase")
blocks.require_rank_two(analysis)
data = analysis.memo("staircase scene", lambda: scene_data.staircase(analysis))
first = QDR_STAGE if session.current().controls.get("signs") == "repair" else 0
show_scene_alone("staircase.js", data, {"stage": first}, limits={"stage": (0, 4)})
if analysis.geometry.nonnegative:
    blocks.offer_example("staircase")
blocks.notes([*blocks.thinning(data), *narration.caveats(analysis)])
blocks.formula("staircase", "Why a staircase")
shell.next_page("Feasible_intervals", "When is there an exact NMF, and how many?")
blocks.folded_figures(show_figures)
