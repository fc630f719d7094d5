"""A file on its way to becoming the current matrix, kept between reruns."""

from dataclasses import dataclass, field, replace
from typing import Any

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError, ReadOptions
from nmf2app.readers.changes import CHANGES, apply_changes
from nmf2app.readers.findings import Findings, Problem
from nmf2app.readers.options import changed
from nmf2app.readers.pipeline import parse


@dataclass(eq=False)
class Draft:
    name: str
    data: bytes = field(repr=False)
    options: ReadOptions = field(default_factory=ReadOptions)
    is_pending: bool = True  # new, or changed since it was last handed to the page
    findings: Findings = field(default_factory=Findings)
    parsed: LabelledMatrix | None = None  # as the file has it
    matrix: LabelledMatrix | None = None  # with the changes applied
    refusal: Problem | None = None
    _parsed_with: ReadOptions | None = None

    def change(self, changes: dict[str, Any]) -> None:
        if changes.keys() & {"sheet", "variable"}:  # what was said of one table fits no other
            self.options = ReadOptions()
        elif changes.keys() - set(CHANGES):  # the labels may change
            self.options = replace(self.options, drop_rows=(), drop_columns=())
        self.options = replace(self.options, **changes)
        self.is_pending = True

    def take(self, changes: dict[str, Any]) -> None:
        """Take a way out. One that drops a row or column adds to those already dropped."""
        dropped = changes.keys() & {"drop_rows", "drop_columns"}
        self.change(
            changes | {key: (*getattr(self.options, key), *changes[key]) for key in dropped}
        )

    def renew(self) -> None:
        self.is_pending = True

    def reset(self) -> None:
        self.options, self.is_pending = ReadOptions(), True

    def read(self) -> None:
        """Parse again only if an option that affects parsing has changed."""
        given: dict[str, Any] = changed(self.options)
        parsing = ReadOptions(**{name: given[name] for name in given.keys() - set(CHANGES)})
        self.matrix = self.refusal = None
        try:
            if self.parsed is None or parsing != self._parsed_with:
                self.parsed, self.findings, self._parsed_with = None, Findings(), parsing
                self.parsed = parse(self.name, self.data, parsing, self.findings)
            matrix = apply_changes(self.parsed, self.options, self.findings)
        except ReadError as error:
            self.refusal = error.problem
        else:
            self.matrix = replace(matrix, notes=(*matrix.notes, *(d.text for d in self.doubts)))

    @property
    def doubts(self) -> list[Problem]:
        return self.findings.open_doubts(self.options)
