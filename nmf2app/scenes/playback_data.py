"""The data of the scene that plays runs of ANLS."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from nmf2app import narration
from nmf2app.comparison import replay
from nmf2app.comparison.runs import Comparison, Run
from nmf2app.model.analysis import Analysis
from nmf2app.scenes.arrow_data import Data, rounded_array, short_names


def payload(analysis: Analysis, result: Comparison, runs: Sequence[Run]) -> Data:
    return of_frames(analysis, result, runs, *replay.frames_of_runs(analysis, runs))


def of_frames(
    analysis: Analysis,
    result: Comparison,
    runs: Sequence[Run],
    sweeps: list[int],
    run_frames: list[list[replay.Frame]],
) -> Data:
    followed, matrix, geometry = replay.followed(analysis), analysis.matrix, analysis.geometry
    counts = followed.rows.size, followed.columns.size
    # A half sweep is shown where the sweep before it is shown too, and some run has one.
    moments = [
        (index, half)
        for index, sweep in enumerate(sweeps)
        for half in (True, False)
        if not half or sweep - 1 in sweeps
    ]

    @cache  # A run that has stopped repeats its last frame.
    def arrows_of(frame: replay.Frame) -> Data:
        return _frame(frame, counts)

    def frame_data(run: Run, frames: list[replay.Frame], index: int, half: bool) -> Data:
        frame = frames[index]
        if half and sweeps[index] <= run.sweeps:
            frame = frame.halfway or frames[index - 1]
        solved = None if frame.sweep == 0 else "R" if frame.sweep % 1 else "L"
        return arrows_of(frame) | {
            "solved": solved,
            "excess": float(result.best.excess(frame.error)),
        }

    ends = [frames[-1] for frames in run_frames]
    said = [narration.ending(analysis, result, *each) for each in zip(runs, ends, strict=True)]
    sides = {
        "rows": (matrix.row_labels, followed.rows, geometry.psi),
        "columns": (matrix.column_labels, followed.columns, geometry.phi),
    }
    return {
        "times": [sweeps[index] - half / 2 for index, half in moments],
        "labels": {
            side: short_names(labels, indices) for side, (labels, indices, _) in sides.items()
        },
        "order": {
            side: np.argsort(-angles[indices], kind="stable").tolist()
            for side, (_, indices, angles) in sides.items()
        },
        "runs": [
            {
                "title": run.choice.title,
                "colour": run.choice.look.colour,
                "sweeps": run.sweeps,
                "frames": [frame_data(run, frames, *moment) for moment in moments],
            }
            for run, frames in zip(runs, run_frames, strict=True)
        ],
        "ending": " ".join(said),
        "note": followed.note,
    }


def _frame(frame: replay.Frame, counts: tuple[int, int]) -> Data:
    """The arrows that every frame follows. Their lengths only say whether they are drawn.

    The numbers stay in arrays, since there are too many to turn into lists.
    """
    data: Data = {"sweep": frame.sweep, "error": frame.error, "axes": frame.axes}
    data["zeros"] = dict(zip(("rows", "columns"), frame.zeros, strict=True))
    for side, angles, factor, count in (
        ("rows", frame.geometry.psi, frame.factors[0], counts[0]),
        ("columns", frame.geometry.phi, frame.factors[1], counts[1]),
    ):
        has_angle = np.isfinite(angles[:count])
        data[side] = {
            "angles": np.where(has_angle, angles[:count], 0).round(4),
            "lengths": has_angle.astype(int),
            "factor": rounded_array(factor[:count], 3),
        }
    return data
