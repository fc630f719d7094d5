"""A picture as the current matrix: showing it, and offering its absorbance or its shape."""

import streamlit as st

from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import likely_square_image
from nmf2app.readers import ReadOptions
from nmf2app.readers.changes.applying import apply_changes
from nmf2app.readers.changes.pixels import LIGHT_GROUND, colour_image, suits_absorbance
from nmf2app.ui import changing, session
from nmf2app.ui.streamlit_private import Container


def beside_picture(analysis: Analysis) -> Container:
    """Shows the picture that the matrix holds, if it holds one. Returns the place beside it."""
    if (image := analysis.memo("colour image", lambda: colour_image(analysis.matrix))) is None:
        return st.container()
    left, right = st.columns(2, vertical_alignment="center")
    left.image(image, "The picture, as it was read", width="stretch", output_format="JPEG")
    return right


def offer_absorbance(analysis: Analysis) -> bool:
    """For a picture with a light ground, a sentence and a button. Says whether it drew them."""
    if not analysis.memo("suits absorbance", lambda: suits_absorbance(analysis.matrix)):
        return False
    with st.container(horizontal=True, vertical_alignment="center", key="absorbance-offer"):
        st.info(LIGHT_GROUND)
        st.button("Use absorbance", type="primary", on_click=_use_absorbance, args=(analysis,))
    return True


def point_to_shape(analysis: Analysis) -> None:
    if likely := likely_square_image(analysis):
        kind, width = likely
        st.info(
            f"The {kind}s look like the pixels of an image, {width} high and {width} wide. "
            "If they are, say so under **View**."
        )


def _use_absorbance(analysis: Analysis) -> None:
    if analysis is session.current().chosen.analysis:  # A second click can arrive after the first.
        matrix = apply_changes(analysis.matrix, ReadOptions(absorbance=True))
        changing.adopt(matrix, "absorbance", {"absorbance": True})
