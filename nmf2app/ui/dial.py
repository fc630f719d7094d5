"""The dial on a page."""

import math
from collections.abc import Sequence

from nmf2app.model.analysis import Analysis
from nmf2app.scenes import dial_data
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, session
from nmf2app.ui.scene_host import Value, show_scene

ANGLES = ("theta1", "theta2")


def dial(
    analysis: Analysis,
    names: tuple[str, str] = ANGLES,
    *,
    exercise: bool = False,
    hide: Sequence[str] = (),
    below: float = 0,
) -> tuple[float, float]:
    """Draw the dial, and return θ₁ and θ₂ as last let go. They are kept in the controls `names`.

    An exercise has no sandbox and no button to QDR's angles.
    """

    def adopt(angles: dict[str, list[float]]) -> None:
        try:
            session.current().choose(chosen_matrix.own(dial_data.adopted(analysis, angles)))
        except ValueError as error:
            session.current().problem = str(error)

    data = analysis.memo("dial", lambda: dial_data.payload(analysis))
    defaults: dict[str, Value] = dict(zip(ANGLES, map(math.degrees, data["first"]), strict=True))
    state = show_scene(
        "dial.js",
        data,
        defaults if exercise else defaults | {"sandbox": False, "moved": ""},
        limits=dict.fromkeys(ANGLES, (0, 90)),
        prefix=names[0].removesuffix(ANGLES[0]),
        show={"bar": not exercise} | dict.fromkeys(hide, False),
        actions={"adopt": adopt},
        below=below,
    )
    if data["note"]:
        blocks.notes([f"{data['note']}. The curves and their values count every arrow."])
    return math.radians(state["theta1"]), math.radians(state["theta2"])
