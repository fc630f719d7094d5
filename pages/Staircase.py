"""The sign pattern of M₂, and the zero blocks that replace its negative corners."""

from nmf2app import figures, narration
from nmf2app.ui import blocks, controls, shell

VIEWS = {
    "sorting": ("Sort by angle", ("original", "sorted")),
    "repair": ("After QDR and ANLS", ("qdr", "anls")),
}

analysis = shell.open_page("Staircase")
blocks.require_rank_two(analysis)
view = controls.segments(
    "signs", "View", {key: title for key, (title, _) in VIEWS.items()}, label_visibility="collapsed"
)
blocks.charts({f"signs-{stage}": figures.staircase(analysis, stage) for stage in VIEWS[view][1]})
blocks.sentence(
    narration.corners(analysis) if view == "sorting" else narration.zero_blocks(analysis)
)
if analysis.geometry.nonnegative:
    blocks.offer_example("staircase")
blocks.notes(narration.caveats(analysis))
blocks.formula("staircase", "Why a staircase")
shell.next_page("Feasible_intervals", "When is there an exact NMF, and how many?")
