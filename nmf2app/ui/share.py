"""The Share box: a link, its QR code, and a workspace file."""

from functools import partial
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import segno
import streamlit as st

from nmf2app.exports.snippet import file_stem
from nmf2app.sharing import links
from nmf2app.sharing.workspace import SUFFIX, Workspace, workspace_bytes
from nmf2app.ui import session

CLIPBOARD = (Path(__file__).parent / "clipboard.js").read_text(encoding="utf-8")
MAX_QR_CHARACTERS = 1000  # A longer link makes a code too fine to scan across a room.


def share_box() -> None:
    """It is filled only while it is open."""
    box = st.popover("Share", icon=":material/link:", key="share", on_change="rerun")
    if not box.open:
        return
    state = session.current()
    matrix = state.chosen.analysis.matrix
    with box, st.container(key="share-box"):
        if state.chosen.recipe == links.TOO_BIG:
            st.write("This matrix is too big for a link. Share a workspace file instead.")
        else:
            _link(f"{st.context.url or ''}?{urlencode(state.query)}")
        st.download_button(
            "Workspace file",
            partial(workspace_bytes, Workspace(matrix, state.page, dict(state.controls))),
            file_stem(matrix.name) + SUFFIX,
            "application/octet-stream",
            icon=":material/download:",
            on_click="ignore",
        )
        st.caption("It holds the same at any size. To open it, upload it on the Matrix page.")


def _link(link: str) -> None:
    st.components.v2.component("nmf2_clipboard", js=CLIPBOARD)(key="clipboard")
    st.write("This link opens this page, with this matrix and these controls.")
    st.code(link, language=None, wrap_lines=True, height=90)
    if urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1"):
        st.caption(
            "“localhost” means the reader’s own machine. For a class, start with "
            "`nmf2 --address 0.0.0.0` and open the explorer by this machine’s network address."
        )
    elif len(link) > MAX_QR_CHARACTERS:
        st.caption("This link holds the matrix itself, which makes it too long for a QR code.")
    else:
        code = segno.make_qr(link).svg_data_uri(light="white", omitsize=True)
        st.html(f'<img class="qr-code" alt="The link as a QR code" src="{code}">')
