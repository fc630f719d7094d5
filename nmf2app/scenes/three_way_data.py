"""The data of the three-way scene."""

import math

from nmf2app.model.analysis import Analysis
from nmf2app.scenes.arrow_data import Data, arrows, shown_of, sides
from nmf2core import Geometry, InputError
from nmf2core.toolkit import widest_angles

ANGLES = ("a1", "b1", "a2", "b2")


def payload(analysis: Analysis) -> Data:
    """The arrows of the best nonnegative fit, which unlike M₂ always has three such factors."""
    if analysis.fitted.rank < 2:
        raise InputError("The best fit has only one component, so M has nothing to show.")
    data, fitted = arrows(analysis), sides(analysis.fitted, shown_of(analysis))
    for side, drawn in fitted.items():
        data[side] |= drawn
    return data | of_all_arrows(analysis.fitted)


def of_all_arrows(geometry: Geometry) -> Data:
    """What the scene cannot work out if some arrows are left out. Angles are in degrees."""
    rows, columns = geometry.points
    return {
        "tight": dict(zip(ANGLES, map(math.degrees, widest_angles(geometry)), strict=True)),
        "moments": {"rows": (rows.T @ rows).tolist(), "columns": (columns.T @ columns).tolist()},
    }
