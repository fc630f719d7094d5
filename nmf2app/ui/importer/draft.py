"""A file on its way to becoming the current matrix, kept between reruns."""

from dataclasses import dataclass, field, replace
from threading import Lock
from typing import Any

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError, ReadOptions, report
from nmf2app.readers.changes.applying import apply_changes
from nmf2app.readers.options import CHANGES, changed, role_pairs
from nmf2app.readers.pipeline import parse
from nmf2app.readers.plan import Plan
from nmf2app.readers.problems import Problem

_RENAMING = {"encoding", "delimiter", "skip_rows", "header", "corner", "layout", "band_axis"}
_LISTS = {"drop_rows", "drop_columns", "row_roles", "column_roles"}


@dataclass(eq=False)
class Draft:
    name: str
    data: bytes = field(repr=False)
    options: ReadOptions = field(default_factory=ReadOptions)
    is_pending: bool = True  # new, or changed since it was last handed to the page
    plan: Plan = field(default_factory=Plan)
    roles: dict[str, dict[str, str]] = field(default_factory=dict)  # by side, and then by name
    parsed: LabelledMatrix | None = None  # as the file has it
    matrix: LabelledMatrix | None = None  # with the changes applied
    refusal: Problem | None = None
    # A click starts a new run of the page while the old one may still be reading.
    reading: Lock = field(default_factory=Lock, repr=False)

    def change(self, changes: dict[str, Any]) -> None:
        """Earlier choices stay, unless they name rows or columns that will now have other names."""
        answers = self.plan.answers()
        # An option that only confirms a guess renames nothing.
        moved = {name for name in changes if name not in answers or answers[name] != changes[name]}
        stale: dict[str, Any] = {}
        if moved & {"member", "stack"}:
            self.options = ReadOptions()
        elif moved & {"sheet", "variable"}:
            self.options = ReadOptions(member=self.options.member)
        if moved & _RENAMING:
            stale = dict.fromkeys(_LISTS, ())
        elif "label_columns" in moved or self._moves_labels(changes.get("column_roles", ())):
            stale = {"drop_rows": (), "row_roles": ()}
        if "layout" in moved:
            stale |= {"label_columns": None, "undirected": False, "directed": False}
        if "header" in moved:
            stale["corner"] = None
        if "undirected" in changes:  # False alone would leave the choice to the file.
            stale["directed"] = not changes["undirected"]
        self.options = replace(self.options, **stale | changes)
        self.is_pending = True

    def _moves_labels(self, column_roles: tuple[str, ...]) -> bool:
        present = self.roles.get("column", {})
        pairs = role_pairs(column_roles).items()
        return any((role == "label") != (present.get(name) == "label") for name, role in pairs)

    def take(self, changes: dict[str, Any]) -> None:
        """Take a way out. One that names rows or columns adds to those already named."""
        lists = changes.keys() & _LISTS
        self.change(changes | {key: (*getattr(self.options, key), *changes[key]) for key in lists})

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
            if self.parsed is None or parsing != self.plan.options:
                self._parse(parsing)
            assert self.parsed is not None
            matrix = apply_changes(self.parsed, self.options, self.plan)
        except ReadError as error:
            self.refusal = error.problem
        else:
            self.matrix = report.with_problems(matrix, self.doubts, name_flags=False)

    def _parse(self, options: ReadOptions) -> None:
        self.parsed, self.plan = None, Plan(options)
        try:
            self.parsed = parse(self.name, self.data, self.plan)
        finally:
            self.roles = {kind: self.plan.roles_by_name(kind) for kind in self.plan.roles}

    @property
    def doubts(self) -> list[Problem]:
        return report.problems(self.plan, self.options)
