"""Every control name that a released link can hold still changes what its page shows.

Add to this list; never remove or change an entry. It holds those of 69403c4 and fcbfd11.
"""

import re
from functools import cache

import pytest
from streamlit.testing.v1 import AppTest

from nmf2app.ui.pages import PAGES
from scripts.browsing import ROOT

GENERATING = "source=generate"
# The page, the rest of the link, and the control with a value that is not its default.
CONTROLS = [
    ("Angles", "", "image=png"),
    *((page, "", control) for page in ("", "Dial") for control in ("theta1=12", "theta2=12")),
    *((page, "", "sandbox=1") for page in ("", "Dial")),
    *((page, "sandbox=1", "moved=r0_10") for page in ("", "Dial")),
    ("Learn", "", "lesson=anls"),
    ("Learn", "", "instance=3"),
    ("Learn", "lesson=arrows", "answer_arrows_0_entry=2.5"),
    *(("Matrix", "", f"source={name}") for name in ("paste", "edit", "generate", "examples")),
    ("Matrix", "", "rank_two=1"),
    *(("Matrix", GENERATING, control) for control in ("family=C", "draw=4", "only_nontrivial=0")),
    *(("Matrix", GENERATING, control) for control in ("B_rows=7", "B_columns=7", "B_noise=0.3")),
    ("Matrix", f"{GENERATING}&family=A2", "A2_rows=7"),
    ("Angles", "", "lengths=1"),
    ("Staircase", "", "signs=repair"),
    *(("Feasible_intervals", "", control) for control in ("alpha1=12", "alpha2=12", "repaired=1")),
    *(("Objective", "", control) for control in ("piece1=1", "piece2=1", "whole=1")),
    ("Convergence", "race=curves", "race=playback"),
    ("Convergence", "race=playback", "race=curves"),
    *(("Convergence", "race=curves", control) for control in ("by=time", "epsilon=1e-07")),
    *(("Convergence", "race=curves", control) for control in ("seeds=1", "first_seed=5")),
    ("Convergence", "race=curves", "accelerated=1"),
    *(("Convergence", "race=playback", control) for control in ("left=spa", "right=qdr")),
    ("Three-way", "example=karate", "three_way=angles"),
    *(("Three-way", "example=paper", f"{name}=20") for name in ("a1", "b1", "a2", "b2")),
    ("Three-way", "example=paper", "solid=1"),
    *(("Experiments", "", control) for control in ("class=B", "study_seed=3", "starts=qdr,spa")),
    *(("Experiments", "", control) for control in ("C_sizes=5", "C_trials=3", "C_epsilon=1e-02")),
    *(("Angles", "", control) for control in ("present=1", "theme=dark", "print=1", "titles=0")),
    *(("", "", "home=geometry"), ("Angles", "", "layer=2"), ("Staircase", "", "stage=2")),
    *(("Feasible_intervals", "", "side=1"), ("Objective", "", "which=1")),
    *(("Dial", "", "dial=steps"), ("Dial", "dial=steps", "step=3")),
    ("Convergence", "race=playback", "sweep=2"),
    *(("Convergence", "", control) for control in ("turn=20", "valley=1", "follow=qdr")),
    *(("Groups", "example=karate", control) for control in ("row_cut=9", "column_cut=9")),
    *(("Groups", "example=karate", control) for control in ("colour=club", "find=Hi", "leaves=3")),
    *(("Groups", "example=karate", control) for control in ("node=2", "figures=1")),
    ("Experiments", "", "class=files"),
    ("", "home=geometry", "home=idea"),
    ("Convergence", "race=curves", "race=landscape"),
]


@pytest.fixture(autouse=True)
def one_visitor(monkeypatch):
    monkeypatch.setattr("nmf2app.ui.visitor.secret", lambda: "0" * 32)


@cache
def shown(page, *settings):
    """All that the server sends to the browser, without the links that only repeat the address."""
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    app.switch_page(PAGES[page].script)
    pairs = (pair.split("=") for setting in settings for pair in setting.split("&") if pair)
    app.query_params = {"v": "1", "example": "staircase", **dict(pairs)}
    app.run()
    assert not app.exception
    sent = [str(getattr(element, "proto", "")) for element in (*app.main, *app.sidebar)]
    return [re.sub(r'\b\w*(id|url): ".*"', "", text) for text in sent if "example=" not in text]


@pytest.mark.parametrize(("page", "rest", "control"), CONTROLS)
def test_a_control_changes_its_page(page, rest, control):
    assert shown(page, rest, control) != shown(page, rest)


@pytest.mark.parametrize(("page", "rest"), sorted({case[:2] for case in CONTROLS}))
def test_an_unknown_control_changes_nothing(page, rest):
    """Without this, the test above could pass on any difference between two runs."""
    assert shown(page, rest, "unknown=1") == shown(page, rest)
