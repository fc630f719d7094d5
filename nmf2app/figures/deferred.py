"""A Plotly figure that stays a plain description until someone looks inside it.

Building Plotly's objects, and turning them back into a description for the browser, would take
nearly half of the server's time.
"""

import base64
from typing import Any

import numpy as np
import plotly.graph_objects as go

Spec = dict[str, Any]

# The types that Plotly's JavaScript reads as bytes, and the keys under which it does not.
_BINARY_TYPES = {"f4", "f8", "i1", "i2", "i4", "u1", "u2", "u4"}
_ALWAYS_LISTS = {"range"}
_CONTAINERS = (dict, list, tuple, np.ndarray)


class DeferredFigure(go.Figure):
    """`to_dict` needs no Plotly objects. Any other use turns this into an ordinary `go.Figure`."""

    def __init__(self, spec: Spec) -> None:
        self.__dict__["spec"] = spec  # A figure refuses attributes that Plotly does not know.

    def to_dict(self) -> Spec:
        return _copied(self.__dict__["spec"])

    def __getattr__(self, name: str) -> Any:
        """Python calls this for what is missing, which at first is all of a figure's state."""
        spec = self.__dict__.pop("spec")
        object.__setattr__(self, "__class__", go.Figure)
        go.Figure.__init__(self, spec["data"], spec["layout"], _validate=False)
        return getattr(self, name)


def height_of(figure: go.Figure) -> int:
    spec = vars(figure).get("spec")
    return (spec["layout"].get("height") if spec else figure.layout.height) or 450


def _copied(value: Any, key: str = "") -> Any:
    if isinstance(value, dict):
        return {name: _copied(item, name) for name, item in value.items() if item is not None}
    if isinstance(value, np.ndarray):
        return value.tolist() if key in _ALWAYS_LISTS else _as_bytes(value)
    if isinstance(value, list | tuple):
        return [_copied(item) if isinstance(item, _CONTAINERS) else item for item in value]
    return value


def _as_bytes(array: np.ndarray) -> Any:
    kind = array.dtype.str[1:]
    if kind not in _BINARY_TYPES or array.size == 0 or array.ndim == 0:
        return array.tolist()
    data = base64.b64encode(array.astype(f"<{kind}", copy=False).tobytes()).decode()
    shape = {"shape": ", ".join(map(str, array.shape))} if array.ndim > 1 else {}
    return {"dtype": kind, "bdata": data, **shape}
