"""The dict of a finished figure, changed in place: larger for a projector, plainer for a paper."""

from typing import Any

from nmf2app.figures.description import Spec

BASE_FONT = 13
TITLE_ROOM = 36
PRINT_WIDTH = 605  # This is 16 cm at 96 pixels to the inch.


def enlarge(spec: Spec, scale: float, height: int, least_font: float = 0) -> None:
    """Text, markers, lines and margins times `scale`, and no text under `least_font` pixels."""
    layout = spec["layout"]
    # Streamlit's theme gives these their own sizes, unless the figure does.
    for name in {"xaxis", "yaxis", *(key for key in layout if key[1:5] == "axis")}:
        _default_font(layout, name, "tickfont")
        _default_font(layout, name, "title", "font")
    for path in (("font",), ("legend", "font"), ("hoverlabel", "font")):
        _default_font(layout, *path)
    for trace in spec["data"]:
        if "colorbar" in trace:
            _default_font(trace, "colorbar", "tickfont")
    _scale_sizes(spec, scale, least_font)
    for side in set("lrtb") & set(layout.get("margin", ())):
        layout["margin"][side] *= scale
    layout["height"] = height


def prepare_for_paper(spec: Spec, *, white: bool, title: bool) -> None:
    """With `white`, dark text on white in any theme. A note under the title always stays."""
    layout = spec["layout"]
    if white:
        layout["paper_bgcolor"] = "white"
        layout.setdefault("font", {})["color"] = "#222222"
    heading = layout.get("title", {})
    if not title and heading.get("text"):
        note = heading.pop("subtitle", {})
        heading |= {"text": note.get("text", ""), "font": note.get("font", {})}
        margin = layout.setdefault("margin", {})
        margin["t"] = max(8, margin.get("t", 0) - TITLE_ROOM)


def _default_font(spec: Spec, *path: str) -> None:
    for name in path:
        if isinstance(spec.get(name), str):
            spec[name] = {"text": spec[name]}
        spec = spec.setdefault(name, {})
    spec.setdefault("size", BASE_FONT)


def _scale_sizes(spec: Any, scale: float, least_font: float, name: str = "") -> None:
    if isinstance(spec, dict):
        if isinstance(spec.get("size"), int | float) and name.endswith(("font", "marker")):
            spec["size"] = max(spec["size"] * scale, least_font if name.endswith("font") else 0)
        for key in {"line": ["width"], "title": ["standoff"]}.get(name, []):
            if isinstance(spec.get(key), int | float):
                spec[key] *= scale
        for key, value in spec.items():
            _scale_sizes(value, scale, least_font, key)
    elif isinstance(spec, list | tuple) and spec and isinstance(spec[0], dict):
        for item in spec:
            _scale_sizes(item, scale, least_font, name)
