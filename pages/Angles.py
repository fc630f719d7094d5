"""The rows and columns as arrows, before and after QDR's clipping."""

from nmf2app import figures, narration
from nmf2app.ui import blocks, controls, shell

analysis = shell.open_page("Angles")
blocks.require_rank_two(analysis)
true_lengths = controls.stored("lengths", 0, 0, 1) == 1
blocks.charts(
    {
        "angles": figures.angles(analysis, true_lengths=true_lengths),
        "angles-after-clipping": figures.angles(analysis, clipped=True, true_lengths=true_lengths),
    }
)
blocks.sentence(narration.widest_pair(analysis), narration.clipping(analysis))
controls.toggle("lengths", "True lengths")
blocks.notes(narration.caveats(analysis))
blocks.formula("angles")
shell.next_page("Staircase", "Where do the negative entries sit?")
