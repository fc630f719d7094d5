"""Attaches a table of metadata to the rows or the columns of a matrix, by their labels."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from nmf2app.model.matrix import OTHER_SIDE, LabelledMatrix, annotation_value, as_array
from nmf2app.readers import report
from nmf2app.readers.opening.format_reader import read_part
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.plan import Parsed, Plan, distinct
from nmf2app.readers.problems import ReadError, listed
from nmf2app.readers.tables.metadata_table import check_annotation_count, loose
from nmf2app.text import count, quoted

PARTS = ("sheet", "variable", "member")  # The options that choose one of the tables in a file.

_MOST_PARTS = 8


class NoMatchError(ReadError):
    """The table was read, but does not describe this side of the matrix."""


def annotated(
    matrix: LabelledMatrix, kind: str, name: str, data: bytes, part: ReadOptions | None = None
) -> LabelledMatrix:
    """The matrix with a file's table attached to its rows or columns (`kind`).

    Without a `part`, the first of the file's tables that has the labels is taken.
    """
    try:
        return _from_file(matrix, kind, name, data, part)
    except NoMatchError as error:
        other = OTHER_SIDE[kind]
        try:
            _from_file(matrix, other, name, data, part)
        except NoMatchError:
            raise error from None
        raise ReadError(
            f"{error} It has the labels of the {other}s: use --{other}-annotations."
        ) from None


def annotated_where_it_fits(matrix: LabelledMatrix, name: str, data: bytes) -> LabelledMatrix:
    """The same, for the side whose labels the table has. The nodes of a graph are both sides."""
    # A side without labels fits any table of its length, so it is tried last.
    for kind in sorted(OTHER_SIDE, key=lambda kind: _is_unlabelled(matrix, kind)):
        try:
            result = _from_file(matrix, kind, name, data, None)
        except NoMatchError:
            continue
        if matrix.row_labels == matrix.column_labels:
            return _from_file(result, OTHER_SIDE[kind], name, data, None)
        return result
    raise ReadError(
        f"{quoted(name)} has none of the labels of this matrix. Its rows are "
        f"{listed(matrix.row_labels)}, and its columns are {listed(matrix.column_labels)}."
    )


def _labels(matrix: LabelledMatrix, kind: str) -> tuple[str, ...]:
    return matrix.row_labels if kind == "row" else matrix.column_labels


def _is_unlabelled(matrix: LabelledMatrix, kind: str) -> bool:
    return all(label == f"{kind} {at}" for at, label in enumerate(_labels(matrix, kind), 1))


def _from_file(
    matrix: LabelledMatrix, kind: str, name: str, data: bytes, part: ReadOptions | None
) -> LabelledMatrix:
    labels = list(_labels(matrix, kind))
    waiting, refusals = [part or ReadOptions()], []
    while waiting:
        plan = Plan(waiting.pop(0), described_labels=labels)
        try:
            table = read_part(name, data, plan)[0]
            return _attached(
                matrix, kind, _as_annotations(table), _source(name, plan), _guesses(plan)
            )
        except ReadError as error:
            refusals.append(error)
        if part is None and len(refusals) == 1:
            waiting = _other_parts(plan)
    mismatches = [error for error in refusals if isinstance(error, NoMatchError)]
    if mismatches:
        raise mismatches[0]
    raise ReadError(f"The annotations in {quoted(name)} cannot be read. {refusals[0].problem.text}")


def _other_parts(plan: Plan) -> list[ReadOptions]:
    answers = plan.answers()
    others: list[dict[str, Any]] = [
        {option: choice}
        for option in PARTS
        for choice in plan.choices.get(option, [])
        if choice != answers.get(option)
    ]
    return [ReadOptions(**other) for other in others[:_MOST_PARTS]]


def _source(name: str, plan: Plan) -> str:
    answers = plan.answers()
    parts = [answers[option] for option in PARTS if len(plan.choices.get(option, [])) > 1]
    return f"{quoted(parts[0])} in {quoted(name)}" if parts else quoted(name)


def _guesses(plan: Plan) -> list[str]:
    """The doubts that could change a value. The options that answer them are the matrix's."""
    decisions = [each for each in plan.decisions if each.question in ("encoding", "decimal")]
    doubts = report.problems(Plan(decisions=decisions), plan.options)
    return [f"{doubt.text} To leave no doubt, save the table as .xlsx." for doubt in doubts]


