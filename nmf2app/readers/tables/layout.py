"""Whether a narrow table is a matrix, an edge list, or a long table of (row, column, value)."""

import numpy as np

from nmf2app.readers.findings import Findings, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.grid import NUMBER, TEXT, Grid, is_counting, is_distinct, is_whole
from nmf2app.readers.tables.names import KEY, NODE, SOURCE, TARGET, UNNAMED, VALUE

_SAMPLE_ROWS = 50_000
_ENOUGH_ROWS = 10
_DESCRIPTIONS = {
    "table": "a matrix",
    "edges": "an edge list",
    "long": "a long table (row, column, value)",
}


def guess_layout(
    names: list[str] | None, body: Grid, hint: str | None, options: ReadOptions, findings: Findings
) -> tuple[str, list[int]]:
    """The layout, and the columns that a list would take its two keys and its value from."""
    sample = body.take_rows(slice(_SAMPLE_ROWS))
    columns = list(range(len(body.columns)))
    if names and _has_index(names, sample):
        del columns[0]
    is_text = sample.count(TEXT, 0) > 0
    if len(columns) == 3 and is_text[columns].sum() == 2:
        columns.sort(key=lambda column: not is_text[column])
    if names and len(columns) < 7:
        columns = _keys_first(names, columns)
    if names:  # the value may come after other columns
        columns[2:] = sorted(columns[2:], key=lambda column: not VALUE.match(names[column]))
    leading = [names[column] for column in columns[:3]] if names else []
    keys, is_named = leading[:2], _are_keys(leading)

    layout: str | None = options.layout
    if names and len(names) > 2 and all(name.isdecimal() and int(name) > 999 for name in names[1:]):
        layout = layout or "table"  # years
    if layout is None and (
        2 <= len(columns) <= 3 or (len(columns) < 7 and (is_named or hint)) or _is_dated(sample)
    ):
        layout, rival = _weigh(sample.take_columns(columns[:3]), keys, is_named, hint)
        if rival and _is_dated(sample):
            layout, rival = "long", "table"
        if rival:
            findings.doubt(
                f"These {len(columns)} columns were read as {_DESCRIPTIONS[layout]}, "
                f"but could be {_DESCRIPTIONS[rival]}.",
                *(
                    fix(f"Read as {description.split(' (')[0]}", layout=other)
                    for other, description in _DESCRIPTIONS.items()
                    if other == rival or (other == "long" != layout)
                ),
            )
    if layout or len(columns) < 7:
        findings.settings["layout"] = layout or "table"
    return layout or "table", columns


def _keys_first(names: list[str], columns: list[int]) -> list[int]:
    """A source and a target may stand anywhere, and in either order."""
    keys = [at for end in (SOURCE, TARGET) for at in columns if end.match(names[at])]
    is_pair = len(keys) == 2 and SOURCE.match(names[keys[0]]) and TARGET.match(names[keys[1]])
    return keys + [at for at in columns if at not in keys] if is_pair else columns


def _are_keys(names: list[str]) -> bool:
    """Whether the first two names mark a list, and do not just begin a series: var1, var2, var3."""
    if len(names) > 2 and (names[2] == "k" or names[0][:-1] == names[2][:-1] != ""):
        return False
    return len(names) > 1 and all(NODE.match(name) or KEY.match(name) for name in names[:2])


def _has_index(names: list[str], sample: Grid) -> bool:
    """Whether the row numbers that R and pandas write come before what may be a list."""
    if len(names) < 3 or not (UNNAMED.match(names[0]) and is_counting(sample.numbers[:, 0])):
        return False
    return len(names) > 3 or all(NODE.match(name) for name in names[1:])


def _is_dated(sample: Grid) -> bool:
    """Four columns, the last one a Unix time, as in lists of ratings."""
    return len(sample.columns) == 4 and bool(
        (sample.numbers[:, 3] > 1e8).all() and (sample.numbers[:, 2] < 1e4).all()
    )


def _weigh(
    sample: Grid, keys: list[str], is_named: bool, hint: str | None
) -> tuple[str, str | None]:
    """The likeliest layout, and its rival if there is a doubt."""
    width = len(sample.columns)
    if width < 2:
        return "table", None
    is_text = sample.count(TEXT, 0) > sample.count(NUMBER, 0)
    for column in (0, 1):
        ids = sample.numbers[:, column]
        if not is_text[column] and not (is_whole(ids) and (ids >= 0).all()):
            return "table", None
    if width == 3 and is_text[2] and not is_named:
        return "table", None
    first, second = sample.texts(slice(None), 0), sample.texts(slice(None), 1)
    rows, columns, length = set(first), set(second), len(sample)
    shares_nodes = is_text[0] == is_text[1] and not rows.isdisjoint(columns)
    is_unique = len(set(zip(first, second, strict=True))) >= 0.9 * length
    both_repeat = max(len(rows), len(columns)) < length
    kind = "edges" if shares_nodes else "long"

    if hint == "long" or (is_named and all(KEY.match(key) for key in keys)):
        return "long", None
    if is_named or hint:
        return kind if is_text.any() else "edges", None
    if is_text[0] and is_text[1]:
        if width == 3 and not both_repeat and not shares_nodes:
            return "table", "long"
        return kind, "long" if shares_nodes else None
    is_crossed = is_unique and both_repeat and length >= 0.5 * len(rows) * len(columns)
    if is_text[0] or is_text[1]:
        if width == 3 and is_unique and both_repeat:
            is_list = is_crossed or max(len(rows), len(columns)) <= length / 2
            return ("long", "table") if is_list else ("table", "long")
        return "table", None

    # Whole numbers only: a list has each pair once, repeats its ids, and is usually in order.
    if length <= 3 or (keys and not (is_unique and both_repeat)):
        return "table", None
    pairs = sample.numbers[:, :2]
    is_sorted = bool((np.diff(pairs, axis=0) >= 0).all(axis=0).any())
    is_list = is_unique and length >= _ENOUGH_ROWS and not is_distinct(pairs[:, 0])
    is_weighted = width == 3 and not is_whole(sample.numbers[:, 2])
    is_plain = not keys and (is_weighted or (width == 2 and length >= 5 * _ENOUGH_ROWS))
    if is_list and (is_sorted or is_plain):
        return kind, "table"
    return "table", "edges"
