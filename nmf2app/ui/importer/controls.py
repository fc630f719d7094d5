"""The controls that say how a file is read. Only those that apply are shown."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from nmf2app.readers.changes.annotating import PARTS
from nmf2app.readers.options import ANNOTATIONS, CODE_PAGES, DELIMITERS, changed
from nmf2app.ui.importer.draft import Draft
from nmf2app.ui.importer.roles import show_roles
from nmf2app.ui.trimming import extent, range_boxes, typed_range

_WIDTH = 200  # two to a row

_MENUS: dict[str, dict[Any, str]] = {
    "layout": {"table": "A matrix", "edges": "An edge list", "long": "Row, column, value"},
    "delimiter": {name: name.capitalize() for name in DELIMITERS},
    "decimal": {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"},
    "encoding": {"utf-8": "UTF-8", "utf-16": "UTF-16", **CODE_PAGES},
    "missing": {
        None: "Ask me",
        "zero": "Fill with zero",
        "mean": "Fill with column mean",
        "fit": "Fill with a rank-2 fit",
        "drop-rows": "Drop their rows",
        "drop-columns": "Drop their columns",
    },
    "negative": {None: "Ask me", "clip": "Clip to zero", "shift": "Shift all entries up"},
}
_PARTS = {
    "member": "File in the archive",
    "sheet": "Sheet",
    "variable": "Variable",
    "frame": "Frame",
    "band_axis": "The axis that gives the columns",
}
_UNCHOSEN = {"frame": "All, as the bands of one image"}
_READING = {
    "layout": "The table is",
    "delimiter": "Delimiter",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "skip_rows": "Lines above the table",
    "label_columns": "Label columns",
    "header": "First row is a header",
    "corner": "Header has a corner cell",
    "undirected": "Edges go both ways",
    "keep_totals": "Keep totals",
    "full_size": "Keep the full size",
    "bits": "Bits in use",
    "absorbance": "Take absorbance",
    "missing": "Missing entries",
    "negative": "Negative entries",
}


def show_controls(draft: Draft, key: str, is_file: bool) -> None:
    given = changed(draft.options)
    settings = draft.plan.answers() | given
    if not is_file:
        settings.pop("encoding", None)
    has_subtotals = any(each.evidence == "subtotals" for each in draft.plan.decisions)
    if "keep_totals" not in given and not has_subtotals:  # A grand total has a button, and a role.
        settings.pop("keep_totals", None)
    if "frame" in draft.plan.choices:  # Only a picture has frames.
        settings["absorbance"] = draft.options.absorbance
    control = partial(_control, draft, key)
    for name, label in _PARTS.items():  # This is the first thing that a user looks for.
        if len(choices := draft.plan.choices.get(name, [])) > 1:
            menu: dict[Any, str] = (
                {} if name in settings else {None: _UNCHOSEN.get(name, "Choose one")}
            )
            control(name, label, settings.get(name), menu | {each: each for each in choices})
    show_roles(draft, key)
    _annotation_controls(draft, key, settings)
    if names := [name for name in _READING if name in settings]:
        with st.expander("Read it differently", key=f"{key}_reading"), _row():
            for name in names:
                control(name, _READING[name], settings[name], _MENUS.get(name))
    if given:
        st.button(
            "Undo my choices",
            key=f"{key}_reset",
            on_click=draft.reset,
            type="tertiary",
            icon=":material/undo:",
        )


def show_ranges(draft: Draft, key: str) -> None:
    """Offer a range where it is part of reading: in a stack, or before a remedy is chosen.

    The noisy ends of spectra are often what holds the gaps and the negative entries.
    """
    for lines in "columns", "rows":
        name = f"keep_{lines}"
        kept, box = getattr(draft.options, name), f"{key}_{name}"
        is_offered = kept or draft.refusal or (draft.options.stack and lines == "columns")
        if is_offered and draft.parsed and (whole := extent(draft.parsed, lines)):
            range_boxes(box, lines, whole, kept, partial(_take_range, draft, name, box))


def _take_range(draft: Draft, name: str, box: str) -> None:
    draft.change({name: typed_range(box)})


def _annotation_controls(draft: Draft, key: str, settings: Mapping[str, Any]) -> None:
    """Another table of the same file can describe the rows or the columns."""
    others = [
        choice
        for part in PARTS
        for choice in draft.plan.choices.get(part, [])
        if choice != settings.get(part)
    ]
    if others and (draft.parsed or settings.keys() & ANNOTATIONS):
        menu: dict[Any, str] = {None: "Nothing"} | {name: name for name in others}
        with st.expander("Attach another table of this file", key=f"{key}_attaching"), _row():
            for name, kind in ANNOTATIONS.items():
                _control(draft, key, name, f"Describe the {kind}s with", settings.get(name), menu)


def _row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom")


def _bound(draft: Draft, key: str, name: str, shown: Any, back: Callable[[Any], Any]) -> Any:
    """The arguments that tie a widget to an option. The draft is the truth; widgets mirror it."""
    key = f"{key}_{name}"
    st.session_state[key] = shown
    return {"key": key, "on_change": lambda: draft.change({name: back(st.session_state[key])})}


def _control(
    draft: Draft, key: str, name: str, label: str, value: Any, menu: Mapping[Any, str] | None
) -> None:
    if menu is not None:
        menu = {**menu, value: menu.get(value, str(value))}
        values = {text: each for each, text in menu.items()}
        bound = _bound(draft, key, name, menu[value], values.get)
        is_wide = name in _PARTS
        st.selectbox(label, list(values), width="stretch" if is_wide else _WIDTH, **bound)
    elif isinstance(value, bool):
        st.checkbox(label, width=_WIDTH, **_bound(draft, key, name, value, bool))
    else:
        least, most = (1, 16) if name == "bits" else (0, None)
        st.number_input(label, least, most, width=_WIDTH, **_bound(draft, key, name, value, int))
