"""A colour picture as the current matrix: showing it, and offering its absorbance."""

import streamlit as st

from nmf2app.model.analysis import Analysis
from nmf2app.readers import ReadOptions
from nmf2app.readers.changes import apply_changes
from nmf2app.readers.pixels import LIGHT_GROUND, colour_image, suits_absorbance
from nmf2app.ui import changing, session

_HEIGHT = 20  # in rem


def show_picture(analysis: Analysis) -> None:
    if (image := analysis.memo("colour image", lambda: colour_image(analysis.matrix))) is None:
        return
    height, width = image.shape[:2]
    scale = _HEIGHT * session.current().window.rem / max(height, width)
    caption = "The picture whose pixels are factorized"
    st.image(image, caption, width=max(1, round(scale * width)), output_format="JPEG")


def offer_absorbance(analysis: Analysis) -> None:
    """For a picture with a light ground, a sentence and a button. For any other matrix, nothing."""
    if not analysis.memo("suits absorbance", lambda: suits_absorbance(analysis.matrix)):
        return
    with st.container(horizontal=True, vertical_alignment="center", key="absorbance-offer"):
        st.info(LIGHT_GROUND)
        st.button("Use absorbance", type="primary", on_click=_use_absorbance, args=(analysis,))


def _use_absorbance(analysis: Analysis) -> None:
    if analysis is session.current().chosen.analysis:  # A second click can arrive after the first.
        changing.adopt(apply_changes(analysis.matrix, ReadOptions(absorbance=True)), "absorbance")
