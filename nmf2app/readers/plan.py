"""The plan for reading one file: a decision for each question, and what was noticed on the way."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from nmf2app.readers.options import ReadOptions, changed, role_pairs

Source = Literal["user", "file", "guess"]


@dataclass(frozen=True)
class Decision:
    """The answer to one question about a file. If it has alternatives, it is a doubt."""

    question: str  # the field of ReadOptions that answers it
    value: Any
    source: Source
    evidence: str = ""  # the key of a sentence in report.py
    details: dict[str, Any] = field(default_factory=dict)  # what that sentence quotes
    alternatives: tuple[dict[str, Any], ...] = ()  # each holds fields of ReadOptions


@dataclass(frozen=True)
class Remark:
    """Something that the user should know, but cannot choose."""

    topic: str  # the key of a sentence in report.py
    details: dict[str, Any]


@dataclass
class Plan:
    """The decisions about a file. It grows as the stages run, and so outlasts a refusal."""

    options: ReadOptions = field(default_factory=ReadOptions)  # the user's, which never change
    decisions: list[Decision] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    choices: dict[str, list[str]] = field(default_factory=dict)  # the sheets, or the variables
    # For "row" and "column": the labels in the file, if it has any, and the role of each.
    labels: dict[str, list[str] | None] = field(default_factory=dict)
    roles: dict[str, list[str]] = field(default_factory=dict)
    described_labels: list[str] | None = None  # if the file is read as metadata for these labels

    def decide(
        self,
        question: str,
        guess: Any,
        evidence: str = "",
        others: Iterable[Any] = (),
        source: Source = "guess",
        **details: Any,
    ) -> Any:
        """The user's answer if there is one, and otherwise the guess. `others` make it a doubt."""
        given = changed(self.options)
        if question in given:
            decision = Decision(question, given[question], "user")
        else:
            alternatives = tuple({question: other} for other in others)
            decision = Decision(question, guess, source, evidence, details, alternatives)
        self.decisions.append(decision)
        return decision.value

    def remark(self, topic: str, **details: Any) -> None:
        self.remarks.append(Remark(topic, details))

    def answers(self) -> dict[str, Any]:
        """The value of each question that came up, apart from the roles."""
        answers = {each.question: each.value for each in self.decisions if each.value is not None}
        return {key: value for key, value in answers.items() if not key.endswith("_roles")}

    def has_decided(self, question: str) -> bool:
        return any(decision.question == question for decision in self.decisions)

    def roles_by_name(self, kind: str) -> dict[str, str]:
        """The role of each row or column, under the name that the options know it by."""
        roles = self.roles.get(kind, [])
        names = distinct(self.labels.get(kind) or [""] * len(roles), kind)
        return dict(zip(names, roles, strict=True))

    def as_options(self) -> ReadOptions:
        """Options that leave nothing to a guess, and so read the same matrix without a doubt."""
        answers: dict[str, Any] = {}
        for question, value in self.answers().items():
            answers |= _as_option(question, value)
        answers |= {f"{kind}_roles": self.roles_by_name(kind) for kind in self.roles}
        return replace(self.options, **answers)

    def confirmation(self, decision: Decision) -> dict[str, Any]:
        """The options that make one guess the user's choice, and so end its doubt."""
        if decision.question == "column_roles" and "label" in role_pairs(decision.value).values():
            # Once one label column is given, no other is guessed.
            roles = self.roles_by_name("column").items()
            labels = tuple(f"{name}=label" for name, role in roles if role == "label")
            return {"column_roles": labels or decision.value}
        return _as_option(decision.question, decision.value)


def _as_option(question: str, value: Any) -> dict[str, Any]:
    if question == "undirected" and value is False:  # As an option, False would mean "guess".
        return {"directed": True}
    return {question: value}


@dataclass(frozen=True, eq=False)
class Parsed:
    """What a format's reader returns. Entries may still be missing (NaN) or negative."""

    values: Any  # a float64 ndarray or csr_array
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None
    row_annotations: dict[str, list[Any]] = field(default_factory=dict)
    column_annotations: dict[str, list[Any]] = field(default_factory=dict)


def distinct(labels: Sequence[str], kind: str) -> list[str]:
    """Name the blank labels and number the repeated ones, so that a label means one place."""
    names = [label or f"{kind} {number}" for number, label in enumerate(labels, 1)]
    taken = set(names)
    if len(taken) == len(names):
        return names
    seen: Counter[str] = Counter()
    for index, name in enumerate(names):
        seen[name] += 1
        if seen[name] > 1:
            while (numbered := f"{name} ({seen[name]})") in taken:
                seen[name] += 1
            names[index] = numbered
    return names
