"""Turn the cones by hand, or drag the points themselves."""

from nmf2app import narration
from nmf2app.ui import blocks, shell
from nmf2app.ui.dial import dial

analysis = shell.open_page("Dial")
blocks.require_rank_two(analysis)
dial(analysis)
blocks.notes(
    [
        "Point at a cell or a point to see how they belong together. By keyboard: Tab to a handle, "
        "then the arrow keys, with Shift for fine steps.",
        *narration.caveats(analysis),
    ]
)
blocks.formula("dial")
shell.next_page("Objective", "How QDR finds the best angles exactly.")
