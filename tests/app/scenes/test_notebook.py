import numpy as np
import pytest

from nmf2app import scenes
from nmf2core import InputError
from tests.cases import STAIRS


def test_a_scene_needs_rank_two():
    with pytest.raises(InputError, match="rank 1"):
        scenes.dial(np.ones((3, 3)))


@pytest.mark.parametrize("starts", ["qdr", [], ["qdr", "nope"]])
def test_the_playback_refuses_what_is_no_list_of_starts(starts):
    with pytest.raises(InputError, match="start"):
        scenes.playback(STAIRS, starts=starts)
