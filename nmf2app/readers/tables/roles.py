"""The role of each row, or of each column, while it is being decided."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from nmf2app.readers.options import ROLES, role_pairs
from nmf2app.readers.plan import Decision, Plan, Source, distinct
from nmf2app.readers.problems import ReadError, listed
from nmf2app.text import quoted

ENTRY, LABEL, ANNOTATION, IGNORED, KEY, VALUE = range(len(ROLES))


class Side:
    """The rows or the columns of a table. The user's roles come first, and no rule moves them."""

    def __init__(self, kind: str, labels: list[str] | None, count: int, plan: Plan) -> None:
        self.kind, self.labels, self.plan = kind, labels, plan
        self.question = f"{kind}_roles"
        self.roles = np.full(count, ENTRY, dtype=np.uint8)
        self.is_settled = np.zeros(count, dtype=bool)
        if given := getattr(plan.options, self.question):
            self._obey(role_pairs(given))
            plan.decide(self.question, given)

    @cached_property
    def names(self) -> list[str]:
        return distinct(self.labels or [""] * len(self.roles), self.kind)

    def having(self, role: int) -> list[int]:
        return np.flatnonzero(self.roles == role).tolist()

    def unsettled(self, positions: Iterable[int]) -> list[int]:
        return [int(at) for at in positions if not self.is_settled[at]]

    def assign(
        self,
        positions: Iterable[int],
        role: int,
        evidence: str = "",
        other: int | dict[str, Any] | None = None,
        source: Source = "guess",
    ) -> None:
        """Give a role to those that have none yet. Another role or option makes it a doubt."""
        if not (positions := self.unsettled(positions)):
            return
        self.roles[positions], self.is_settled[positions] = role, True
        names = [self.names[at] for at in positions]

        def as_option(role: int) -> tuple[str, ...]:
            return tuple(f"{name}={ROLES[role]}" for name in names)

        alternative = {self.question: as_option(other)} if isinstance(other, int) else other
        alternatives = (alternative,) if alternative else ()
        details = {"kind": self.kind, "names": names}
        self.plan.decisions.append(
            Decision(self.question, as_option(role), source, evidence, details, alternatives)
        )

    def record(self) -> None:
        self.plan.labels[self.kind] = self.labels
        self.plan.roles[self.kind] = np.array(ROLES, dtype=object)[self.roles].tolist()

    def _obey(self, given: dict[str, str]) -> None:
        places = {name: at for at, name in enumerate(self.names)}
        for name, role in given.items():
            if name not in places:
                raise ReadError(
                    f"There is no {self.kind} {quoted(name)} to give a role. "
                    f"The {self.kind}s are {listed(self.names, 8)}."
                )
            self.roles[places[name]], self.is_settled[places[name]] = ROLES.index(role), True


def refuse_list_roles(*sides: Side) -> None:
    if any(side.having(KEY) or side.having(VALUE) for side in sides):
        raise ReadError("Only the columns of a list can be a key or a value.")
