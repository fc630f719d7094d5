"""A figure as plain dicts, and the two ways out of it: to the browser, or to a `go.Figure`.

Plotly takes several times as long to check a figure as we take to describe it. So the pages send
descriptions, which the tests check, and only the public functions build Plotly's objects.
"""

import base64
import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ParamSpec

import numpy as np
import plotly.graph_objects as go
import plotly.io

Spec = dict[str, Any]
Arguments = ParamSpec("Arguments")

# The types that Plotly's JavaScript reads as bytes, and the keys under which it does not.
_BINARY_TYPES = {"f4", "f8", "i1", "i2", "i4", "u1", "u2", "u4"}
_ALWAYS_LISTS = {"range"}
_CONTAINERS = (dict, list, tuple, np.ndarray)


@dataclass(frozen=True, eq=False)
class Description:
    """The traces and the layout of a figure, under the keys that Plotly documents."""

    data: list[Spec]
    layout: Spec

    def to_dict(self) -> Spec:
        """A copy for the browser, with its arrays encoded as `go.Figure.to_dict` encodes them."""
        return _copied({"data": self.data, "layout": self.layout})

    def to_html(self, config: Spec, **options: Any) -> str:
        """The options are those of `plotly.io.to_html`."""
        return plotly.io.to_html(self.to_dict(), config, **{"validate": False} | options)

    def to_figure(self) -> go.Figure:
        """An ordinary, checked figure. Its margins grow to fit any titles that are added to it."""
        figure = go.Figure(self.data, self.layout)
        figure.layout.margin.autoexpand = None
        return figure


def public(describe: Callable[Arguments, Any]) -> Callable[Arguments, Any]:
    """The function for `nmf2app.figures`: it gives a `go.Figure` for each description."""

    @functools.wraps(describe)
    def draw(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Any:
        described = describe(*args, **kwargs)
        if isinstance(described, tuple):
            return tuple(each.to_figure() for each in described)
        return described.to_figure()

    # `help` and `pickle` must find the public function, and not the one that it calls.
    draw.__module__ = "nmf2app.figures"
    signature = inspect.signature(describe)
    is_single = signature.return_annotation is Description
    returned = go.Figure if is_single else tuple[go.Figure, ...]
    vars(draw)["__signature__"] = signature.replace(return_annotation=returned)
    return draw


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