def _as_annotations(table: Parsed) -> Parsed:
    """A format that holds plain matrices gives entries, whose columns are the annotations."""
    width = table.values.shape[1]
    check_annotation_count(width)
    values = as_array(table.values)
    names = distinct(table.column_labels or [""] * width, "annotation")
    columns = dict(zip(names, values.T.tolist(), strict=True))
    return replace(table, row_annotations=table.row_annotations | columns)


def _attached(
    matrix: LabelledMatrix, kind: str, table: Parsed, source: str, guesses: list[str]
) -> LabelledMatrix:
    labels = _labels(matrix, kind)
    columns = {
        name: list(map(annotation_value, values)) for name, values in table.row_annotations.items()
    }
    keys = table.row_labels or []
    key_of = _pairs(labels, keys)
    how = "by label"
    if not key_of:
        if not _is_unlabelled(matrix, kind) or table.values.shape[0] != len(labels):
            raise NoMatchError(
                f"{source} has none of the labels of the {kind}s, which are {listed(labels)}."
            )
        keys, key_of = list(labels), {label: label for label in labels}
        how = f"in order, as the {kind}s have no labels"
    if not columns:
        raise ReadError("It has the labels, but no column beside them.")

    lines = defaultdict(set)
    for key, *line in zip(keys, *columns.values(), strict=True):
        lines[key].add(tuple(line))
    found = {
        label: lines[key].copy().pop() for label, key in key_of.items() if len(lines[key]) == 1
    }
    blank = (None,) * len(columns)
    in_order = [found.get(label, blank) for label in labels]
    added = {name: tuple(line[at] for line in in_order) for at, name in enumerate(columns)}

    before = matrix.row_annotations if kind == "row" else matrix.column_annotations
    share = f"{sum(label in found for label in labels):,} of the {count(len(labels), kind)}"
    notes = [f"Attached {listed(list(added), 8)} from {source} to {share}, {how}."]
    notes += _mismatches(kind, labels, keys, key_of, found)
    notes += guesses
    if replaced := [name for name in added if name in before]:
        notes.append(f"That replaced the earlier {listed(replaced)}.")
    changes: dict[str, Any] = {f"{kind}_annotations": before | added}
    return replace(matrix, notes=(*matrix.notes, " ".join(notes)), **changes)


def _pairs(labels: Sequence[str], keys: Sequence[str]) -> dict[str, str]:
    """The table's key for each label that has one: the same text, or else the only one like it."""
    same = set(labels).intersection(keys)
    left_labels, left_keys = _by_loose_form({*labels} - same), _by_loose_form({*keys} - same)
    pairs = {label: label for label in same}
    for form in left_labels.keys() & left_keys.keys():
        if len(left_labels[form]) == len(left_keys[form]) == 1:
            pairs[left_labels[form][0]] = left_keys[form][0]
    return {label: pairs[label] for label in labels if label in pairs}


def _by_loose_form(labels: Iterable[str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for label in labels:
        groups[loose(label)].append(label)
    return groups


def _mismatches(
    kind: str,
    labels: Sequence[str],
    keys: Sequence[str],
    key_of: dict[str, str],
    found: dict[str, Any],
) -> list[str]:
    used = set(key_of.values())
    lists = {
        "Not in the table, and left blank": [label for label in labels if label not in key_of],
        "In the table more than once with different values, and left blank": [
            label for label in key_of if label not in found
        ],
        f"In the table, but not among the {kind}s": [
            key for key in dict.fromkeys(keys) if key and key not in used
        ],
    }
    notes = [f"{what}: {listed(names)}." for what, names in lists.items() if names]
    if respelled := [label for label, key in key_of.items() if label != key]:
        example = f"{quoted(respelled[0])} as {quoted(key_of[respelled[0]])}"
        notes.append(f"The table spells {count(len(respelled), 'label')} differently: {example}.")
    return notes
