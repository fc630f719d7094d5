"""The dial on a page."""

import math
from collections.abc import Sequence

from nmf2app.model.analysis import Analysis
from nmf2app.scenes import dial_data
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, session
from nmf2app.ui.scene_host import Value, show_scene_alone

ANGLES = ("theta1", "theta2")


def dial(analysis: Analysis, *, hide: Sequence[str] = (), below: float = 0) -> None:
    """Draw the dial without the parts in `hide`, and leave `below` rem of the window under it."""

    def adopt(angles: dict[str, list[float]]) -> None:
        try:
            session.current().choose(chosen_matrix.own(dial_data.adopted(analysis, angles)))
        except ValueError as error:
            session.current().problem = str(error)

    data = analysis.memo("dial", lambda: dial_data.payload(analysis))
    defaults: dict[str, Value] = dict(zip(ANGLES, map(math.degrees, data["first"]), strict=True))
    show_scene_alone(
        "dial.js",
        data,
        defaults | {"sandbox": False, "moved": ""},
        limits=dict.fromkeys(ANGLES, (0, 90)),
        show=dict.fromkeys(hide, False),
        actions={"adopt": adopt},
        below=below,
    )
    if data["note"]:
        blocks.notes([f"{data['note']}. The curves and their values count every arrow."])
