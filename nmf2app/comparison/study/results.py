"""What a study has found so far, packed into a few dozen bytes for each run."""

from collections import Counter
from typing import TextIO

import numpy as np
import pandas as pd

from nmf2app.comparison.methods import METHODS
from nmf2app.comparison.study.settings import FILES, Settings
from nmf2app.comparison.study.trials import Case, Measurement, Trial
from nmf2app.text import shorten, spreadsheet_text

MAX_REASON = 600
CSV_COLUMNS = [
    *("kind", "rows", "columns", "seed", "start", "seconds", "sweeps", "start_error", "error"),
    *("best_error", "distance", "certified", "accuracy", "start_accuracy", "trapped"),
]
_TYPES = {int: "i4", float: "f8", bool: "?"}


def _record(numbers: list[str], fields: type) -> np.dtype:
    annotated = [(name, _TYPES[kind]) for name, kind in fields.__annotations__.items()]
    return np.dtype([(name, "i4") for name in numbers] + annotated)


_CASE, _RUN = _record(["trial", "file"], Case), _record(["case"], Measurement)


class Results:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.done = 0  # trials, with a matrix or without
        self.skipped: dict[int, str] = {}  # why, by the file's position
        self.doubts: dict[int, str] = {}
        self.failure_counts: Counter[str] = Counter()
        self.first_failures: dict[str, tuple[int, str]] = {}  # for a start, the case and the reason
        self._cases, self._runs = bytearray(), bytearray()

    @property
    def cases(self) -> int:
        """How many trials had a matrix."""
        return len(self._cases) // _CASE.itemsize

    @property
    def runs(self) -> int:
        return len(self._runs) // _RUN.itemsize

    @property
    def undrawn(self) -> int:
        """How many trials of a class drew no nontrivial matrix."""
        return 0 if self.settings.kind == FILES else self.done - self.cases

    def add(self, trial: Trial) -> None:
        if trial.skipped:
            self.skipped[trial.file] = shorten(trial.skipped, MAX_REASON)
        if trial.doubts:
            self.doubts[trial.file] = shorten(" ".join(trial.doubts), MAX_REASON)
        if trial.case:
            case = self.cases
            self._cases += np.array([(trial.number, trial.file, *trial.case)], _CASE).tobytes()
            self._runs += np.array([(case, *run) for run in trial.measurements], _RUN).tobytes()
            for start, reason in trial.failures.items():
                self.failure_counts[start] += 1
                self.first_failures.setdefault(start, (case, reason))
        self.done += 1

    def case(self, index: int) -> dict[str, int]:
        """The `trial`, `file`, `rows` and `columns` of a case."""
        record = np.frombuffer(self._cases, _CASE)[index]
        return {name: int(record[name]) for name in ("trial", "file", "rows", "columns")}

    def name(self, index: int) -> str:
        """What to call a case."""
        case, settings = self.case(index), self.settings
        if settings.kind != FILES:
            return f"{case['rows']:,} rows, seed {settings.seed_of(case['trial'])}"
        trial = f", trial {case['trial'] + 1}" if settings.trials > 1 else ""
        return shorten(settings.files[case["file"]].name, 60) + trial

    def table(self) -> pd.DataFrame:
        """A line for each run. It is several times as large as this object, so do not keep it.

        Accuracy is an error divided by the best error known for its matrix. Where the best fit
        is exact, it is 1 + error / ‖N‖.
        """
        settings = self.settings
        runs = np.frombuffer(self._runs, _RUN)
        cases = np.frombuffer(self._cases, _CASE)[runs["case"]]
        table = pd.DataFrame(
            {name: part[name] for part in (runs, cases) for name in part.dtype.names or ()}
        )
        seeds = np.array([settings.seed_of(trial) for trial in range(settings.trials)])
        return table.assign(
            start=pd.Categorical.from_codes(runs["start"], pd.Index(settings.starts)),
            seed=seeds[cases["trial"]],
            accuracy=1 + (table.error - table.best_error) / table.unit,
            start_accuracy=1 + (table.start_error - table.best_error) / table.unit,
        ).drop(columns=["unit", "trial"])

    def write_csv(self, target: TextIO) -> None:
        table, columns = self.table().assign(kind=self.settings.kind), CSV_COLUMNS
        if self.settings.kind == FILES:
            names = np.array([spreadsheet_text(file.name) for file in self.settings.files], object)
            table, columns = table.assign(file=names[table.file]), [*columns, "file"]
        table.to_csv(target, columns=columns, index=False, lineterminator="\n")


def title_of(start: object) -> str:
    """The title of a start, given its key as pandas hands it back."""
    return METHODS[str(start)].title
