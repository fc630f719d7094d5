"""The control that gives rows and columns their roles."""

import streamlit as st

from nmf2app.readers.problems import listed
from nmf2app.text import markdown
from nmf2app.ui.importer.draft import Draft
from nmf2app.ui.trimming import MOST_LABELS

_IN_A_MATRIX = {
    "entry": "Data",
    "label": "Label",
    "annotation": "Annotation",
    "ignored": "Left out",
}
_IN_A_LIST = {
    "label": "Row name",
    "key": "Column name",
    "value": "Value",
    "annotation": "Annotation",
    "ignored": "Left out",
}
_IN_A_STACK = {
    "column": {"label": "Axis", "value": "Value"},
    "row": {"entry": "Data", "ignored": "Left out"},
}
_HELP = (
    "Only data is factorized. Labels name it. An annotation, such as a class or a length, stays "
    "beside the matrix, and can colour the groups."
)


def show_roles(draft: Draft, key: str) -> None:
    kinds = [kind for kind in ("column", "row") if kind in draft.plan.roles]
    if not kinds:
        return
    with st.expander("Choose data, labels and annotations", key=f"{key}_roles"):
        kind = st.segmented_control(
            "Side",
            kinds,
            default=kinds[0],
            required=True,
            format_func=lambda kind: f"{kind.capitalize()}s",
            key=f"{key}_roles_side",
            label_visibility="collapsed",
        )
        kind = kind if kind in kinds else kinds[0]
        roles = draft.roles[kind]
        is_list = kind == "column" and draft.plan.answers().get("layout") in ("edges", "long")
        titles = _IN_A_LIST if is_list else _IN_A_MATRIX
        if draft.options.stack:
            titles = _IN_A_STACK[kind]
        aside = [name for name, role in roles.items() if role != "entry"]
        for role, title in titles.items():
            if names := [name for name in aside if roles[name] == role]:
                st.caption(f"**{title}:** {markdown(listed(names, 6))}")
        chosen = st.multiselect(
            f"{kind.capitalize()}s to change",
            list(dict.fromkeys([*list(roles)[:MOST_LABELS], *aside[:MOST_LABELS]])),
            accept_new_options=len(roles) > MOST_LABELS,
            placeholder=f"Choose {kind}s",
            key=f"{key}_roles_{kind}s",
        )
        if chosen := [name for name in chosen if name in roles]:
            _show_choice(draft, f"{key}_role", kind, chosen, titles)


def _show_choice(
    draft: Draft, key: str, kind: str, names: list[str], titles: dict[str, str]
) -> None:
    def apply() -> None:
        if role := st.session_state[key]:
            draft.take({f"{kind}_roles": [f"{name}={role}" for name in names]})

    present = {draft.roles[kind][name] for name in names}
    st.session_state[key] = present.pop() if len(present) == 1 and present <= {*titles} else None
    st.segmented_control(
        "Role", list(titles), format_func=titles.__getitem__, key=key, on_change=apply, help=_HELP
    )
